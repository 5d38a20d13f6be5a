"""Formulas 3 to 9, one ledger line at a time."""

import pytest
from pytest import approx

from tests.support import SMALL

HEAD = "date,plant_id,order_id,item_id,quantity,unit,green_quantity,ncv,ncv_unit,stage\n"
ITEMS = """item_id,substance,stock_unit,stock_unit_equals,co2_percent,enthalpy_kj_kg,temp_c
MIX,shielding_gas,瓶,6000 L,20,,
PURE,shielding_gas,,,100,,
STEAM,heat,,,,2783.74,
WATER,heat,,,,,80
BOLT,steel_plate,件,12.5 kg,,,"""
GAS = 389.3 * 0.0153 * 0.99 * 44 / 12


def line(calculate, text, **more):
    cells = ("2024-03-01,P,O1," + text).split(",")
    return calculate(ledger=HEAD + ",".join(cells + [""] * (10 - len(cells))), items=ITEMS, **more)


def test_items_that_duckdb_hashes_alike_keep_their_own_factors(calculate):
    one, other = "WO202402-0000001", "WO202405-0000006"
    calculated = calculate(
        items=f"item_id,substance\n{one},steel_plate\n{other},copper",
        ledger=f"date,plant_id,order_id,item_id,quantity,unit\n2024-03,P,O1,{one},10,t\n2024-03,P,O1,{other},1,t",
        factors=SMALL["factors"] + "\ncopper,CN,2024,4,tCO2e/t,invented",
    )
    assert len(calculated.rows("SELECT DISTINCT kind_hash FROM entry_kinds")) == 1
    assert [row["tco2e"] for row in calculated.rows("FROM ledger ORDER BY source_row")] == [20, 4]


@pytest.mark.parametrize(
    ("text", "tco2e"),
    [
        ("BOLT,80,件", 2),
        ("steel_plate,-500,公斤", -1),
        ("天然气,1,万m³", 21.6213 + 3),
        ("natural_gas,10000,Nm3,,35,MJ/m3", GAS * 350 / 389.3 + 3),
        ("natural_gas,700,GJ,,350", GAS * 700 / 389.3 + 2 * 3),
        ("diesel,1000,L", 0.84 * (43.33 * 0.0202 * 0.98 * 44 / 12 + 0.65086)),
        ("electricity,1,万kWh,0.25", 7.5 * 0.5),
        ("heat,100,GJ", 11),
        ("STEAM,10,t", 27 * 0.11),
        ("WATER,1000,t", 60 * 4.1868 * 0.11),
        ("MIX,2,瓶", 20 * 12000 / 22.4 * 44e-8),
        ("PURE,300,kg", 0.3),
        ("ch4,1,t", 29.8),
        ("sf6,1,kg", 25.184),
        ("industrial_waste,2,t", 2 * 0.5205327),
        ("concrete_c30,2,m3", 0.59),
    ],
)
def test_one_line(calculate, text, tco2e):
    result = line(calculate, text)
    assert result.value("SELECT cradle_to_gate_tco2e FROM footprints") == approx(tco2e, rel=3e-6)
    assert result.value("SELECT tco2e FROM ledger") == approx(tco2e, rel=3e-6)


def test_methane_and_nitrous_oxide_are_added_on_request(calculate):
    result = line(calculate, "natural_gas,1,10^4m3", settings="[combustion]\ninclude_ch4_n2o = true")
    assert result.value("SELECT production_tco2e FROM footprints") == approx(GAS + 3 + 0.3893 * (27 + 27.3) / 1000)


def test_biomass_combustion_stands_apart_and_its_supply_counts(calculate):
    footprint = line(calculate, "wood_pellets,10,t").one("FROM footprints")
    assert footprint["production_tco2e"] == approx(1.77)
    assert footprint["biogenic_production_tco2e"] == approx(10 * 15.6 * 0.112)


def test_stages_named_in_the_ledger(calculate):
    spares = SMALL["ledger"].replace("unit", "unit,stage").replace(",t", ",t,use").replace("MWh", "MWh,")
    before, after = (calculate(**tables).one("FROM footprints") for tables in ({}, {"ledger": spares}))
    assert after["cradle_to_gate_tco2e"] == 5
    assert after["use_tco2e"] == approx(before["use_tco2e"] + 20)
    assert line(calculate, "steel_plate,1,t,,,,installation").value("SELECT production_tco2e FROM footprints") == 2


@pytest.mark.parametrize(
    ("text", "code", "column"),
    [
        ("X9,1,t", "unmapped_item", "item_id"),
        ("steel_plate,1,件", "missing_conversion", "unit"),
        ("BOLT,1,个", "missing_conversion", "unit"),
        ("natural_gas,1,t", "missing_conversion", "unit"),
        ("lng,1,m3", "missing_conversion", "unit"),
        ("MIX,1,kg", "missing_conversion", "unit"),
        ("heat,1,t", "missing_conversion", "unit"),
        ("copper_sheet,1,t", "missing_conversion", "unit"),
        ("coke_oven_gas,1,m3", "missing_factor", "item_id"),
        ("natural_gas,1,m3,,35.6", "implausible_ncv", "ncv"),
        ("natural_gas,1,m3,,48,MJ/kg", "wrong_ncv_unit", "ncv_unit"),
        ("electricity,1,MWh,2", "bad_green_quantity", "green_quantity"),
        ("steel_plate,1,t,1", "bad_green_quantity", "green_quantity"),
        ("steel_plate,1,t,,,,operation", "wrong_stage", "stage"),
        ("steel_plate,inf,t", "bad_number", "quantity"),
        ("steel_plate,,t", "blank_cell", "quantity"),
    ],
)
def test_refusals_name_the_cell(calculate, text, code, column):
    assert line(calculate, text).errors() == {(code, "ledger.csv", 2, column)}


@pytest.mark.parametrize(
    "gap", ["X9,1,t", "steel_plate,1,件", "natural_gas,1,t", "coke_oven_gas,1,m3", "shielding_gas,1,L"]
)
@pytest.mark.parametrize("order", ["O1", ""], ids=["direct", "pooled"])
def test_a_gap_is_never_zero(calculate, gap, order):
    result = calculate(
        allow_incomplete=True,
        orders=SMALL["orders"] + "\nO2,P,B,2025-06-30,1",
        ledger=SMALL["ledger"] + f"\n2024-03-01,P,{order},{gap}\n2025-03-01,P,O2,steel_plate,1,t",
    )
    touched, clean = result.rows("FROM footprints ORDER BY period")
    assert result.errors() == set()
    assert (touched["status"], touched["cradle_to_gate_tco2e"], touched["cradle_to_grave_kgco2e_per_gj"]) == (
        "incomplete",
        None,
        None,
    )
    assert (clean["status"], clean["cradle_to_gate_tco2e"]) == ("complete", 2)
    assert result.value("SELECT sum(unpriced_rows) FROM reconciliation") == 1


def test_one_cause_in_many_rows_is_one_finding(calculate):
    result = calculate(ledger=SMALL["ledger"] + "\n2024-03-01,P,O1,X9,1,t" * 500)
    (found,) = result.findings("unmapped_item")
    assert (found["source_row"], found["occurrences"], found["source_rows"]) == (4, 500, "4-503")
