"""From the paths that a user names to files: what they hold, and which belong together."""
