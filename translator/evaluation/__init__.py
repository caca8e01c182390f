"""How well the methods translate held-out text."""
