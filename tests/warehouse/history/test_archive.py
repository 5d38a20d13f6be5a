import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import duckdb
import pytest
from pytest import approx

from pipelines import BoilerprintError, refresh
from pipelines.build import open_build
from pipelines.recomputing import recompute
from pipelines.run_state import RunState, locked_state, package_hashes
from tests.support import ROOT, SMALL, write_workspace
from tests.warehouse.history.releases import edit, publish, query
from warehouse.history.archive import Archive
from warehouse.history.comparison import differences
from warehouse.history.input_copies import InputsChanged, InputSnapshot
from warehouse.history.movements import what_differs
from warehouse.words import Words
from warehouse.workspace import Workspace

HISTORY = "SELECT run_id, cradle_to_gate_tco2e FROM footprint_history ORDER BY run_id"


@pytest.fixture(scope="module")
def two_releases(tmp_path_factory):
    """E1 is 25 t, then 27 t."""
    root = write_workspace(tmp_path_factory.mktemp("archive") / "plant")
    publish(root)
    edit(root, "ledger", "steel_plate,10", "steel_plate,11")
    publish(root)
    return root


@pytest.fixture
def root(two_releases, tmp_path):
    return shutil.copytree(two_releases, tmp_path / "plant")


def test_history_and_changes(two_releases, cli):
    assert query(two_releases, HISTORY) == [(1, 25), (2, 27)]
    assert query(two_releases, "SELECT cause, delta FROM changes WHERE unit = 'tCO2e'") == [("activity", 2)]
    changed = "SELECT source_file FROM run_inputs GROUP BY ALL HAVING count(DISTINCT sha256) > 1"
    assert query(two_releases, changed) == [("ledger.csv",)]
    assert len(list(two_releases.glob("archive/objects/*/*.zst"))) == len(SMALL) + 1
    printed = cli("diff", two_releases)[1]
    assert "They differ in: inputs/ledger.csv" in printed and "+2.000" in printed
    assert "-2.000" in cli("diff", two_releases, 2, 1)[1]
    assert cli("diff", two_releases, "--period", 2042)[1].endswith("Its periods are: 2024.\n")
    assert cli("diff", two_releases, 1, 3) == (1, "There is no release 3. The latest is 2.\n")


def test_nothing_changed_makes_no_release_and_imports_no_dagster(root):
    os.utime(root / "inputs" / "ledger.csv")
    (root / "boilerprint.toml").write_text("# Only a comment.")
    (root / "inputs" / "~$ledger.xlsx").write_text("Excel's lock")
    script = "import sys, pipelines; o = pipelines.refresh(sys.argv[1]); print(o.published, o.run_id, 'dagster' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, root], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "False 2 False\n", done.stderr


def test_force_makes_a_release_in_which_nothing_moved(root):
    # As in a notebook, whose earlier cell left a connection open.
    with duckdb.connect(Workspace(root).warehouse, read_only=True):
        with pytest.warns(UserWarning, match="connection to an earlier release"):
            outcome = refresh(root, force=True)
        assert outcome.connect().sql("SELECT max(run_id) FROM runs").fetchall() == [(3,)]
    assert (outcome.published, outcome.run_id, query(root, "FROM changes")) == (True, 3, [])


def test_a_lost_dashboard_comes_back_and_refresh_says_so(root, cli):
    workspace = Workspace(root)
    workspace.dashboard.write_text("")
    RunState.read(workspace).mark_done()
    workspace.dashboard.unlink()
    code, printed = cli("refresh", root)
    assert code == 0 and "Wrote the output again" in printed and f"Dashboard: {workspace.dashboard}" in printed
    assert "<html" in workspace.dashboard.read_text(encoding="utf-8")
    assert "Nothing changed" in cli("refresh", root)[1]


def test_settings_that_reach_no_figure_make_no_release(root):
    workspace = Workspace(root)
    workspace.settings_file.write_text('[resources]\nthreads = 1\n[schedule]\ncron = "0 3 * * *"')
    assert RunState.read(workspace).nothing_to_do()
    workspace.settings_file.write_text("[postgres]\nafter_refresh = true")
    assert RunState.read(workspace).same_release() and not RunState.read(workspace).nothing_to_do()


def test_diff_names_the_setting_that_changed(two_releases):
    before = Archive(two_releases / "archive").release()
    after = replace(before, settings=before.settings | {"allocation": {"basis": "mass"}, "unknown_before": 1})
    assert what_differs(before, after, Words("en")) == ["allocation.basis ('auto' → 'mass')"]


def test_a_release_names_the_programs_version(two_releases):
    ((version,),) = query(two_releases, "SELECT DISTINCT program_version FROM runs")
    assert f'version = "{version}"' in (ROOT / "pyproject.toml").read_text(encoding="utf-8")


def test_an_archive_that_is_behind_the_output_is_refused(root, cli):
    (root / "archive" / "releases" / "000002.json").unlink()
    code, printed = cli("refresh", root)
    assert code == 1 and "The output shows release 2" in printed
    shutil.rmtree(root / "archive")
    assert cli("refresh", root)[0] == 1 and query(root, HISTORY) == [(1, 25), (2, 27)]


def test_an_altered_table_of_an_old_release_does_not_reach_the_history(root):
    archive = Archive(root / "archive")
    first, second = (archive.table_path(release.tables["footprints"]) for release in archive.releases)
    shutil.copyfile(second, first)
    edit(root, "ledger", "steel_plate,11", "steel_plate,12")
    with pytest.raises(BoilerprintError, match=f"{first.name} is missing or altered"):
        publish(root)


def test_what_counts_as_a_change(root, monkeypatch):
    workspace = Workspace(root)
    assert RunState.read(workspace).same_release()
    assert not RunState.read(workspace, allow_incomplete=True).same_release()
    with monkeypatch.context() as patch:
        patch.setattr("pipelines.run_state.program", lambda: {"code_sha256": "other"})
        assert not RunState.read(workspace).same_release()
    workspace.settings_file.write_text('[allocation]\nbasis = "units"')
    assert not RunState.read(workspace).same_release()
    workspace.settings_file.unlink()
    # The same size and date, as some copying tools leave them.
    dates = (ledger := root / "inputs" / "ledger.csv").stat()
    edit(root, "ledger", "11", "12")
    os.utime(ledger, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    assert not RunState.read(workspace).same_release()


def test_the_programs_version_notices_a_formula_and_a_factor(tmp_path):
    def changed_by(name):
        before = package_hashes(tmp_path)
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("1")
        return [key for key, value in package_hashes(tmp_path).items() if value != before[key]]

    assert changed_by("transforms/boiler/use_rates.sql") == ["code_sha256"]
    assert changed_by("sources/reference/gases.csv") == ["reference_sha256"]
    assert changed_by("sources/__pycache__/units.pyc") == []


def test_deleting_the_output_loses_nothing(root):
    tables = ("runs", "run_inputs", "footprint_history", "changes", "emission_lines", "ledger")
    before = [query(root, f"FROM {name} ORDER BY ALL") for name in tables]
    shutil.rmtree(root / "output")
    assert not RunState.read(Workspace(root)).nothing_to_do()
    assert "The archive has its release" in Workspace(root).no_release().en
    assert publish(root) == 2
    assert [query(root, f"FROM {name} ORDER BY ALL") for name in tables] == before


def test_an_old_release_comes_back_from_the_archive_alone(root, cli, tmp_path):
    for folder in ("inputs", "output"):
        shutil.rmtree(root / folder)
    code, printed = cli("recompute", root, 1, "--to", tmp_path / "then")
    assert code == 0 and "Release 1 is confirmed" in printed
    assert (tmp_path / "then" / "inputs" / "ledger.csv").read_text() == SMALL["ledger"] + "\n"
    assert query(tmp_path / "then", HISTORY) == [(1, 25)]


def test_a_release_whose_program_numbered_bookings_otherwise_still_leads_to_its_rows(root, tmp_path):
    archive, copy, file = Archive(root / "archive"), Workspace(tmp_path / "then"), tmp_path / "renumbered.parquet"
    first = archive.release(1)
    renumbered = f"SELECT * REPLACE (3 - booking_id AS booking_id) FROM {archive.scans(first)['line_factors']}"
    duckdb.sql(renumbered).write_parquet(str(file))
    tables = first.tables | {"line_factors": archive.store_table(file)}
    older = replace(first, program=first.program | {"code_sha256": "other"}, tables=tables)
    # Only a record brings the stored table in.
    archive.add(older)
    assert recompute(archive, older, copy, tmp_path, lambda name: None) == []
    joined = "SELECT l.item_id, r.item_id FROM ledger l JOIN line_factors r USING (booking_id) ORDER BY 1"
    assert query(copy.root, joined) == [("electricity", "electricity"), ("steel_plate", "steel_plate")]


def test_figures_that_do_not_come_out_again_are_named(two_releases):
    archive = Archive(two_releases / "archive")
    first = archive.release(1)
    with duckdb.connect(Workspace(two_releases).warehouse, read_only=True) as second:
        assert differences(second, archive, archive.release(2)) == []
        kept = {"footprints": first.tables["footprints"], "orders": first.tables["orders"]}
        (found,) = differences(second, archive, replace(first, tables=kept))
    assert found.table == "footprints"
    assert [found.example[key] for key in ("figure", "published", "recomputed")] == ["materials_tco2e", 20, approx(22)]


@pytest.mark.parametrize("kind", ["input", "table", "record"])
def test_a_damaged_archive_is_named(root, cli, kind):
    archive = Archive(root / "archive")
    path = {
        "input": archive.object_path(archive.release(1).files["inputs/ledger.csv"]["sha256"], ".zst"),
        "table": archive.table_path(archive.release(1).tables["footprints"]),
        "record": root / "archive" / "releases" / "000001.json",
    }[kind]
    path.write_bytes(path.read_bytes()[:-9])
    code, printed = cli("recompute", root, 1)
    assert code == 1 and f"{path} is missing or altered" in printed


@pytest.mark.parametrize("command", [["refresh"], ["diff"], ["recompute"], ["close", 2024]])
def test_a_newer_archive_is_refused(root, cli, command):
    (root / "archive" / "format.json").write_text(json.dumps({"format_version": 2}))
    code, printed = cli(command[0], root, *command[1:])
    assert code == 1 and "archive format 2, from a newer Boilerprint" in printed


def test_an_edit_during_the_run_publishes_nothing_even_if_it_is_undone(root):
    edit(root, "ledger", "steel_plate,11", "steel_plate,12")
    with locked_state(Workspace(root), False) as state, open_build(state) as build:
        build.copy_inputs().result()
        edit(root, "ledger", "steel_plate,12", "steel_plate,99")
        build.calculation.load_source("in_ledger")
        edit(root, "ledger", "steel_plate,99", "steel_plate,12")
        with pytest.raises(InputsChanged, match=r"inputs/ledger\.csv changed"):
            build.publish()
    assert len(Archive(root / "archive").releases) == len(query(root, "FROM runs")) == 2


def test_a_file_that_arrives_during_the_run_is_noticed(root):
    snapshot = InputSnapshot(Workspace(root))
    snapshot.confirm()
    (root / "inputs" / "bom.csv").write_text("product_id")
    with pytest.raises(BoilerprintError, match=r"inputs/bom\.csv changed"):
        snapshot.confirm()
