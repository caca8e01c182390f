"""One reader for each format: `open_x(source, languages) -> Corpus`.

`languages` are those asked for, in the order wanted, or None to take them from the file.
"""
