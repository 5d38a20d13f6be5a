"""An archive as Boilerprint 0.1.0 wrote it must open in every later version. Never write `format_1.tar.xz` again.

It is the paper's case: release 1 has 59.1 t of steel, release 2 one tonne more at 2.4 tCO2e/t, and then 2022 is closed.
Only named columns and the paper's figures are asserted, so tables may gain columns and the method may gain tables.
"""

import json
import tarfile
from pathlib import Path

import duckdb
import pytest
from pytest import approx

from pipelines.recomputing import recompute
from tests.warehouse.history.releases import edit, publish, query
from warehouse.history.archive import Archive
from warehouse.history.input_copies import extract_inputs
from warehouse.workspace import Workspace

E1_TCO2E = 159.11


def e1(added_tco2e=0):
    return approx(E1_TCO2E + added_tco2e, abs=0.005)


@pytest.fixture
def root(tmp_path):
    with tarfile.open(Path(__file__).parent / "format_1.tar.xz") as packed:
        packed.extraction_filter = getattr(tarfile, "data_filter", None)
        packed.extractall(tmp_path / "old")
    return tmp_path / "old"


def test_it_reads_whole_and_diffs(root, tmp_path, cli):
    archive = Archive(root / "archive")
    assert [(closing.period, closing.run_id, closing.reason) for closing in archive.closings] == [(2022, 2, "年度审计")]
    with duckdb.connect() as connection:
        for record in (*archive.releases, *archive.closings):
            tables = {
                name: connection.execute(f"FROM {scan}").fetchall() for name, scan in archive.scans(record).items()
            }
            assert len(tables["footprints"]) == 1 and tables["emission_lines"]
    extract_inputs(archive, archive.release(1), Workspace(tmp_path / "first"))
    assert "steel_plate,59.1,t" in (tmp_path / "first" / "inputs" / "ledger.csv").read_text()
    (moved,) = [row for row in json.loads(cli("diff", root, "--format", "json")[1]) if row["unit"] == "tCO2e"]
    assert (moved["footprint_before"], moved["activity"], moved["factor"]) == (e1(), approx(2.4), 0)


def test_a_refresh_goes_on_from_it_and_its_year_stays_closed_until_reopened(root, cli):
    edit(root, "ledger", "steel_plate,60.1", "steel_plate,62.1")
    assert publish(root) == 3
    assert query(root, "SELECT activity FROM restatements WHERE unit = 'tCO2e'") == [(approx(4.8),)]
    assert "60.1 t × 2.4 tCO2e/t" in cli("explain", root, "GAS-35")[1]
    assert query(root, "SELECT quantity FROM closed_2022.ledger WHERE item_id = 'steel_plate'") == [(60.1,)]
    assert cli("reopen", root, 2022, "--reason", "steel")[0] == 0
    publish(root)
    history = query(root, "SELECT cradle_to_gate_tco2e FROM footprint_history ORDER BY run_id")
    assert history == [(e1(),), (e1(2.4),), (e1(2.4),), (e1(7.2),)]


def test_its_first_release_recomputes(root, tmp_path):
    archive, copy = Archive(root / "archive"), Workspace(tmp_path / "then")
    release = archive.release(1)
    # The other tables rest on shipped data and on readings of the standard that a later version may correct.
    for name in release.tables.keys() - {"footprints", "order_footprints", "reconciliation", "changes"}:
        del release.tables[name]
    assert recompute(archive, release, copy, tmp_path, lambda name: None) == []
    assert query(copy.root, "SELECT run_id, cradle_to_gate_tco2e FROM footprint_history") == [(1, e1())]
