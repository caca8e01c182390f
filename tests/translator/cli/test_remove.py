import io

import pytest

from indexer import Index


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("cats", "dogs", "stdin", "flags", "asked", "removed"),
    [
        (51, 49, Terminal("y\n"), [], True, True),
        (51, 49, Terminal("n\n"), [], True, False),
        (51, 49, Terminal("\n"), [], True, False),
        (51, 49, Terminal(), [], True, False),
        (51, 49, Terminal(), ["--yes"], False, True),
        (51, 49, Terminal(), ["--dry-run"], False, False),
        (51, 49, io.StringIO(), [], False, True),
        (51, 49, None, [], False, True),
        (50, 50, Terminal(), [], False, True),
        (99, 0, Terminal(), [], False, True),
    ],
)
def test_a_terminal_is_asked_before_a_query_removes_most_of_an_index(
    locution, monkeypatch, cats, dogs, stdin, flags, asked, removed
):
    index = Index.create("pets", ("pl", "en"))
    words = [("kot", "cat")] * cats + [("pies", "dog")] * dogs
    index.add((f"{pl} {number}", f"{en} {number}") for number, (pl, en) in enumerate(words))
    monkeypatch.setattr("sys.stdin", stdin)
    status, output, errors = locution("remove", "pets", "--query", "kot *", *flags)
    assert (f"finds {cats} of the index's {cats + dogs} pairs" in output + errors) == asked
    assert len(index) == (dogs if removed else cats + dogs)
    assert status == (1 if asked and not removed else 0)
