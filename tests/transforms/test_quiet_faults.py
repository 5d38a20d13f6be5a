"""Input that would change a figure, or hide why it is missing, with nothing said."""

import duckdb
from pytest import approx

from tests.support import SMALL

TWO_MODELS = {
    "products": SMALL["products"] + "\nB2,hot_water,natural_gas,1,96,58,10",
    "orders": SMALL["orders"] + "\nO2,P,B2,2025-06-30,1",
}


def places(result, code):
    return [(row["source_file"], row["source_row"]) for row in result.findings(code)]


def test_a_co2_factor_beside_an_equal_total_is_a_tie_and_not_a_sum(calculate):
    result = calculate(factors=SMALL["factors"] + "\nsteel_plate,CN,2024,1.9,tCO2/t,invented")
    assert result.errors() == {("tied_factors", "factors.csv", 5, "value")}


def test_ids_that_nearly_match_are_warned_of(calculate):
    result = calculate(
        items="item_id,substance\nSTEEL_PLATE,stainless_steel\n0041,steel_plate\n0042,steel_plate",
        ledger="""date,plant_id,order_id,item_id,quantity,unit,supplier_id,workshop
        2024-03,P,O1,steel_plate,10,t,,
        2024-03,P,O1,0041,1,t,S1,
        2024-03,P,O1,0041,1,t,s01,
        2024-03,P,O1,0042,1,t,S2,
        2024-03,P,,electricity,10,MWh,,焊接车间
        2024-03,P,,electricity,10,MWh,,paint
        2024-03,P,,electricity,10,MWh,,Paint
        2024-03,P,,electricity,10,MWh,,drums""",
        supplier_reports="""report_id,supplier_id,item_id,value,unit,boundary,valid_from,valid_to
        R1,S1,0041,2,tCO2e/t,cradle_to_gate,2024-01-01,2024-12-31
        R2,S2,42,2,tCO2e/t,cradle_to_gate,2024-01-01,2024-12-31
        R3,Baosteel,0042,2,tCO2e/t,cradle_to_gate,2024-01-01,2024-12-31""",
        work_hours="order_id,workshop,date,hours\nO1,焊接,2024-03,5\nO1,paint,2024-03,5\nO1,drums,2024-03,5",
    )
    assert places(result, "item_spelt_differently") == [("items.csv", 2)]
    assert places(result, "report_spelt_differently") == [("supplier_reports.csv", 2), ("supplier_reports.csv", 3)]
    assert places(result, "report_supplier_unknown") == [("supplier_reports.csv", 4)]
    assert places(result, "unmatched_workshop") == [("work_hours.csv", 2), ("work_hours.csv", 3)]


def test_a_gap_is_told_beside_the_footprint_that_it_makes_incomplete(calculate):
    result = calculate(
        allow_incomplete=True,
        **TWO_MODELS,
        items="item_id,substance,stock_unit\nBOLT,steel_bar,件",
        ledger=SMALL["ledger"]
        + "\n2024-03,P,O2,BOLT,5,件\n2025-03,P,,X9,1,t"
        + "\n2024-03,P,O2,coke_oven_gas,1,m3" * 21
        + "\n2025-03,P,,electricity,1,MWh",
    )
    (gap,) = result.findings("incomplete_footprint")
    assert (gap["product_id"], gap["plant_id"], gap["period"], gap["source_row"]) == ("B2", "P", 2025, 4)
    assert gap["message"].endswith("BOLT, X9, coke_oven_gas.")
    (missing,) = result.findings("missing_factor")
    assert (missing["occurrences"], missing["substance"]) == (21, "coke_oven_gas")


def test_an_issue_that_cannot_be_weighed_casts_doubt_on_the_other_orders_shares(calculate):
    result = calculate(
        allow_incomplete=True,
        products=TWO_MODELS["products"],
        orders=TWO_MODELS["orders"].replace("2025", "2024"),
        bom="product_id,item_id,quantity,unit\nB,steel_plate,20,t\nB2,steel_plate,20,t",
        ledger=SMALL["ledger"] + "\n2024-03,P,O2,steel_plate,3,张\n2024-03,P,,steel_plate,25,t",
    )
    assert [(row["plant_id"], row["period"]) for row in result.findings("bill_balance_unknown")] == [("P", 2024)]
    assert result.pairs("SELECT order_id, cradle_to_gate_tco2e FROM order_footprints") == {"O1": None, "O2": None}


def test_a_factor_per_piece_needs_no_size_and_a_substance_may_be_called_materials(calculate):
    result = calculate(
        items="item_id,substance,stock_unit\nPUMP,materials,台",
        ledger=SMALL["ledger"] + "\n2024-03,P,O1,PUMP,2,台",
        factors="substance,kind,year,value,unit,source\nmaterials,material,2024,0.5,tCO2e/台,invented\n"
        "steel_plate,,2024,2,tCO2e/t,invented\nelectricity,,2024,0.5,tCO2e/MWh,invented",
    )
    assert not result.errors()
    rows = result.rows("FROM sensitivity WHERE boundary = 'cradle_to_gate' AND driver = 'materials'")
    assert [row["coefficient"] for row in rows] == approx([(20 + 1) / 26])


def test_a_supplier_that_is_nearly_a_power_plant_is_warned_of(calculate):
    result = calculate(
        plants="plant_id,region,kind\nP,CN-JS,\nC1,CN-JS,coal_power",
        ledger="date,plant_id,order_id,item_id,quantity,unit,supplier_id\n2024-03,P,O1,electricity,10,MWh,c-01",
    )
    assert [row["value"] for row in result.findings("power_plant_spelt_differently")] == ["c-01"]


def test_the_demo_has_one_row_per_driver_and_one_model_that_passes_and_one_that_fails(demo):
    with duckdb.connect(demo / "output" / "warehouse.duckdb", read_only=True) as release:
        drivers = release.sql("SELECT product_id, plant_id, period, boundary, driver FROM sensitivity").fetchall()
        verdicts = release.sql("SELECT verdict FROM green_verdicts WHERE verdict <> 'not_assessed'").fetchall()
    assert "limestone" in {row[-1] for row in drivers}
    assert len(set(drivers)) == len(drivers)
    assert sorted(verdicts) == [("fail",), ("pass",)]


def test_a_bill_needs_no_conversion_that_its_weights_do_not_use(calculate):
    # 2024 shares 8 t as 1 sheet to 3. In 2025 an order has no bill, so the bill of B3, in yet another unit, steers nothing.
    result = calculate(
        products=TWO_MODELS["products"] + "\nB3,hot_water,natural_gas,1,96,58,10\nB4,hot_water,natural_gas,1,96,58,10",
        orders=SMALL["orders"] + "\nO2,P,B2,2024-06-30,1\nO3,P,B3,2025-06-30,1\nO4,P,B4,2025-06-30,1",
        bom="product_id,item_id,quantity,unit\nB,steel_plate,1,张\nB2,steel_plate,3,张\nB3,steel_plate,1,瓶",
        ledger="date,plant_id,item_id,quantity,unit\n2024-03,P,steel_plate,8,t\n2025-03,P,steel_plate,6,t",
    )
    assert not result.errors()
    materials = result.pairs("SELECT order_id, materials_tco2e FROM order_footprints")
    assert materials == approx({"O1": 4, "O2": 12, "O3": 6, "O4": 6})


def test_a_bill_that_cannot_be_set_against_the_orders_issues_is_refused(calculate):
    result = calculate(
        bom="product_id,item_id,quantity,unit\nB,steel_plate,30,张",
        ledger=SMALL["ledger"] + "\n2024-03,P,,steel_plate,8,t",
    )
    assert result.errors() == {("bill_unit", "bom.csv", 2, "unit")}
