"""Whatever goes wrong, readers have release 1 (25 t) or release 2 (27 t), and the next run needs no help."""

import errno
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

import duckdb
import polars as pl
import pytest

from pipelines import BoilerprintError, refresh
from pipelines.storing.release_files import ReleaseFiles
from tests.support import ROOT, write_workspace
from tests.warehouse.history.releases import edit, publish, query
from warehouse import durable, publishing
from warehouse.history.archive import Archive
from warehouse.workspace import Workspace

OLD, NEW = (1, 25), (2, 27)


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    root = write_workspace(tmp_path_factory.mktemp("publishing") / "plant")
    publish(root)
    edit(root, "ledger", "steel_plate,10", "steel_plate,11")
    return root


@pytest.fixture
def root(published, tmp_path):
    return shutil.copytree(published, tmp_path / "plant")


def in_database(root):
    return query(root, "SELECT (SELECT max(run_id) FROM runs), cradle_to_gate_tco2e FROM footprints")[0]


def in_parquet(root):
    runs, footprints = (pl.read_parquet(root / f"output/parquet/{name}.parquet") for name in ("runs", "footprints"))
    return runs["run_id"].max(), footprints["cradle_to_gate_tco2e"].item()


def test_at_every_rename_readers_see_a_whole_release_and_an_open_one_keeps_its_own(root, monkeypatch):
    seen, rename = [], Path.replace

    def watched(source, target):
        rename(source, target)
        archive = Archive(root / "archive")
        archive.verify(archive.release())
        state = (len(archive.releases), in_database(root), in_parquet(root))
        if state not in seen:
            seen.append(state)

    hold = "import duckdb, sys; c = duckdb.connect(sys.argv[1], read_only=True); print(flush=True); input(); "
    hold += "print(c.sql('SELECT cradle_to_gate_tco2e FROM footprints').fetchall()[0][0])"
    command = [sys.executable, "-c", hold, Workspace(root).warehouse]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as reader:
        reader.stdout.readline()
        monkeypatch.setattr(Path, "replace", watched)
        publish(root)
        assert reader.communicate("\n")[0] == "25.0\n"
    assert seen == [(1, OLD, OLD), (2, OLD, OLD), (2, NEW, OLD), (2, NEW, NEW)]


def test_kill_9_between_the_archive_and_the_warehouse(root):
    script = """if True:
        import os, pathlib, signal, sys
        import pipelines.build
        from tests.warehouse.history.releases import publish
        pipelines.build.publish = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
        publish(pathlib.Path(sys.argv[1]))"""
    assert subprocess.run([sys.executable, "-c", script, root], cwd=ROOT).returncode == -signal.SIGKILL
    assert in_database(root) == in_parquet(root) == OLD
    assert publish(root) == 2
    assert in_database(root) == in_parquet(root) == NEW
    assert query(root, "SELECT delta FROM changes WHERE unit = 'tCO2e'") == [(2,)]


def test_a_disk_that_fills_while_archiving(root, monkeypatch):
    def half_written(source, target):
        target.write_bytes(source.read_bytes()[:10])
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(shutil, "copyfile", half_written)
    before = sorted(path for path in (root / "archive").rglob("*") if path.is_file())
    with pytest.raises(BoilerprintError, match="is full"), publishing.naming_a_full_disk(Workspace(root)):
        publish(root)
    assert sorted(path for path in (root / "archive").rglob("*") if path.is_file()) == before
    assert in_database(root) == in_parquet(root) == OLD


def test_a_run_that_fails_after_storing_its_files_adds_none_to_the_archive(root, monkeypatch):
    def full_disk(_):
        assert any((root / "archive" / ".drafts").iterdir())
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(ReleaseFiles, "complete_database", full_disk)
    before = sorted((root / "archive").rglob("*"))
    with pytest.raises(OSError, match="full"):
        publish(root)
    assert sorted((root / "archive").rglob("*")) == before


def test_a_second_refresh_is_turned_away(root, cli):
    with publishing.exclusive_run(Workspace(root)):
        code, printed = cli("refresh", root)
    assert code == 1 and "Another run is working" in printed


@pytest.fixture
def as_on_windows(monkeypatch):
    """Folders cannot be swapped, and what is in the set that this gives can be neither moved nor replaced."""
    held, rename = set(), Path.replace

    def refusing(source, target):
        if held & {source, Path(target)}:
            raise PermissionError(errno.EACCES, "The process cannot access the file")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr(durable, "_exchange", lambda *_: False)
    monkeypatch.setattr(publishing, "RETRY_AFTER_S", (0,))
    return held


def test_a_held_warehouse_keeps_the_new_release_until_it_is_let_go(root, as_on_windows):
    as_on_windows.add(Workspace(root).warehouse)
    with pytest.raises(publishing.OutputHeld, match=r"Close whatever reads it.*warehouse\.new\.duckdb"):
        publish(root)
    assert in_database(root) == in_parquet(root) == OLD
    with duckdb.connect(root / "output" / "warehouse.new.duckdb", read_only=True) as kept:
        assert kept.sql("SELECT cradle_to_gate_tco2e FROM footprints").fetchall() == [(27,)]
    as_on_windows.clear()
    assert publish(root) == 2
    assert in_database(root) == in_parquet(root) == NEW
    assert not list(root.glob("output/*.new*"))


def test_a_held_parquet_folder_stays_whole(root, as_on_windows, tmp_path):
    workspace = Workspace(root)
    database, parquet = Path(shutil.copy(workspace.warehouse, tmp_path)), tmp_path / "built"
    parquet.mkdir()
    stale_log = workspace.output / "warehouse.duckdb.wal"
    stale_log.write_text("left by a tool that wrote to the old file")
    as_on_windows.add(workspace.parquet)
    with pytest.raises(publishing.OutputHeld, match=r"parquet\.new"):
        publishing.publish(workspace, database, parquet)
    assert in_parquet(root) == OLD and not stale_log.exists()


@pytest.mark.parametrize("moment", ["in_orders", "footprints"])
def test_ctrl_c_stops_every_thread_and_leaves_the_release(root, moment):
    def press(name):
        if name == moment:
            signal.raise_signal(signal.SIGINT)

    threads = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        refresh(root, progress=press)
    assert threading.active_count() == threads
    assert query(root, "SELECT max(run_id) FROM runs") == [(1,)]
    assert publish(root) == 2
