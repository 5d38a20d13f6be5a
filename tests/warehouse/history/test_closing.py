"""2024 is closed, and then nearly everything behind it is edited."""

import json
import shutil

import pytest
from pytest import approx

from tests.support import SMALL, read_csv, write_workspace
from tests.warehouse.history.releases import edit, publish, query
from warehouse.history.closing import close_period, period_filters
from warehouse.query import open_release, table_columns, view_period
from warehouse.tracing import traced_lines
from warehouse.workspace import Workspace

# O1 (2024): 10 t of steel at 2, and a quarter of 100 MWh at 0.5, so 32.5 t. O2 (2025) was begun in 2024 and takes the
# other three quarters: 5 × 2 + 37.5 = 47.5 t. The power plant E: 40 t × 2 / 100 MWh = 0.8 kg/kWh.
TABLES = {
    "plants": "plant_id,region,kind\nP,CN-JS,\nE,CN-JS,coal_power",
    "orders": SMALL["orders"] + "\nO2,P,B,2025-06-30,1",
    "work_hours": "order_id,date,hours\nO1,2024-05,100\nO2,2024-12,300",
    "ledger": "date,plant_id,order_id,item_id,quantity,unit\n2024-03-01,P,O1,steel_plate,10,t\n"
    "2024-12-01,P,O2,steel_plate,5,t\n2024-03-01,P,,electricity,100,MWh\n2024-03-01,E,,steel_plate,40,t\n"
    "2024-03-01,E,,bituminous_coal,0,t",
    "generation": "plant_id,date,delivered_mwh\nE,2024-01,100",
}
E1 = "SELECT coalesce(product_id, plant_id), period, round(footprint, 9) FROM boundary_footprints WHERE NOT with_later_stages ORDER BY ALL"


def rows_of_2024(root):
    """Every table of the period, but for the numbers that each run gives anew."""
    with open_release(Workspace(root)) as release:
        tables = table_columns(release)
    found = {}
    for name, condition in period_filters(tables, 2024).items():
        columns = [c for c in tables[name] if c not in ("rate_id", "pool_id", "booking_id", "source_file")]
        if name != "findings":
            listed = ", ".join(f'"{column}"' for column in columns)
            found[name] = query(root, f"SELECT {listed} FROM {name} WHERE {condition} ORDER BY ALL")
    return found


def traced(root, product, plant, period):
    with open_release(Workspace(root)) as release:
        view_period(release, period)
        lines = [line for line in traced_lines(release, product, plant, period) if line["places"] and line["tco2e"]]
    return {
        line["item_id"]: (line["tco2e"], [(at["file"], at["rows"]) for at in line["places"]], line["factor_file"])
        for line in lines
    }


@pytest.fixture(scope="module")
def closed(tmp_path_factory):
    root = write_workspace(tmp_path_factory.mktemp("closed") / "it's [old]", **TABLES)
    publish(root)
    close_period(Workspace(root), 2024)
    return root


@pytest.fixture(scope="module")
def edited(closed, tmp_path_factory):
    root = shutil.copytree(closed, tmp_path_factory.mktemp("edited") / "it's [old]")
    edit(root, "ledger", "unit\n", "unit\n2023-01-01,P,O2,copper,0,t\n")
    edit(root, "ledger", "O1,steel_plate,10", "O1,steel_plate,11")
    edit(root, "ledger", "electricity,100", "electricity,200")
    edit(root, "factors", "2024,2,", "2024,3,")
    edit(root, "products", "1,96,58", "1,90,58")
    publish(root)
    return root


def test_every_table_of_the_period_stays_and_the_open_one_moves(closed, edited):
    assert query(edited, E1) == [("B", 2024, 32.5), ("B", 2025, 5 * 3 + 150 * 0.5), ("E", 2024, 0.8)]
    frozen = rows_of_2024(closed)
    assert all(frozen[name] for name in ("emission_lines", "allocations", "sensitivity", "power_footprints", "impacts"))
    assert rows_of_2024(edited) == frozen
    assert query(edited, "SELECT DISTINCT period FROM changes") == [(2025,)]


def test_the_restatement_has_its_size_and_causes(edited):
    found = (
        "SELECT published, pending, activity, factor, allocation FROM restatements WHERE NOT unit LIKE '%GJ' ORDER BY 1"
    )
    assert query(edited, found) == [approx((0.8, 1.2, 0, 0.4, 0)), approx((32.5, 58, 2 + 12.5, 11, 0))]
    warnings = [row for row in read_csv(Workspace(edited).findings_file) if row["code"] == "pending_restatement"]
    assert len(warnings) == 2 and "32.5 → 58 tCO2e (+78.5 %)" in warnings[0]["message"]


def test_each_period_traces_to_its_own_rows(edited, cli):
    assert traced(edited, "B", "P", 2024) == {
        "steel_plate": (20, [("ledger.csv@1", [2])], "factors.csv@1"),
        "electricity": (12.5, [("ledger.csv@1", [4])], "factors.csv"),
    }
    assert traced(edited, "B", "P", 2025) == {
        "steel_plate": (15, [("ledger.csv", [4])], "factors.csv"),
        "electricity": (75, [("ledger.csv", [5])], "factors.csv"),
    }
    assert traced(edited, None, "E", 2024) == {"steel_plate": (80, [("ledger.csv@1", [5])], "factors.csv@1")}
    explained = cli("explain", edited, "B", "--period", 2024)[1]
    assert "10 t × 2 tCO2e/t = 20.00 tCO2e" in explained and "η = 96 %" in explained
    assert "η = 90 %" in cli("explain", edited, "B", "--period", 2025)[1]


def test_every_key_still_joins(edited):
    joined = """SELECT count(*), bool_and(l.factor_tco2e_per_unit = r.factor_tco2e_per_unit), count(r.factor_id) = count(f.factor_id)
        FROM emission_lines l JOIN line_factors r USING (rate_id) LEFT JOIN factors f USING (factor_id)"""
    assert query(edited, joined) == [(*query(edited, "SELECT count(*) FROM emission_lines")[0], True, True)]
    shares = "SELECT order_id, a.tco2e, p.tco2e AS pool FROM allocations a JOIN pools p USING (pool_id) ORDER BY 1"
    assert query(edited, shares) == [("O1", 12.5, 50), ("O2", 75, 100)]
    climate = """SELECT sum(amount * kgco2e_per_unit) FROM emission_lines l JOIN impact_factors i USING (rate_id)
        WHERE period = 2024 AND i.stage = 'materials'"""
    assert query(edited, climate) == [(20_000,)]
    assert query(edited, "SELECT quantity FROM closed_2024.ledger WHERE order_id = 'O1'") == [(10,)]
    assert query(edited, "FROM duckdb_columns() WHERE NOT internal AND comment IS NULL") == []


def test_the_ledger_holds_each_input_row_once_and_its_gap_to_the_closed_year_is_named(edited):
    totals = "SELECT count(*), sum(tco2e) FILTER (plant_id = 'P') FROM ledger"
    assert query(edited, totals) == [(6, 11 * 3 + 5 * 3 + 200 * 0.5)]
    ((message,),) = query(
        edited, "SELECT message FROM findings WHERE code = 'closed_ledger_changed' AND plant_id = 'P'"
    )
    assert "now sum to 148 tCO2e" in message and "reconciled, at 80." in message


def test_an_order_that_moved_between_years_is_in_no_join_twice(closed, tmp_path):
    root = shutil.copytree(closed, tmp_path / "copy")
    edit(root, "orders", "2024-06-30,1", "2025-06-30,1\nO3,P,B,2024-08-01,1")
    shares = "SELECT order_id, o.period, a.tco2e FROM allocations a JOIN orders o USING (order_id) ORDER BY 1"
    named = (
        "SELECT code, order_id FROM findings WHERE code IN ('order_held_back', 'order_left_closed_period') ORDER BY 1"
    )
    for also_closed in (False, True):
        if also_closed:
            close_period(Workspace(root), 2025)
        publish(root)
        assert query(root, shares) == [("O1", 2025, 12.5), ("O1@1", 2024, 12.5), ("O2", 2025, 37.5)]
        assert query(root, named) == [("order_held_back", "O3"), ("order_left_closed_period", "O1")]
        assert traced(root, "B", "P", 2024)["steel_plate"] == (20, [("ledger.csv", [2])], "factors.csv")
        assert query(root, "SELECT sum(tco2e) FROM ledger WHERE plant_id = 'P'") == [(80,)]


def test_the_models_parameters_are_kept_as_they_were(edited):
    with open_release(Workspace(edited)) as release:
        for period, efficiency in ((2024, 96), (2025, 90)):
            view_period(release, period)
            assert release.execute("SELECT efficiency_percent FROM products").fetchall() == [(efficiency,)]


def test_rows_that_only_moved_in_their_file_are_neither_copied_nor_restated(closed, tmp_path):
    root = shutil.copytree(closed, tmp_path / "copy")
    edit(root, "ledger", "unit\n", "unit\n2023-01-01,P,O2,copper,0,t\n")
    publish(root)
    assert query(root, "SELECT count(*), sum(tco2e), min(booking_id) FROM ledger") == [(6, 20 + 10 + 50 + 80, 1)]
    assert query(root, "SELECT sum(share), count(DISTINCT pool_id) FROM allocations") == [(1, 1)]
    assert query(root, "FROM restatements") == []
    assert traced(root, "B", "P", 2024)["steel_plate"] == (20, [("ledger.csv", [3])], "factors.csv")


def test_a_frozen_row_keeps_its_voucher_when_the_new_one_has_the_same_duckdb_hash(tmp_path):
    frozen, edited = "WO202402-0000001", "WO202405-0000006"
    ledger = f"date,plant_id,order_id,item_id,quantity,unit,voucher\n2024-03-01,P,O1,steel_plate,10,t,{frozen}"
    root = write_workspace(tmp_path, ledger=ledger)
    publish(root)
    close_period(Workspace(root), 2024)
    edit(root, "ledger", frozen, edited)
    publish(root)
    assert query(root, "SELECT c.voucher, l.voucher FROM closed_2024.ledger c, main.ledger l") == [(frozen, edited)]


def test_a_period_outlives_its_inputs_and_an_order_that_left_it_is_named(closed, tmp_path):
    root = shutil.copytree(closed, tmp_path / "copy")
    write_workspace(root, orders=SMALL["orders"].replace("2024", "2025"))
    for table in ("work_hours", "generation"):
        (root / "inputs" / f"{table}.csv").unlink()
    publish(root)
    assert query(root, E1) == [("B", 2024, 32.5), ("B", 2025, 25), ("E", 2024, 0.8)]
    assert query(root, "SELECT DISTINCT pending FROM restatements") == [(None,)]
    assert query(root, "SELECT plant_id FROM plants ORDER BY 1") == [("E",), ("P",)]
    assert query(root, "SELECT order_id FROM findings WHERE code = 'order_left_closed_period'") == [("O1",)]


def test_reopening_keeps_its_reason_and_the_old_release_still_recomputes(edited, cli, tmp_path):
    root = shutil.copytree(edited, tmp_path / "copy")
    assert "Pending restatements" in cli("diff", root)[1]
    assert cli("close", root, 2024) == (1, "2024 is already closed, at release 1.\n")
    assert cli("close", root, 1999)[1].endswith("The periods are: 2024, 2025.\n")
    assert cli("reopen", root, 2025, "--reason", "x") == (1, "2025 is not closed.\n")
    assert cli("reopen", root, 2024, "--reason", " ")[0] == 2
    assert cli("reopen", root, 2024, "--reason", "钢板 'audit'")[0] == 0
    assert "Refresh and look" in cli("close", root, 2024)[1]
    assert publish(root) == 3
    assert query(root, "SELECT action, reason, in_force FROM closings ORDER BY closing_id") == [
        ("close", None, False),
        ("reopen", "钢板 'audit'", False),
    ]
    moved = json.loads(cli("diff", root, "--format", "json")[1])
    (gate,) = [row for row in moved if row["unit"] == "tCO2e"]
    assert (gate["period"], gate["footprint_after"], gate["activity"], gate["factor"]) == approx((2024, 58, 14.5, 11))
    assert cli("recompute", root, 2)[0] == 0
