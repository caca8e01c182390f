import pytest

from translator.cli import main


@pytest.fixture
def locution(capsys, tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder. Gives the status and both outputs."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main([str(it) for it in arguments])
        return ending.value.code, *capsys.readouterr()

    return run
