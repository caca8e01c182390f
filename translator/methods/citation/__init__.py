"""The dictionary form of a phrase, from the dictionary and the corpus. `citing` is the way in."""
