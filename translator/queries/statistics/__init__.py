"""What a corpus is like: its tables, its letters and its word frequencies."""
