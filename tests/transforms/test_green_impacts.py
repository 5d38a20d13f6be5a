"""Impacts by T/CEEIA 536. Expected values are worked by hand from its B.3.2.8 and Table B.8."""

from pytest import approx

from tests.support import SMALL, case_tables

CLIMATE = "SELECT stage, value FROM impacts WHERE impact = 'climate_change'"
OXIDANTS = "SELECT stage, value FROM impacts WHERE impact = 'photochemical_oxidants'"
STAGES = ("materials", "production", "transport", "installation", "use", "end_of_life")
TESTS = "product_id,pollutant,concentration_mg_m3,oxygen_percent,flue_gas_m3_h,document,date"


def test_the_papers_boiler_runs_a_quarter_longer_and_passes_nothing_without_evidence(calculate):
    paper = calculate(base=case_tables("paper"))
    known = {"materials": 141_840, "production": 17_270, "use": 1.25 * 322_492_940}
    assert paper.pairs(CLIMATE) == approx(dict.fromkeys(STAGES) | known)
    assert paper.pairs(OXIDANTS) == dict.fromkeys(STAGES)
    assert paper.pairs("SELECT verdict, count(*) FROM green_indicators GROUP BY ALL") == {"not_assessed": 26}
    assert paper.value("SELECT count(*) FROM green_indicators WHERE clause LIKE '4.1.%'") == 12
    assert paper.value("SELECT verdict FROM green_verdicts") == "not_assessed"


def test_the_hours_are_the_standards_whatever_the_model_says(calculate):
    calculated = calculate(
        products="""product_id,kind,fuel,rated_power_mw,efficiency_percent,auxiliary_kw,hours_per_year,years,load_percent
            WATER,hot_water,electricity,1,100,10,8000,10,
            OIL,thermal_oil,electricity,1,100,10,,,50
            BARE,hot_water,electricity,,,,,,""",
        orders="order_id,plant_id,product_id,completed,units\nO1,P,WATER,2024-06,2\nO2,P,OIL,2024-06,1\nO3,P,BARE,2024-06,1",
        ledger="""date,plant_id,order_id,item_id,quantity,unit,stage
            2024-03,P,O1,steel_plate,4,t,use
            2024-03,P,O3,steel_plate,4,t,use""",
    )
    use = calculated.pairs("SELECT product_id, value FROM impacts WHERE impact = 'climate_change' AND stage = 'use'")
    # 60,000 h × (load × 1 MW + 10 kW) × 500 kg/MWh; the spares, 2 t a boiler, do not grow with the hours.
    assert use == approx({"WATER": 60_000 * 0.71 * 500 + 4000, "OIL": 60_000 * 0.51 * 500, "BARE": None})


def test_lines_fall_into_six_stages_and_gases_take_table_b8(calculate):
    calculated = calculate(
        ledger="""date,plant_id,order_id,item_id,quantity,unit,stage
            2024-03,P,O1,steel_plate,10,t,
            2024-03,P,O1,resin,1,t,
            2024-03,P,O1,ch4,1,kg,
            2024-03,P,O1,n2o,1,kg,
            2024-03,P,O1,sf6,1,kg,
            2024-03,P,O1,hfc_32,1,kg,
            2024-03,P,O1,electricity,2,MWh,installation
            2024-03,P,O1,steel_plate,1,t,installation""",
        transport="""date,plant_id,order_id,leg,mode,mass_t,distance_km
            2024-03,P,,inbound,lorry,10,100
            2024-06,P,O1,outbound,lorry,10,300
            2024-06,P,O1,,lorry,1,100""",
        factors="""substance,kind,gas,process,year,value,unit,source
            steel_plate,,,,2024,2,tCO2e/t,invented
            steel_plate,,,disposal,2024,0.1,tCO2e/t,invented
            electricity,,,,2024,0.5,tCO2e/MWh,invented
            lorry,transport,,,2024,0.1,kgCO2e/tkm,invented
            resin,material,co2,,2024,1000,kg/t,invented
            resin,material,ch4,,2024,10,kg/t,invented
            resin,material,n2o,,2024,273,kgCO2e/t,invented""",
        end_of_life="product_id,substance,handled_t,recovered_t\nB,steel_plate,9,9",
    )
    climate = calculated.pairs(CLIMATE)
    del climate["use"]
    assert climate == approx(
        {
            "materials": 20_000 + (1000 + 10 * 25 + 273) + 100,  # the N2O is known only as CO2e
            "production": 25 + 296 + 22_200 + 770,  # Table B.8 has no HFC-32
            "transport": 310,
            "installation": 1000 + 2000,
            "end_of_life": 900 - 18_000,
        }
    )
    coverage = calculated.value("SELECT coverage_percent FROM impacts WHERE stage = 'materials' AND value > 0")
    assert coverage == approx(100 * 1250 / 21_623)


def test_burnt_methane_is_recharacterised(calculate):
    calculated = calculate(
        settings="[combustion]\ninclude_ch4_n2o = true",
        ledger="date,plant_id,order_id,item_id,quantity,unit\n2024-03,P,O1,natural_gas,1,10^4m3",
    )
    # 0.3893 TJ at 1 kg of CH4 and 0.1 kg of N2O each.
    assert calculated.pairs(CLIMATE)["production"] == approx(3000 + 21_621.3 + 0.3893 * (25 + 29.6), abs=0.05)


def test_oxidants_come_from_releases_factors_and_the_stack_test(calculate):
    calculated = calculate(
        ledger=SMALL["ledger"] + "\n2024-03,P,O1,c2h4,2,kg\n2024-03,P,O1,nox,100,kg\n2024-03,P,O1,particulate,50,kg",
        factors="""substance,gas,region,year,value,unit,source
            steel_plate,,CN,2024,2,tCO2e/t,invented
            steel_plate,so2,CN,2024,3,kg/t,invented
            steel_plate,so2,CN,2019,9,kg/t,invented and older
            steel_plate,co,CN,2024,1,kg/m2,invented and per area
            electricity,,CN,2024,0.5,tCO2e/MWh,invented
            electricity,nox,CN,2024,0.2,g/kWh,invented
            natural_gas,,CN,2024,3,tCO2e/10^4m3,invented""",
        emission_tests=f"""{TESTS}
            B,nox,90,5,1000,old,2023-01
            B,nox,40,5,1000,new,2024-01
            B,nox,60,5,1000,new,2024-01
            B,co,10,5,1000,new,2024-01
            B,so2,10,5,,no flow,2024-01""",
    )
    stack = 1000 * 0.7 * 60_000 / 1e6 * (50 * 0.028 + 10 * 0.027)
    known = {"materials": 30 * 0.048, "production": 2 + (100 + 2) * 0.028, "use": stack + 600 * 0.2 * 0.028}
    assert calculated.pairs(OXIDANTS) == approx(dict.fromkeys(STAGES) | known)
    assert calculated.pairs(CLIMATE)["production"] == approx(5000)
    assert [row["source_row"] for row in calculated.findings("pollutant_factor_unused")] == [5]


def test_a_missing_factor_leaves_its_stage_unknown(calculate):
    calculated = calculate(allow_incomplete=True, ledger=SMALL["ledger"] + "\n2024-03,P,O1,X-1,1,t")
    climate = calculated.pairs(CLIMATE)
    assert (climate["materials"], climate["production"]) == (None, approx(5000))


def test_the_mass_cut_off_is_strict_and_spares_nothing_hazardous(calculate):
    calculated = calculate(
        ledger=SMALL["ledger"]
        + "\n2024-03,P,O1,scrap_metal,980.1,kg\n2024-03,P,O1,tap_water,90,t\n2024-03,P,O1,wastewater,90,t",
        green_omissions="""product_id,description,kind,mass_kg,hazardous
            B,below,auxiliary_material,29.9,
            B,at,auxiliary_material,30,
            B,toxic,auxiliary_material,0.01,yes
            B,unweighed,auxiliary_material,,
            B,waste below,solid_waste,9.9,
            B,waste at,solid_waste,10,
            B,road,infrastructure,,
            B,steel,raw_material,1,
            B,gas,energy,,""",
    )
    within = calculated.pairs("SELECT description, within_rules FROM green_cutoff_checks")
    allowed = dict.fromkeys(("below", "waste below", "road"), True)
    assert within == allowed | {"unweighed": None} | dict.fromkeys(("at", "toxic", "waste at", "steel", "gas"), False)
    assert {row["value"] for row in calculated.findings("green_cutoff_exceeded")} == set(within) - set(allowed)
