from pytest import approx

from tests.power.plant import PLANT, sites, warned
from tests.support import SMALL
from transforms.catalogue import checks


def test_balances_of_mass_and_energy(calculate):
    ledger = (
        "date,plant_id,item_id,quantity,unit,service_years\n2024-06,C,tap_water,9000,t,\n2024-06,C,steel_plate,900,t,30"
    )
    for year, coal_t, ash_t in ((2021, 1000, 150), (2022, 1000, 149), (2023, 1100, 220), (2024, 1200, 0)):
        ledger += f"\n{year}-06,C,bituminous_coal,{coal_t},t,\n{year}-06,C,fly_ash,{ash_t},t,"
    result = calculate(
        base=PLANT,
        ledger=ledger,
        generation="plant_id,date,delivered_mwh\n" + "\n".join(f"C,{year}-06,2300" for year in range(2021, 2025)),
        by_products="plant_id,date,name,mass_t\nC,2024-06,fly ash,312",
        power_items="item_id,ash_percent\nbituminous_coal,20",
    )
    assert result.pairs("SELECT period, mass_loss_percent FROM power_balances") == approx(
        {2021: 5, 2022: 5.1, 2023: 0, 2024: -6}
    )
    assert result.pairs("SELECT period, energy_change_percent FROM power_balances") == {
        2021: None, 2022: approx(0), 2023: approx(10), 2024: approx(100 * (1200 / (3100 / 3) - 1)),
    }  # fmt: skip
    assert warned(result) == {
        ("mass_imbalance", "C", 2022),
        ("mass_imbalance", "C", 2024),
        ("energy_use_changed", "C", 2024),
    }


def test_cut_off(calculate):
    tables = sites("C", "MANY", "BIG", "PLAIN")
    # 23 t of 2,323 are under 1 %, and 24 t of 2,324 are over. Six of 21 t are each under, and 5.2 % together.
    many = "".join(f"\nMANY,operation,process,part {number},,21,no,small" for number in range(6))
    result = calculate(
        base=tables,
        ledger=tables["ledger"] + "\n2024-06,C,fly_ash,197.5,t",
        power_omissions="""plant_id,stage,kind,description,mass_t,estimate_tco2e,hazardous,reason
        C,supply,auxiliary,light,0.9,1,no,small
        C,supply,auxiliary,heavy,1,1,no,small
        C,waste,solid_waste,little,0.5,0,no,small
        C,waste,solid_waste,much,2,0,no,small
        C,supply,auxiliary,acid,0.001,0,yes,small
        C,operation,energy,petrol,,0,no,small
        C,supply,raw_material,gangue,,0,no,small
        C,waste,emission,dust,,0,no,small
        C,operation,infrastructure,roads,,500,no,allowed
        BIG,transport,process,barges,,24,no,small"""
        + many,
        omissions="""plant_id,stage,description,estimate_tco2e,reason
        PLAIN,waste,non-hazardous packaging,23,small
        PLAIN,supply,废脱硝催化剂,0,small
        PLAIN,supply,Liquid ammonia,0,small""",
    )
    assert result.pairs("SELECT description, broken_rule FROM power_cutoff_checks") == {
        "light": None, "heavy": "c", "little": None, "much": "e", "acid": "h", "petrol": "a", "gangue": "b", "dust": "d",
        "roads": None, "barges": "f", "non-hazardous packaging": None, "废脱硝催化剂": "h", "Liquid ammonia": "h",
    } | {f"part {number}": "f" for number in range(6)}  # fmt: skip
    assert {(code, plant_id) for code, plant_id, _ in warned(result)} == {
        ("cutoff_exceeded", "C"), ("cutoff_exceeded", "MANY"), ("cutoff_exceeded", "BIG"),
        ("hazardous_omission", "C"), ("hazardous_omission", "PLAIN"),
    }  # fmt: skip
    assert len(result.findings("mass_balance_unknown")) == 4


def test_doubtful_input_is_warned_of(calculate):
    tables = sites("PART", "DRY", "SCALE", "LIME", "TWICE", "MINE", "SELF")
    result = calculate(
        base=tables,
        ledger=tables["ledger"].replace("unit", "unit,stage,supplier_id").replace(",t", ",t,,")
        + """
        2024-06,LIME,urea,1,t,,
        2024-06,TWICE,limestone,1,t,,
        2024-06,TWICE,co2,1,t,waste,
        2024-06,MINE,lignite,1,t,,
        2024-06,TWICE,anthracite,1,t,,
        2024-06,SELF,electricity,1,MWh,,SELF""",
        generation="""plant_id,date,delivered_mwh,heat_sold_gj,heat_share_percent
        PART,2024-06,1000,400,5
        PART,2024-07,1000,2400,
        DRY,2024-06,2300,,10
        SCALE,2024-06,230,,
        LIME,2024-06,2300,30,0.3
        TWICE,2024-06,2300,,
        MINE,2024-06,2300,,
        SELF,2024-06,2300,,""",
        power_items="item_id,carbonate_percent\nlimestone,0.9\nlimeston,90",
        coal_mines="item_id,depth_m\nanthracite,300",
        factors="substance,gas,year,value,unit,source\nbituminous_coal,,2024,0.1,tCO2e/t,invented\n"
        "anthracite,co2,2024,50,kg/t,invented\nanthracite,ch4,2024,9,kg/t,invented",
    )
    assert {(code, plant_id) for code, plant_id, _ in warned(result)} == {
        ("partial_heat_share", "PART"), ("heat_share_without_heat", "DRY"), ("implausible_efficiency", "SCALE"),
        ("process_co2_missing", "LIME"), ("process_co2_twice", "TWICE"), ("mine_methane_missing", "MINE"),
        ("power_result_unused", "SELF"), ("mine_methane_twice", "TWICE"),
    }  # fmt: skip
    assert [result.findings(code)[0]["source_row"] for code in ("percent_fraction", "unused_power_row")] == [2, 3]
    share = result.value("SELECT electricity_share FROM power_footprints WHERE plant_id = 'PART'")
    assert share == approx((0.95 * 4000 + 3600) / 10_000)


def test_bad_input_is_refused_at_its_row(calculate):
    result = calculate(
        plants="plant_id,region,kind\nP,CN,\nC,CN,coal_power\nD,CN,coal_power",
        ledger=SMALL["ledger"]
        + """
        2024-06,C,O1,bituminous_coal,1000,t
        2024-06,P,O1,co2_captured,1,t
        2024-06,C,,co2_captured,-5,t
        2024-06,D,,co2_captured,5,t""",
        generation="""plant_id,date,delivered_mwh,heat_sold_gj,heat_share_percent
        P,2024-06,1,,
        X,2024-06,1,,
        C,2024-06,1000,400,0.1
        D,2024-06,1000,400,100""",
        by_products="plant_id,date,name,mass_t\nP,2024-06,ash,1",
        power_plants="plant_id,allocation_basis,valid_from,valid_to\nC,value,,\nD,exergy,2025-01-01,2024-01-01",
        coal_mines="item_id,depth_m,used_percent,flared_percent\nlignite,,,\n褐煤,300,60,50",
        power_items="item_id,carbonate_percent,process_tco2_per_t\nlimestone,90,0.4",
        power_omissions="plant_id,stage,kind,description,estimate_tco2e,hazardous,reason\nC,supply,auxiliary,bags,1,no,small",
    )
    assert result.errors() == {
        ("power_line_with_order", "ledger.csv", 4, "order_id"),
        ("capture_at_works", "ledger.csv", 5, "item_id"),
        ("impossible_capture", "ledger.csv", 7, "quantity"),
        ("impossible_capture", "ledger.csv", 6, "quantity"),
        ("not_a_power_plant", "generation.csv", 2, "plant_id"),
        ("not_a_power_plant", "generation.csv", 3, "plant_id"),
        ("not_a_power_plant", "by_products.csv", 2, "plant_id"),
        ("bad_heat_share", "generation.csv", 4, "heat_share_percent"),
        ("bad_heat_share", "generation.csv", 5, "heat_share_percent"),
        ("basis_lacks_data", "power_plants.csv", 2, "allocation_basis"),
        ("basis_lacks_data", "power_plants.csv", 3, "allocation_basis"),
        ("basis_unjustified", "power_plants.csv", 2, "justification"),
        ("reversed_validity", "power_plants.csv", 3, "valid_to"),
        ("bad_mine", "coal_mines.csv", 2, "depth_m"),
        ("bad_mine", "coal_mines.csv", 3, "flared_percent"),
        ("duplicate_key", "coal_mines.csv", 2, "item_id"),
        ("duplicate_key", "coal_mines.csv", 3, "item_id"),
        ("bad_reagent", "power_items.csv", 2, "process_tco2_per_t"),
        ("omission_lacks_mass", "power_omissions.csv", 2, "mass_t"),
    }


def test_power_plants_alone_need_generation(calculate):
    assert calculate(base=PLANT, generation=None).errors() == {("no_generation", "generation.csv", None, None)}


def test_lost_emissions_stop_the_run(calculate):
    result = calculate(base=PLANT)
    (check,) = (check for check in checks() if check.code == "power_not_reconciled")
    leaking = result.engine.variant(
        {"emission_lines": "SELECT * REPLACE (tco2e * 0.999999 AS tco2e) FROM emission_lines"}
    )
    leaking.ensure("power_reconciliation")
    assert leaking.frame(check.sql)["accounted"].to_list() == approx([2299.9977], abs=1e-6)
    assert result.rows("FROM power_reconciliation") and result.engine.frame(check.sql).is_empty()
