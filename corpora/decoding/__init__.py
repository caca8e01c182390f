"""From bytes to text: encodings, and the repair of text that was once decoded wrongly."""
