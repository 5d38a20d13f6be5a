import pytest
from pytest import approx

from tests.support import SMALL

HEAD = "substance,kind,region,technology,year,value,unit,source,gas"
ALLOY = "date,plant_id,order_id,item_id,quantity,unit,supplier_id\n2024-03-01,P,O1,A,1,t,S"
REPORTS = "report_id,supplier_id,item_id,value,unit,boundary,includes_recycling_credit,third_party_verified,traceable,valid_from,valid_to"
MATERIALS = "SELECT materials_tco2e FROM footprints"


def alloy(calculate, *factors, technology="", **tables):
    """One tonne of an own material; each factor is `region,technology,year,value`."""
    rows = [f"alloy,material,{factor},tCO2e/t,invented," for factor in factors]
    items = f"item_id,substance,technology\nA,alloy,{technology}"
    return calculate(factors="\n".join([HEAD, *rows]), items=items, ledger=ALLOY, **tables)


@pytest.mark.parametrize(
    ("winner", "loser", "technology"),
    [
        ("CN-JS,,2010", "CN,,2024", ""),
        ("CN,eaf,2010", "CN-JS,,2024", "EAF"),
        ("DE,,2010", ",,2024", ""),
        ("CN,,2010", "CN,BOF,2024", "EAF"),
        ("CN,BOF,2010", "DE,EAF,2024", "EAF"),
        ("CN,,2015", "CN,,2025", ""),
        ("CN,,2024", "CN,,2023", ""),
        ("CN,,2025", "CN,,2026", ""),
    ],
)
def test_order_of_factors(calculate, winner, loser, technology):
    assert alloy(calculate, f"{loser},9", f"{winner},3", technology=technology).value(MATERIALS) == 3


def test_a_tie_is_an_error_only_between_different_values(calculate):
    assert alloy(calculate, "DE,,2024,3", "US,,2024,4").errors() == {("tied_factors", "factors.csv", 2, "value")}
    same = alloy(calculate, "DE,,2024,3", "US,,2024,3")
    assert (same.errors(), same.value(MATERIALS)) == (set(), 3)


@pytest.mark.parametrize(
    ("reports", "tco2e"),
    [
        (["1,tCO2e/t,cradle_to_gate,no,no,no,2024-03-01,2024-03-01"], 1),
        (["1,tCO2e/t,cradle_to_gate,no,yes,no,2023-01-01,2024-02-29"], 3),
        (["1,tCO2e/t,cradle_to_gate,yes,yes,no,2023-01-01,2025-01-01"], 3),
        (["1,tCO2e/t,gate_to_gate,no,yes,no,2023-01-01,2025-01-01"], 3),
        (
            [
                "1500,kgCO2e/t,cradle_to_gate,no,no,yes,2023-01-01,2025-01-01",
                "2,tCO2e/t,cradle_to_gate,no,no,no,2024-01-01,2025-01-01",
            ],
            1.5,
        ),
    ],
    ids=["one day, both ends", "expired", "recycling credit", "wrong boundary", "primary before newer"],
)
def test_supplier_reports(calculate, reports, tco2e):
    rows = [f"R{number},S,A,{report}" for number, report in enumerate(reports)]
    assert alloy(calculate, "CN,,2024,3", supplier_reports="\n".join([REPORTS, *rows])).value(MATERIALS) == approx(
        tco2e
    )


def test_primary_share_counts_primary_factors_and_direct_emissions(calculate):
    ledger = ALLOY + "\n2024-03-01,P,O1,co2,1,t,\n2024-03-01,P,O1,A,2,t,"
    result = calculate(
        factors=f"{HEAD}\nalloy,material,CN,,2024,3,tCO2e/t,invented,",
        items="item_id,substance\nA,alloy",
        ledger=ledger,
        supplier_reports=f"{REPORTS}\nR,S,A,1,tCO2e/t,cradle_to_gate,no,yes,no,2024-01-01,2024-12-31",
    )
    assert result.value("SELECT primary_data_percent FROM footprints") == approx(100 * (1 + 1) / (1 + 1 + 6))


def test_single_gases_add_up_by_their_gwp(calculate):
    factors = f"{HEAD}\nalloy,material,CN,,2024,2,t/t,invented,CO2\nalloy,material,CN,,2020,10,kgCH4/t,invented,"
    result = calculate(factors=factors, items="item_id,substance\nA,alloy", ledger=ALLOY)
    assert result.value(MATERIALS) == approx(2 + 0.010 * 29.8)


@pytest.mark.parametrize(
    ("series", "factor"),
    [
        ("national", 0.5306),
        ("regional", 0.5500),
        ("provincial", 0.5827),
        ("national_residual", 0.6096),
        ("life_cycle", 0.5777),
        ("grid_average", 0.5703),
    ],
)
def test_electricity_series_for_jiangsu_in_2024(calculate, series, factor):
    result = calculate(factors=None, settings=f'[electricity]\nseries = "{series}"')
    assert result.value("SELECT production_tco2e FROM footprints") == approx(10 * factor)


def test_a_provincial_series_borrows_no_other_province(calculate):
    result = calculate(factors=None, plants="plant_id,region\nP,CN", settings='[electricity]\nseries = "provincial"')
    assert ("missing_factor", "ledger.csv", 3, "item_id") in result.errors()


def test_an_own_factor_that_fits_worse_wins_with_a_warning(calculate):
    result = calculate(factors=SMALL["factors"].replace("steel_plate,CN", "钢板,DE"))
    assert result.value(MATERIALS) == 20
    assert [row["source_row"] for row in result.findings("own_factor_worse")] == [2]


def test_a_stand_in_is_marked(calculate):
    result = calculate(ledger=SMALL["ledger"].replace("steel_plate", "锻件"))
    assert result.one("SELECT tco2e, proxy FROM emission_lines WHERE stage = 'materials'") == {
        "tco2e": approx(23.4),
        "proxy": True,
    }
    assert [row["value"] for row in result.findings("proxy_factor")] == ["forgings"]


def test_every_shipped_substance_has_its_own_names_and_a_factor(calculate):
    result = calculate(factors=None)
    assert result.rows("SELECT name FROM substance_names GROUP BY name HAVING count(*) > 1") == []
    assert result.value("SELECT count(*) FROM substances") == result.value("SELECT count(*) FROM ref_substances")
    unpriced = result.rows(
        """SELECT substance FROM substances WHERE kind NOT IN ('gas', 'pollutant', 'shielding_gas', 'captured_co2')
        AND substance NOT IN (
        SELECT substance FROM factors WHERE emitted_t > 0 AND source <> '' AND (process = 'supply' OR kind = 'waste'))"""
    )
    assert {row["substance"] for row in unpriced} == {"coke_oven_gas", "other_gas"}
