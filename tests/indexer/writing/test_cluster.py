"""A real Dask scheduler and worker processes, on loopback."""

import shutil
import socket
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import pytest

import indexer
from benchmarks.speed.loopback import loopback_cluster
from corpora.sample import UNSEEN_SENTENCES, sample_pairs
from indexer import Index, WriteOptions
from indexer.checking import find_damage
from indexer.cluster import Cluster
from indexer.errors import ClusterError
from translator import Translator

pytest.importorskip("distributed")

ROOT = Path(indexer.__file__).parents[1]
MEMORY = 300_000  # about 1,000 tokens in a shard


@pytest.fixture(autouse=True, scope="module")
def importable():
    with pytest.MonkeyPatch.context() as change:
        change.setenv("PYTHONPATH", str(ROOT))
        yield


@pytest.fixture(scope="module")
def lasting(tmp_path_factory, importable):
    with loopback_cluster(tmp_path_factory.mktemp("dask") / "cluster", 2) as running:
        yield running


@pytest.fixture
def doomed(tmp_path):
    with loopback_cluster(tmp_path / "cluster", 2) as running:
        yield running


@pytest.fixture
def index(tmp_path):
    index = Index.create(tmp_path / "index", ("pl", "en"))
    index.add(sample_pairs()[:20])
    return index


def fill(index, address, progress=None):
    options = WriteOptions(memory=MEMORY, cluster=address, progress=progress)
    return index.add(sample_pairs()[20:], options=options)


def files_of(folder):
    return {path.name: path.is_dir() or path.read_bytes() for path in folder.iterdir()}


def test_a_cluster_builds_the_index_that_one_machine_does(lasting, index, tmp_path):
    local = Index(shutil.copytree(index.folder, tmp_path / "local"))
    fill(local, None)
    with patch("indexer.links.model.build_linker", side_effect=AssertionError("linked here")):
        fill(index, lasting.address)
    assert [pair[:2] for pair in index.snapshot().pairs()] == [it[:2] for it in sample_pairs()]
    assert files_of(index.folder) == files_of(local.folder)


def test_a_killed_worker_changes_nothing(doomed, index, tmp_path):
    local = Index(shutil.copytree(index.folder, tmp_path / "local"))
    fill(local, None)
    result, lost = Cluster._result, []

    def killing(self, future):
        if future.key.startswith("link") and not lost:
            found = result(self, future)  # by now both are at work
            lost.append(doomed.workers[0].kill())
            return found
        return result(self, future)

    with patch.object(Cluster, "_result", killing):
        fill(index, doomed.address)
    assert lost and files_of(index.folder) == files_of(local.folder)


@pytest.mark.parametrize("victims", ["scheduler", "workers"])
def test_a_dead_cluster_is_an_error_and_the_index_stays(doomed, index, victims):
    before = files_of(index.folder)

    def kill(stage, _):
        for process in doomed.workers if victims == "workers" else [doomed.scheduler]:
            if stage == "sorting":
                process.kill()

    message = "has no workers" if victims == "workers" else "stopped answering"
    with patch("indexer.cluster._WITHOUT_WORKERS", 1), pytest.raises(ClusterError, match=message):
        fill(index, doomed.address, kill)
    assert files_of(index.folder) == before


def test_a_killed_client_leaves_the_old_index(lasting, index):
    before = files_of(index.folder)
    script = f"""if True:
        import sys, time
        from corpora.sample import sample_pairs
        from indexer import Index, WriteOptions
        def stall(stage, _):
            if stage == "merging":
                print(flush=True)
                time.sleep(100)
        options = WriteOptions(memory={MEMORY}, cluster=sys.argv[2], progress=stall)
        Index(sys.argv[1]).add(sample_pairs(), options=options)
    """
    command = [sys.executable, "-c", script, index.folder, lasting.address]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as client:
        assert client.stdout.readline()
        client.kill()
    assert before.items() < files_of(index.folder).items()
    assert len(index) == 20 and find_damage(index.folder) == []
    fill(index, lasting.address)
    assert len(index) == len(sample_pairs())
    assert not any(path.is_dir() for path in index.folder.iterdir())


def test_a_worker_with_other_code_is_named(doomed, index, tmp_path):
    (other := tmp_path / "other" / "indexer").mkdir(parents=True)
    (other / "__init__.py").touch()
    (other / "cluster.py").write_text("def code_digest(): return 'older'", "utf-8")
    doomed.add_workers(1, {"PYTHONPATH": str(other.parent)})
    with pytest.raises(
        ClusterError, match=r"^the worker tcp://127\S+ has another version[^;]*; \w+ this one$"
    ):
        fill(index, doomed.address)
    assert len(index) == 20


def test_a_folder_that_is_not_shared_is_named(lasting, index):
    """The workers run in another folder, where this path leads nowhere."""
    cluster = Cluster(lasting.address)
    with pytest.MonkeyPatch.context() as change:
        change.chdir(index.folder.parent)
        with pytest.raises(ClusterError, match="cannot read index; share the index's folder"):
            cluster.check(Path("index/manifest.json"), writing=True)
    cluster.close()


def test_a_step_fails_with_its_own_error(lasting, index):
    (segment,) = index.folder.glob("*.segment")
    cluster = Cluster(lasting.address)
    with pytest.raises(NotADirectoryError if sys.platform != "win32" else OSError):
        cluster.submit((segment / "inside").read_bytes)()
    cluster.close()


def test_no_scheduler_is_an_error_and_makes_no_index(tmp_path):
    (file := tmp_path / "pairs.tsv").write_text("pl\ten\nkot\tcat\n", "utf-8")
    with socket.socket() as unheard, patch("indexer.cluster._CONNECTING", 0.5):
        unheard.bind(("127.0.0.1", 0))
        options = WriteOptions(cluster=f"tcp://127.0.0.1:{unheard.getsockname()[1]}")
        with pytest.raises(ClusterError, match="no Dask scheduler answers at tcp://127"):
            indexer.index_files(tmp_path / "new", [file], options=options)
    assert not (tmp_path / "new").exists()


def test_a_missing_extra_gives_the_line_that_installs_it(index):
    with (
        patch.dict(sys.modules, distributed=None),
        pytest.raises(ClusterError, match=r"\[cluster\]"),
    ):
        fill(index, "tcp://127.0.0.1:1")


def test_drafts_come_back_in_order(lasting, index, tmp_path):
    fill(index, None)
    lines = [f"{number}. {text}" for number in range(40) for text in UNSEEN_SENTENCES]
    expected = list(Translator(index.folder).stream(lines, source="pl"))
    spread = Translator(index.folder, cluster=lasting.address)
    with patch("translator.api.translate_lines", side_effect=lambda _, own: own and 1 / 0):
        assert list(spread.stream(lines, source="pl")) == expected
    (text := tmp_path / "text.pl").write_text("\n".join(lines) + "\n", "utf-8")
    options = "--from", "pl", "--cluster", lasting.address
    command = [sys.executable, "-m", "translator", "translate", "index", text, *options]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    assert done.stdout.splitlines() == [draft.text for draft in expected]
