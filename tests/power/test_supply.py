"""A boiler works that has its electricity from one of the workspace's power plants."""

from pytest import approx

from tests.power.plant import PLANT, warned
from tests.support import SMALL

# The plant's footprint is 1 in 2024 and 1.15 in 2023. In 2022 it has no fuel, and in 2021 no generation.
BOTH = SMALL | PLANT | {
    "plants": PLANT["plants"] + "\nP,CN-JS,",
    "factors": SMALL["factors"] + "\nbituminous_coal,CN,2024,0.1,tCO2e/t,invented",
    "generation": PLANT["generation"] + "\nC,2023-06,2000\nC,2022-06,2000",
}  # fmt: skip
LEDGER = """date,plant_id,order_id,item_id,quantity,unit,supplier_id,green_quantity,service_years
    2022-06,C,,steel_plate,1,t,,,
    2023-06,C,,bituminous_coal,1000,t,,,
    2024-06,C,,bituminous_coal,1000,t,,,
    2024-03,P,O1,steel_plate,10,t,C,,
    """


def test_each_line_takes_the_result_of_its_own_year(calculate):
    result = calculate(
        base=BOTH,
        ledger=LEDGER
        + """2024-03,P,,electricity,12000,kWh,C,2000,
        2023-12,P,O1,electricity,20,MWh,C,,
        2024-03,P,O1,electricity,4,MWh,GRID,,
        2024-03,P,O1,heat,100,GJ,C,,
        2021-03,P,O1,electricity,10,MWh,C,,""",
        supplier_reports="""report_id,supplier_id,item_id,value,unit,boundary,valid_from,valid_to
        R,C,electricity,0.9,kgCO2e/kWh,cradle_to_gate,2021-01-01,2021-12-31""",
    )
    assert result.errors() == set()
    footprint = result.one("FROM footprints")
    assert (footprint["materials_tco2e"], footprint["production_tco2e"]) == approx((20, 10 + 23 + 2 + 11 + 9))
    assert footprint["primary_data_percent"] == approx(100 * 33 / 75)
    assert result.value("SELECT tco2e FROM ledger WHERE quantity = 12000") == approx(10)
    # The boiler's own power in use is the customer's, and stays on the grid.
    assert result.value(
        "SELECT factor_tco2e_per_unit FROM emission_lines WHERE category = 'auxiliary_power'"
    ) == approx(0.5)
    assert {found for found in warned(result) if found[0].startswith("power_")} == {
        ("power_result_unused", "P", 2024),
        ("power_result_doubtful", "P", 2024),  # its energy use fell by 13 %
    }


def test_a_year_without_a_result_is_a_gap(calculate):
    ledger = LEDGER + "2022-03,P,O1,electricity,1,MWh,C,,\n2021-03,P,O1,electricity,1,MWh,C,,"
    assert calculate(base=BOTH, ledger=ledger).errors() == {
        ("no_power_result", "ledger.csv", row, "supplier_id") for row in (6, 7)
    }
    footprint = calculate(base=BOTH, ledger=ledger, allow_incomplete=True).one("FROM footprints")
    assert (footprint["status"], footprint["cradle_to_gate_tco2e"]) == ("incomplete", None)
