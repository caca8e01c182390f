from pathlib import Path


def test_the_real_commands_survive_being_killed(tmp_path, monkeypatch):
    """The quick form of `scripts/benchmark kills`, which raises if an index is left broken."""
    monkeypatch.syspath_prepend(Path(__file__).parents[3] / "scripts")
    from benchmarks.kills import run_kills

    assert run_kills(tmp_path, times=8, seed=1).total() == 8
