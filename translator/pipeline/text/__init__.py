"""Running text: lines, their sentences, and the markup around the words."""
