"""Small indexes with several segments and removed pairs."""

from unittest.mock import patch

from indexer import Index, WriteOptions
from indexer.writing.transaction import transaction
from indexer.writing.writer import Writer


def build(folder, *batches, languages=("pl", "en"), removed=()):
    """A snapshot with a segment for each batch of pairs, less the pairs numbered in `removed`."""
    index = Index.create(folder, languages)
    with (
        patch.object(Writer, "_merge_segments"),
        patch.object(Writer, "_reopen_if_outgrown", return_value=[]),
    ):
        for batch in batches:
            index.add(batch)
        if removed:
            with transaction(index.folder, 0) as change:
                by_segment = {}
                for segment, pair in map(change.before.locate, removed):
                    by_segment.setdefault(segment, []).append(pair)
                writer = Writer(change, WriteOptions())
                writer.remove(by_segment)
                writer.commit()
    return index.snapshot()
