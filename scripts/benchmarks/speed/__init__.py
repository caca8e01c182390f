"""Time, memory and disk use of whole commands, beside the peers."""
