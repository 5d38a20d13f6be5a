"""Each expected part is worked out by hand, in the documented order: activity, factor, allocation, parameters."""

import duckdb
import pytest
from pytest import approx

from tests.support import SMALL, Calculated, write_workspace
from warehouse.history.causes import IN_DATABASE, compare_footprints
from warehouse.parquet import scan, write_parquet

LEDGER = "date,plant_id,order_id,item_id,quantity,unit,supplier_id\n"
ORDERS = "order_id,plant_id,product_id,completed,units,labour_hours\n"
# B: 10 t of steel at 2, and a quarter of 100 MWh at 0.5. C: 5 t of steel, and the rest. E: a plant of 100 MWh.
BASE = SMALL | {
    "plants": "plant_id,region,kind\nP,CN-JS,\nE,CN-JS,coal_power",
    "products": SMALL["products"] + "\nC,hot_water,natural_gas,1,96,58,10",
    "orders": ORDERS + "O1,P,B,2024-06-30,1,100\nO2,P,C,2024-06-30,1,300",
    "ledger": LEDGER + "2024-03-01,P,O1,steel_plate,10,t,S\n2024-03-01,P,O2,steel_plate,5,t,T\n"
    "2024-03-01,P,,electricity,100,MWh,\n2024-03-01,E,,steel_plate,40,t,",
    "generation": "plant_id,date,delivered_mwh,heat_sold_gj,heat_share_percent\nE,2024-01,100,10,25",
    "factors": SMALL["factors"] + "\ncopper,CN,2024,4,tCO2e/t,invented",
}
Q_GJ = 201_600


def results(root, **tables):
    calculated = Calculated(write_workspace(root, base=BASE, **tables))
    calculated.engine.ensure(*IN_DATABASE)
    connection = calculated.engine.connection
    found = {name: scan(write_parquet(connection, f"FROM {name}", root / name)) for name in IN_DATABASE}
    calculated.calculation.close()
    return found


@pytest.fixture(scope="module")
def before(tmp_path_factory):
    return results(tmp_path_factory.mktemp("before"))


def causes(before, after, years=0):
    connection = duckdb.connect()
    compare_footprints(connection, before, after, years)
    found = {}
    listed = "SELECT coalesce(product_id, plant_id), boundary[11:], cause, delta FROM causes"
    for subject, boundary, cause, delta in connection.execute(listed).fetchall():
        found.setdefault((subject, boundary), {})[cause] = delta
    return found


def test_activity_factor_and_allocation_at_once(before, tmp_path):
    after = results(
        tmp_path,
        # A new first item also gives every rate another number.
        ledger=BASE["ledger"].replace(",10,t", ",12,t").replace(",100,", ",200,") + "\n2024-03-01,P,O2,copper,1,t,",
        factors=BASE["factors"].replace("2024,2,", "2024,3,").replace("0.5", "0.6"),
        orders=BASE["orders"].replace(",100", ",300"),
    )
    found = causes(before, after)
    parts = {"activity": 2 * 2 + 25 * 0.5, "factor": 12 * 1 + 50 * 0.1, "allocation": 50 * 0.6}
    assert found["B", "gate"] == approx(parts)
    assert found["C", "gate"] == approx({"activity": 4 + 75 * 0.5, "factor": 5 + 150 * 0.1, "allocation": -50 * 0.6})
    # In use, the auxiliaries' 800 MWh take the new factor too.
    parts["factor"] += 800 * 0.1
    assert found["B", "grave"] == approx({cause: 1000 * tco2e / Q_GJ for cause, tco2e in parts.items()})


def test_a_new_supplier_report_is_a_factor_and_moves_no_one_else(before, tmp_path):
    reports = "report_id,supplier_id,item_id,value,unit,boundary,valid_from,valid_to\n"
    reports += "R,S,steel_plate,1.5,tCO2e/t,cradle_to_gate,2024-01-01,2024-12-31"
    assert causes(before, results(tmp_path, supplier_reports=reports)) == {
        ("B", "gate"): approx({"factor": -5}),
        ("B", "grave"): approx({"factor": -5000 / Q_GJ}),
    }


def test_a_factor_given_gas_by_gas_is_still_a_factor(before, tmp_path):
    factors = "substance,gas,region,year,value,unit,source\nelectricity,,CN,2024,0.5,tCO2e/MWh,x\n"
    factors += (
        "natural_gas,,CN,2024,3,tCO2e/10^4m3,x\nsteel_plate,co2,CN,2024,2,tCO2/t,x\nsteel_plate,n2o,CN,2024,1,kgN2O/t,x"
    )
    assert causes(before, results(tmp_path, factors=factors))["B", "gate"] == approx({"factor": 10 * 0.273})


def test_parameters_move_only_the_whole_life(before, tmp_path):
    products = BASE["products"].replace("B,hot_water,natural_gas,1,96,58", "B,hot_water,natural_gas,2,96,60")
    # Twice the heat halves what the 32.5 t at the gate and the 400 t of auxiliary power weigh on each GJ.
    assert causes(before, results(tmp_path, products=products)) == {
        ("B", "grave"): approx({"parameters": 2 - 1000 * (32.5 + 400) / Q_GJ / 2})
    }


def test_a_power_plant(before, tmp_path):
    after = results(
        tmp_path,
        generation=BASE["generation"].replace("100,10,25", "200,10,50"),
        factors=BASE["factors"].replace("2024,2,", "2024,3,"),
    )
    # From 40 t × 2 × 0.75 / 100 MWh = 0.6 to 40 t × 3 × 0.5 / 200 MWh = 0.3.
    assert causes(before, after)["E", "gate"] == approx({"activity": -0.3, "factor": 0.15, "allocation": -0.15})


def test_a_year_against_the_one_before(tmp_path):
    both = results(
        tmp_path,
        orders=BASE["orders"] + "\nO3,P,B,2025-06-30,2,100",
        # Its steel was booked in the year before, and from another supplier.
        ledger=BASE["ledger"] + "\n2024-12-01,P,O3,steel_plate,22,t,U\n2025-03-01,P,,electricity,80,MWh,",
        factors=BASE["factors"] + "\nelectricity,CN,2025,0.4,tCO2e/MWh,invented",
    )
    found = causes(both, both, years=1)
    assert set(found) == {("B", "gate"), ("B", "grave")}
    # Per boiler: 11 t for 10; a quarter of 80 MWh for a quarter of 100; then 0.4 for 0.5; then a half for a quarter.
    assert found["B", "gate"] == approx({"activity": 2 - 5 * 0.5, "factor": -20 * 0.1, "allocation": 20 * 0.4})


@pytest.mark.parametrize(("by", "moved"), [(1e-14, 0), (1e-8, 5)])
def test_the_last_bits_of_a_sum_are_no_change(before, by, moved):
    nudged = f"(SELECT * REPLACE (footprint * (1 + {by}) AS footprint) FROM {before['boundary_footprints']})"
    connection = duckdb.connect()
    compare_footprints(connection, before, before | {"boundary_footprints": nudged})
    assert len(connection.execute("FROM compared").fetchall()) == moved
