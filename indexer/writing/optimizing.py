"""Building an index afresh from its live pairs."""

from itertools import groupby
from pathlib import Path

from indexer.writing.options import WriteOptions
from indexer.writing.transaction import transaction
from indexer.writing.writer import Writer


def optimize(folder: Path, options: WriteOptions) -> None:
    """Only a fresh vocabulary and fresh statistics hold no trace of the removed pairs.

    The texts are read again, with the newest tokeniser.
    """
    with transaction(folder, options.wait) as change:
        before = change.before
        assert before is not None
        writer = Writer(change, options, afresh=True)
        for segment in sorted(before.all_segments, key=lambda it: it.record.monolingual):
            segment.file.verify()
            for source, entries in groupby(before.entries(segment), key=lambda it: it[0]):
                writer.add((pair for _, pair in entries), source)
        writer.commit()
        change.erase_old_files()
