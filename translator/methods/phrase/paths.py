"""The shape of the decoder's answers. They are plain tuples, since there is one for every word."""

# A word's id (None to copy its source word), its shape, and the position of its source word.
OutputWord = tuple[int | None, int, int | None]
# A phrase's source begin and end, its target length, its stored pair, and its probability.
Step = tuple[int, int, int, int | None, float]
# A translation's score, words and phrases.
Path = tuple[float, list[OutputWord], list[Step]]
