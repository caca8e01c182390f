"""What a translation tool keeps beside the two texts of a unit: codes, dates, notes, context."""
