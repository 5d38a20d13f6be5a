import math

from pytest import approx

from tests.support import SMALL

QUALITY = "driver,applies_to,statistical,temporal,reliability,geographical,technological,uncertainty_percent\n"
BEST = 196 * math.sqrt(0.0006)


def test_the_papers_table_3(cases):
    paper = cases["paper"]
    sources = paper.pairs(
        "SELECT source, uncertainty_percent FROM uncertainty_sources WHERE boundary = 'cradle_to_grave'"
    )
    assert [sources[name] for name in ("materials", "electricity", "natural_gas")] == approx(
        [27.07, 14.34, 6.91], abs=0.005
    )
    overall = paper.one("FROM uncertainty WHERE boundary = 'cradle_to_grave'")
    assert overall["propagated_percent"] == approx(6.76, abs=0.005)
    assert (overall["simulated_percent"], overall["draws"]) == (approx(6.76, abs=0.15), 10_000)


def test_simulation_agrees_with_propagation_for_boilers_and_power(cases):
    for row in cases["works"].rows("FROM uncertainty") + cases["coal"].rows("FROM uncertainty"):
        assert row["simulated_mean"] == approx(row["footprint"], rel=1e-3)
        assert row["simulated_low"] < row["footprint"] < row["simulated_high"]
        assert row["simulated_percent"] == approx(row["propagated_percent"], rel=0.05)


def test_another_product_and_a_split_line_move_no_interval(calculate):
    intervals = "SELECT propagated_percent, simulated_mean, simulated_low, simulated_high FROM uncertainty WHERE product_id = 'B' ORDER BY boundary"
    header, *factors = SMALL["factors"].splitlines()
    changed = calculate(
        products=SMALL["products"] + "\nA,hot_water,diesel,2,90,80,5",
        orders=SMALL["orders"] + "\nO0,P,A,2023-06-30,1",
        factors="\n".join([header, "aluminium_sheet,CN,2020,9,tCO2e/t,invented", *factors]),
        ledger="""date,plant_id,order_id,item_id,quantity,unit,supplier_id
        2023-03-01,P,O0,aluminium_sheet,3,t,
        2023-03-01,P,O0,steel_plate,3,t,
        2024-03-01,P,O1,steel_plate,4,t,S1
        2024-04-01,P,O1,steel_plate,6000,kg,S2
        2024-03-01,P,O1,electricity,10,MWh,""",
    )
    assert changed.rows(intervals) == [approx(row, rel=1e-12) for row in calculate().rows(intervals)]


def test_scores_derived_quality_and_the_spread_of_fuel_supply(calculate):
    small = calculate(
        factors="\n".join(SMALL["factors"].splitlines()[:3]),
        ledger=SMALL["ledger"] + "\n2024-03-01,P,O1,forgings,1,t",
        data_quality=QUALITY + "电力,factor,4,3,2,1,5,\nelectricity,activity,1,1,1,1,1,2",
    )
    quality = {(row["substance"], row["category"]): row for row in small.rows("FROM line_quality")}

    def judged(*line):
        return [quality[line][column] for column in ("factor_from", "derived_scores", "factor_percent")]

    # Pedigree 2 for completeness, 3 for age, 4 for reliability, 5 for geography, 1 for technology.
    scored = 196 * math.sqrt(0.0006 + 0.0001 + 0.002 + 0.008 + 0.002)
    assert judged("electricity", "electricity") == ["scores", None, approx(scored)]
    assert quality["electricity", "electricity"]["activity_percent"] == 2
    generic = 196 * math.sqrt(0.0006 + 0.0006 + 0.002 + 0.0006)
    assert judged("steel_plate", "material") == ["derived", "3 5 3 5 4", approx(generic)]
    proxy = 196 * math.sqrt(0.0006 + 0.002 + 0.0002 + 0.008 + 0.04)
    assert judged("forgings", "material") == ["derived", "2 4 2 5 2", approx(proxy)]
    assert judged("natural_gas", "combustion") == ["derived", "5 5 5 5 5", approx(BEST)]
    origin, _, spread = judged("natural_gas", "fuel_supply")
    assert (origin, math.exp(2 * spread / 100)) == ("spread", approx(9))
    first = small.one("FROM data_priorities WHERE boundary = 'cradle_to_grave' AND rank = 1")
    assert (first["action"], first["substance"]) == ("replace_proxy", "natural_gas")


def test_a_credit_cancels_its_materials_error_and_a_supplier_is_named(calculate):
    small = calculate(
        products="product_id,kind,fuel,rated_power_mw,auxiliary_kw\nB,hot_water,waste_heat,1,0",
        ledger="date,plant_id,order_id,item_id,quantity,unit,supplier_id\n"
        "2024-03-01,P,O1,steel_plate,7.5,t,S1\n2024-03-01,P,O1,steel_plate,2.5,t,S2\n2024-03-01,P,O1,copper,5,t,",
        factors=SMALL["factors"] + "\ncopper,CN,2024,2,tCO2e/t,invented",
        end_of_life="product_id,substance,handled_t,recovered_t\nB,steel_plate,10,9",
        data_quality=QUALITY + "materials,activity,,,,,,0\nmaterials,factor,,,,,,30\ncopper,factor,,,,,,3",
    )
    steel = small.one("FROM uncertainty_sources WHERE source = 'materials' AND boundary = 'cradle_to_grave'")
    assert (steel["contribution"], steel["uncertainty_percent"]) == approx((2 / 201.6, 30))
    # 20 t ± 30 % and 10 t ± 3 %; copper takes its activity's 0 % from the row for materials.
    for table in ("data_priorities", "plant_data_priorities"):
        asked = small.rows(f"FROM {table} WHERE boundary = 'cradle_to_gate' ORDER BY rank")
        assert [(row["action"], row["supplier_id"]) for row in asked] == [
            ("ask_supplier", "S1"),
            ("ask_supplier", "S2"),
        ]
        assert asked[0]["uncertainty_percent"] == approx(math.hypot(20 * 30, 10 * 3) / 30)
        assert asked[0]["uncertainty_percent_after"] == approx(math.hypot(15 * BEST + 5 * 30, 10 * 3) / 30)


def test_faulty_data_quality_is_refused_by_row(calculate):
    rows = "stel,factor,,,,,,5\nmaterials,factor,5,5,5,,5,\nelectricity,factor,,,,,,5\n电力,factor,,,,,,6\nheat,factor,6,5,5,5,5,"
    assert calculate(data_quality=QUALITY + rows).errors() == {
        ("unknown_driver", "data_quality.csv", 2, "driver"),
        ("incomplete_quality", "data_quality.csv", 3, "uncertainty_percent"),
        ("duplicate_key", "data_quality.csv", 4, "driver"),
        ("duplicate_key", "data_quality.csv", 5, "driver"),
        ("out_of_range", "data_quality.csv", 6, "statistical"),
    }
