"""A refresh that takes blocks over must give what the method's SQL gives from nothing, and redo only what it must."""

import os
import re
import subprocess
import sys
import time
from unittest.mock import patch

import duckdb
import pytest
from pytest import approx

from pipelines.build import open_build
from pipelines.run_state import locked_state
from pipelines.storing import kept_sums, large_tables
from tests.support import SMALL, Calculated, read_csv, write_workspace
from tests.warehouse.history.releases import edit, query
from transforms.catalogue import steps
from warehouse.errors import BoilerprintError
from warehouse.history.closing import close_period
from warehouse.large_tables import blocks, pricing
from warehouse.parquet import scan
from warehouse.query import attach_release
from warehouse.workspace import Workspace

LEDGER = "date,plant_id,order_id,item_id,quantity,unit,supplier_id\n"
REPORTS = "report_id,supplier_id,item_id,value,unit,boundary,valid_from,valid_to\n"
# O2 is begun in 2023 and finished in 2024, so the lines of a ledger year serve two periods.
BASE = SMALL | {
    "ledger": None,
    "plants": "plant_id,region,kind\nP,CN-JS,\nE,CN-JS,coal_power",
    "orders": "order_id,plant_id,product_id,completed,units,labour_hours\n"
    "O1,P,B,2023-06-30,1,100\nO2,P,B,2024-06-30,1,100\nO3,P,B,2024-09-30,1,300",
    "items": "item_id,substance,stock_unit,stock_unit_equals\nM,steel_plate,件,10 kg\nN,steel_plate,,",
    "ledger/2023": LEDGER + "2023-03-01,P,O1,M,1000,件,S\n2023-11-01,P,O2,steel_plate,1,t,\n"
    "2023-03-01,P,,electricity,10,MWh,\n2023-05-01,E,,steel_plate,4,t,",
    "ledger/it's 2024": LEDGER + "2024-03-01,P,O2,N,9,t,S\n2024-08-01,P,O3,N,10,t,S\n2024-03-01,P,,electricity,40,MWh,",
    "transport": "date,plant_id,order_id,mode,mass_t,distance_km\n2023-03-01,P,O1,road,10,100",
    "generation": "plant_id,date,delivered_mwh,heat_sold_gj,heat_share_percent\nE,2023-01,100,10,25",
    "supplier_reports": REPORTS + "R1,S,N,1.5,tCO2e/t,cradle_to_gate,2024-01-01,2024-04-30",
    "factors": "substance,kind,region,year,value,unit,source\nsteel_plate,,CN,2023,2,tCO2e/t,invented\n"
    "electricity,,CN,2023,0.5,tCO2e/MWh,invented\nnatural_gas,,CN,2023,3,tCO2e/10^4m3,invented\n"
    "road,transport,CN,2023,0.1,kgCO2e/tkm,invented\ncopper,,CN,2023,4,tCO2e/t,invented",
}
OLD, NEW, MONTH = "2023", "it's 2024", "2024-10"
OCTOBER = LEDGER + "2024-10-01,P,O3,copper,1,t,\n2024-10-01,P,,electricity,8,MWh,"
COMPARED = ("ledger", "emission_lines", "footprints")


@pytest.fixture(autouse=True)
def every_ledger_is_large(monkeypatch):
    for module, name in (
        (large_tables, "BLOCKS_FROM_ROWS"),
        (large_tables, "OWN_CORE_FROM_ROWS"),
        (kept_sums, "KEPT_FROM_ROWS"),
        (pricing, "BATCH_ROWS"),
        (blocks, "INSERT_ROWS"),
    ):
        monkeypatch.setattr(module, name, 3)


def refresh(root, force=False, during=lambda: None):
    """Gives the ledger files, and the ledger years of the lines, that were written anew."""
    written, write_file = {}, blocks.BlockTable.write_file

    def spy(table, groups):
        written[table.path.stem] = [block.key for block in groups]
        write_file(table, groups)

    with (
        patch("transforms.checking.checks", list),
        patch.object(blocks.BlockTable, "write_file", spy),
        locked_state(Workspace(root), False) as state,
        open_build(state, force) as build,
    ):
        build.start()
        during()
        build.publish()
    rates = " OR ".join(written.get("emission_lines", ["true"]))
    years = query(root, f"SELECT DISTINCT year FROM line_factors WHERE booking_id IS NOT NULL AND ({rates})")
    return {re.fullmatch(r"ledger/(.*)\.csv/", key)[1] for key in written["ledger"]}, {year for (year,) in years}


def assert_as_from_nothing(root, tables=COMPARED):
    plain = Calculated(root)
    with attach_release(Workspace(root)) as release:
        for table in tables:
            expected = sorted(plain.rows(f"FROM {table}"), key=text_of)
            for source in (table, scan(Workspace(root).parquet / f"{table}.parquet")):
                found = sorted(release.sql(f"FROM {source}").pl().to_dicts(), key=text_of)
                assert found == [row | floats_of(row) for row in expected], source
    plain.calculation.close()


def text_of(row):
    return repr([value for value in row.values() if not isinstance(value, float)])


def floats_of(row):
    return {name: approx(value, rel=1e-12) for name, value in row.items() if isinstance(value, float)}


def write(root, name, text):
    write_workspace(root, base={name: text})


@pytest.fixture
def root(tmp_path):
    root = tmp_path / "works [1]"
    (root / "inputs" / "ledger").mkdir(parents=True)
    assert refresh(write_workspace(root, base=BASE)) == ({OLD, NEW}, {2023, 2024})
    return root


def test_a_new_month_leaves_earlier_files_and_years_as_they_are(root):
    write(root, f"ledger/{MONTH}", OCTOBER)
    assert refresh(root) == ({MONTH}, {2024})
    assert_as_from_nothing(root)
    # 2024, for two boilers: 1 t at 2, 9 t at the report's 1.5, 10 t at 2, 1 t of copper at 4, and 48 MWh at 0.5.
    # In 2023 the labour hours of O1 alone share the pool.
    assert query(root, "SELECT cradle_to_gate_tco2e FROM footprints WHERE period = 2024") == [(approx(63.5 / 2),)]
    changes = "SELECT cause, delta FROM changes WHERE boundary = 'cradle_to_gate'"
    assert query(root, changes) == [("activity", approx((4 + 8 * 0.5) / 2))]
    edit(root, f"ledger/{MONTH}", "copper,1", "copper,2")
    assert refresh(root) == ({MONTH}, {2024})
    assert_as_from_nothing(root)
    (root / "inputs" / "ledger" / f"{MONTH}.csv").unlink()
    assert refresh(root) == (set(), {2024})
    assert_as_from_nothing(root)


# Each edit, and then the files and the years that rest on it. They are made one after another.
EDITS = {
    "prices": [
        ("supplier_reports", "1.5", "1.6", {NEW}, {2024}),
        ("supplier_reports", "2024-04-30", "2024-08-01", {NEW}, {2024}),
        ("supplier_reports", "2024-08-01", "2024-12-31", set(), set()),
        ("items", "10 kg", "12 kg", {OLD}, {2023}),
        ("factors", "0.5,tCO2e/MWh,invented", "0.5,tCO2e/MWh,made up", set(), {2023, 2024}),
        ("factors", "2023,2,", "2023,2.0000001,", {OLD}, {2023}),
    ],
    "receivers": [
        ("orders", "1,300", "1,301", set(), {2024}),
        ("orders", "O2,P,B,2024-06-30", "O2,P,B,", set(), {2023, 2024}),
        ("transport", "O1,road", "O3,road", set(), {2023}),
        ("generation", ",25", ",30", set(), {2023}),
        # A new booking before the others renumbers them all.
        (f"ledger/{OLD}", "2023-11-01,", "2023-01-01,P,O2,copper,1,t,\n2023-11-01,", {OLD, NEW}, {2023, 2024}),
    ],
}


@pytest.mark.parametrize("series", EDITS)
def test_whatever_rests_on_an_edit_is_written_again(root, series):
    for table, old, new, files, years in EDITS[series]:
        edit(root, table, old, new)
        assert refresh(root) == (files, years), (table, new)
        assert_as_from_nothing(root)


def test_ids_that_duckdb_hashes_alike_are_told_apart(tmp_path):
    one, other = "WO202402-0000001", "WO202405-0000006"
    root = write_workspace(
        tmp_path,
        base=SMALL | {"ledger": None, "factors": BASE["factors"]},
        products=SMALL["products"] + "\nC,hot_water,natural_gas,1,96,58,10",
        orders=f"order_id,plant_id,product_id,completed,units\n{one},P,B,2024-06-30,1\n{other},P,C,2024-06-30,1",
        items=f"item_id,substance\n{one},steel_plate\n{other},copper",
        transport=f"date,plant_id,order_id,mode,mass_t,distance_km\n2024-03-01,P,{one},road,100,100",
    )
    (root / "inputs" / "ledger").mkdir()
    rows = (f"{one},{one},10", f"{one},{other},1", f"{other},{one},5")
    write(root, "ledger/2024", LEDGER + "\n".join(f"2024-03-01,P,{row},t," for row in rows))
    gate = "SELECT cradle_to_gate_tco2e FROM footprints ORDER BY product_id"
    # B has 10 t at 2 and 1 t at 4, and C 5 t at 2. The 10,000 tkm emit 1 t.
    refresh(root)
    assert query(root, gate) == [(approx(25),), (approx(10),)]
    edit(root, "transport", one, other)
    refresh(root)
    assert query(root, gate) == [(approx(24),), (approx(11),)]
    # Taken for one item, more copper would show as a higher factor.
    edit(root, "ledger/2024", f"{other},1,", f"{other},2,")
    refresh(root)
    assert query(root, "SELECT cause, delta FROM changes WHERE boundary = 'cradle_to_gate'") == [
        ("activity", approx(4))
    ]


def test_an_item_listed_twice_is_refused_as_that(tmp_path, cli):
    root = write_workspace(tmp_path, items="item_id,substance\nsteel_plate,steel_plate\nsteel_plate,steel_plate")
    assert cli("check", root)[0] == 1
    assert {row["code"] for row in read_csv(Workspace(root).findings_file)} == {"duplicate_key"}


def test_a_closed_year_takes_over_the_ledger_alone(root):
    close_period(Workspace(root), 2023, None)
    assert refresh(root) == (set(), {2023, 2024})
    write(root, f"ledger/{MONTH}", OCTOBER)
    assert refresh(root) == ({MONTH}, {2023, 2024})
    assert_as_from_nothing(root)


def test_nothing_is_taken_from_a_file_that_was_altered_or_by_force(root):
    workspace, everything = Workspace(root), ({OLD, NEW, MONTH}, {2023, 2024})
    with duckdb.connect(workspace.warehouse) as tool:
        tool.execute("UPDATE ledger SET quantity = 0")
    for piece in workspace.kept_sums.glob("*/*"):
        piece.write_bytes(piece.read_bytes()[:-1])
    write(root, f"ledger/{MONTH}", OCTOBER)
    assert refresh(root) == everything
    assert_as_from_nothing(root)
    kept_at = {piece.stat().st_mtime_ns for piece in workspace.kept_sums.glob("*/*")}
    assert refresh(root, force=True) == everything
    assert min(piece.stat().st_mtime_ns for piece in workspace.kept_sums.glob("*/*")) > max(kept_at)
    edit(root, f"ledger/{MONTH}", "copper,1", "copper,2")
    with pytest.raises(BoilerprintError, match="changed during the run"):
        refresh(root, during=(workspace.parquet / "ledger.parquet").touch)
    assert query(root, "SELECT max(run_id) FROM runs") == [(3,)]


def test_the_history_is_right_with_slow_lines_and_old_clients_read_the_result(root, monkeypatch):
    write_table = blocks.BlockTable.write_table
    monkeypatch.setattr(blocks.BlockTable, "write_table", lambda *given: time.sleep(2) or write_table(*given))
    edit(root, f"ledger/{NEW}", "O3,N,10", "O3,N,11")
    assert refresh(root) == ({NEW}, {2024})
    assert query(root, "SELECT cause, delta FROM changes WHERE boundary = 'cradle_to_gate'") == [
        ("activity", approx(1))
    ]
    if not os.environ.get("BOILERPRINT_TEST_DUCKDB1") and not os.environ.get("CI"):
        pytest.skip("needs BOILERPRINT_TEST_DUCKDB1, a folder from: pip install --target FOLDER duckdb==1.1.3")
    total = "SELECT sum(quantity) FROM ledger"
    client = "import duckdb, sys; print(duckdb.connect(sys.argv[1], True).execute(sys.argv[2]).fetchall())"
    environment = os.environ | {"PYTHONPATH": os.environ["BOILERPRINT_TEST_DUCKDB1"]}
    read = subprocess.check_output(
        [sys.executable, "-c", client, Workspace(root).warehouse, total], env=environment, text=True
    )
    assert read.strip() == str([(1000.0 + 1 + 10 + 4 + 9 + 11 + 40,)])


def tables_behind(name):
    """What a step reads, looking through views."""
    views = {read for read in steps()[name].reads if read in steps() and steps()[read].kind == "view"} - {
        "power_activity"
    }
    return (steps()[name].reads - views).union(*map(tables_behind, views))


@pytest.mark.parametrize(
    ("name", "digests", "covered_otherwise"),
    [
        # A file's content key stands for its rows, and transport is never kept in these two.
        ("written_kinds", "kind_blocks", {"in_ledger", "in_transport"}),
        ("ledger", "ledger_blocks", {"in_ledger", "in_transport"}),
        ("activity", "activity_blocks", {"ledger"}),
        # Of the lines' factors, those of models are in the block that is never kept, and the rest are ledger_rates.
        # activity_blocks stands for activity.
        ("emission_lines", "line_blocks", {"line_factors", "model_rates", "activity"}),
    ],
)
def test_a_digest_reads_every_table_that_its_step_reads(name, digests, covered_otherwise):
    assert tables_behind(name) - steps()[digests].reads == covered_otherwise
