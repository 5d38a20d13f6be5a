"""Sources of emissions and their shares, against arithmetic by hand."""

from pytest import approx

from tests.power.plant import PLANT, sites, warned
from tests.support import case_tables

FOOTPRINTS = "SELECT plant_id, kgco2e_per_kwh FROM power_footprints"


def test_the_case_by_stage_and_gas(calculate):
    result = calculate(base=case_tables("coal"))
    footprint = result.one("FROM power_footprints")
    assert (footprint["status"], footprint["provisional"], footprint["basis"]) == ("complete", False, "energy")
    assert footprint["supply_percent"] == approx(100 * 0.0710175 / 0.80718697540025)
    assert (footprint["national_kgco2e_per_kwh"], footprint["national_year"]) == (0.924, 2024)
    per_kwh, coal_tj, diesel_tj = 0.9 / 3e6, 1300 * 20.9, 0.5 * 43.33
    assert result.pairs("SELECT gas, kg_per_kwh FROM power_gases") == {
        "co2": approx(per_kwh * ((coal_tj * 26.1 * 0.93 + diesel_tj * 20.2 * 0.98) * 44 / 12 + 13000)),
        "ch4": approx(per_kwh * (10 + (coal_tj * 1 + diesel_tj * 3) / 1000)),
        "n2o": approx(per_kwh * (coal_tj * 1.5 + diesel_tj * 0.6) / 1000),
        "co2e": None,
    }
    assert result.value("SELECT sum(kgco2e_per_kwh) FROM power_gases") == approx(0.80718697540025, rel=1e-9)
    assert result.value("SELECT sum(tco2e) / 3e6 FROM emission_lines") == approx(0.80718697540025, rel=1e-9)
    # 30,000 t of steel at 2.4 serve 30 years, of which one has generation.
    built = result.one("FROM power_reconciliation WHERE period = 2015")
    assert [built[f"{part}_tco2e"] for part in ("electricity", "co_products", "other_years")] == approx(
        [2160, 240, 69600]
    )
    # Coal: its supply, and its combustion with both other gases.
    coal_t = 1.3e6 * 0.18 + coal_tj * (26.1 * 0.93 * 44 / 12 + (27.9 + 1.5 * 273) / 1000)
    after = result.value("SELECT footprint_after FROM sensitivity WHERE driver = 'bituminous_coal'")
    assert after == approx(0.80718697540025 - 0.1 * per_kwh * coal_t)
    spread = result.one("FROM uncertainty")
    assert spread["simulated_low"] < 0.807 < spread["simulated_high"]


def test_mine_methane(calculate):
    result = calculate(
        base=sites("SHALLOW", "EDGE", "DEEP", "OPEN", "REPORTED"),
        ledger="""date,plant_id,item_id,quantity,unit,supplier_id,stage
        2024-06,SHALLOW,烟煤,1000,t,M0,operation
        2024-06,EDGE,bituminous_coal,1000000,kg,M1,
        2024-06,DEEP,bituminous_coal,1000,t,M2,
        2024-06,OPEN,bituminous_coal,1000,t,M3,
        2024-06,REPORTED,bituminous_coal,1000,t,M4,""",
        coal_mines="""item_id,supplier_id,period,depth_m,mining_m3_per_t,post_mining_m3_per_t,used_percent,flared_percent
        烟煤,,,199,,,,
        bituminous_coal,M1,,400,,,,
        bituminous_coal,M2,,100,,,,
        bituminous_coal,M2,2024,401,,,40,20
        bituminous_coal,M3,,,1,0.5,,""",
        supplier_reports="""report_id,supplier_id,item_id,value,unit,boundary,valid_from,valid_to
        R,M4,bituminous_coal,0.3,tCO2e/t,cradle_to_gate,2024-01-01,2024-12-31""",
    )
    tco2e_per_m3_per_t = 1000 * 0.67e-3 * 27.9
    assert result.pairs("SELECT plant_id, supply_kgco2e_per_kwh * 2300 FROM power_footprints") == approx(
        {
            "SHALLOW": 100 + (10 + 0.9) * tco2e_per_m3_per_t,
            "EDGE": 100 + (18 + 2.5) * tco2e_per_m3_per_t,
            "DEEP": 100 + (25 * 0.4 + 4) * tco2e_per_m3_per_t + 25 * 0.2 * 0.67 * 44 / 16,
            "OPEN": 100 + 1.5 * tco2e_per_m3_per_t,
            "REPORTED": 300,
        }
    )
    methane = result.one("FROM power_gases WHERE plant_id = 'OPEN' AND gas = 'ch4'")
    assert (methane["direct_kg_per_kwh"], methane["indirect_kg_per_kwh"]) == (0, approx(1.5 * 0.67 / 2300))
    assert result.value("SELECT sum(t_per_unit) FROM line_factors WHERE plant_id = 'DEEP'") == 1


def test_flue_gas_cleaning_capture_and_biomass(calculate):
    result = calculate(
        base=PLANT,
        ledger=PLANT["ledger"]
        + "\n2024-06,C,limestone,50,t\n2024-06,C,urea,3,t\n2024-07,C,co2_captured,230,t\n2024-07,C,wood_chips,10,t",
        power_items="item_id,period,carbonate_percent,process_tco2_per_t\nlimestone,,50,\n石灰石,2024,90,\nurea,,,0.7",
    )
    waste = result.pairs("SELECT substance, tco2e FROM emission_lines WHERE stage = 'waste'")
    assert waste == approx({"limestone": 50 * 0.9 * 0.44, "urea": 2.1, "co2_captured": -230})
    footprint = result.one("FROM power_footprints")
    assert footprint["captured_kgco2e_per_kwh"] == approx(-0.1)
    assert footprint["waste_kgco2e_per_kwh"] == approx((19.8 + 2.1 - 230) / 2300)
    # 0.156 TJ of wood: 112 t of CO2 per TJ stand apart; 30 kg of CH4 and 4 kg of N2O count.
    assert footprint["biogenic_kgco2e_per_kwh"] == approx(0.156 * 112 / 2300)
    assert footprint["operation_kgco2e_per_kwh"] == approx((2200 + 0.156 * (30 * 27.9 + 4 * 273) / 1000) / 2300)


def test_the_bases_side_by_side(calculate):
    result = calculate(
        base=sites("C", "V"),
        generation="""plant_id,date,unit_id,delivered_mwh,heat_sold_gj,heat_share_percent,heat_temp_c,electricity_revenue,heat_revenue
        C,2024-06,1,1000,2400,20,313.15,400,100
        C,2024-06,2,1000,400,5,313.15,400,20
        V,2024-06,,2300,,,,900,""",
        by_products="plant_id,date,name,mass_t,revenue\nC,2024-06,fly ash,100,60\nC,2024-07,gypsum,40,20\nV,2024-06,fly ash,200,100",
        power_plants="plant_id,allocation_basis,justification\nV,经济价值,the ash is sold under contract",
    )
    shares = result.pairs("SELECT basis, share FROM power_allocations WHERE plant_id = 'C' AND output = 'electricity'")
    # The units put out 6,000 and 4,000 GJ. At twice the ambient 293.15 K, half of the heat is exergy.
    assert shares == approx(
        {
            "heat_share": 0.6 * 0.8 + 0.4 * 0.95,
            "energy": 0.72,
            "exergy": 7200 / 8600,
            "value": 0.8,
            "electricity_only": 1,
        }
    )
    assert result.pairs(FOOTPRINTS) == approx({"C": 2300 * 0.86 / 2000, "V": 0.9})
    carried = result.pairs(
        "SELECT concat(plant_id, ' ', output), sum(footprint) FROM power_allocations WHERE declared GROUP BY 1"
    )
    assert carried["C heat"] == approx(1000 * 2300 * 0.14 / 2800)
    assert (carried["C by_product"], carried["V by_product"]) == (0, approx(1000 * 230 / 200))
    totals = result.rows("SELECT sum(tco2e) AS tco2e FROM power_allocations GROUP BY plant_id, basis")
    assert [row["tco2e"] for row in totals] == approx([2300] * 10)


def test_years(calculate):
    result = calculate(
        base=PLANT,
        ledger="""date,plant_id,item_id,quantity,unit,service_years
        2021-12,C,steel_plate,345,t,3
        2021-12,C,bituminous_coal,3,t,3
        2020-06,C,bituminous_coal,1000,t,
        2021-06,C,bituminous_coal,1000,t,
        2022-06,C,bituminous_coal,10,t,
        2024-06,C,bituminous_coal,1000,t,
        2199-06,C,bituminous_coal,1000,t,""",
        generation="plant_id,date,delivered_mwh\nC,2021-06,2300\nC,2022-06,0\nC,2023-06,2300\nC,2024-06,2300\nC,2025-06,2300\nC,2199-06,2300",
    )
    built = 0.1 + 0.001
    assert result.pairs("SELECT period, kgco2e_per_kwh FROM power_footprints") == {
        2021: approx(1 + built), 2022: None, 2023: approx(built), 2024: approx(1), 2025: None, 2199: approx(1),
    }  # fmt: skip
    states = result.pairs("SELECT period, concat(status, if(provisional, '*', '')) FROM power_footprints")
    assert (states[2022], states[2025], states[2199]) == ("incomplete", "incomplete", "complete*")
    assert result.errors() == set()
    assert warned(result) == {
        ("year_without_generation", "C", 2020),
        ("no_delivered_power", "C", 2022),
        ("no_fuel", "C", 2023),
        ("no_fuel", "C", 2025),
    }
    assert result.findings("year_without_generation")[0]["source_row"] == 4


def test_a_missing_factor_is_not_zero(calculate):
    tables = sites("C", "D")
    result = calculate(base=tables, ledger=tables["ledger"] + "\n2024-06,C,mystery,1,t", allow_incomplete=True)
    assert result.errors() == set()
    assert result.pairs(FOOTPRINTS) == {"C": None, "D": approx(1)}
    footprint = result.one("FROM power_footprints WHERE plant_id = 'C'")
    assert (footprint["status"], footprint["supply_kgco2e_per_kwh"], footprint["operation_percent"]) == (
        "incomplete",
        None,
        None,
    )
