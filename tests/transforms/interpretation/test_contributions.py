import pytest
from pytest import approx

from tests.support import CASES, SMALL, case_tables, read_csv

KEYS = "product_id, plant_id, period, boundary"


def test_the_papers_tables_1_and_2(cases):
    paper = cases["paper"]
    shares = paper.pairs("SELECT stage, percent FROM stage_shares WHERE boundary = 'cradle_to_grave'")
    assert shares == approx({"materials": 0.0440, "production": 0.00535, "use": 99.9507}, abs=5e-5)
    for expected in read_csv(CASES / "paper" / "expected_sensitivity.csv"):
        row = paper.one(f"FROM sensitivity WHERE boundary = 'cradle_to_grave' AND driver = '{expected['driver']}'")
        assert row["footprint_after"] == approx(float(expected["footprint_after"]), abs=5e-5)
        assert row["coefficient"] == approx(float(expected["coefficient"]), abs=5e-5)
    at_gate = paper.pairs("SELECT driver, coefficient * 159.11 FROM sensitivity WHERE boundary = 'cradle_to_gate'")
    assert at_gate == approx({"materials": 141.84, "steel_plate": 141.84, "electricity": 17.07, "shielding_gas": 0.2})


@pytest.mark.parametrize("case", ["works", "coal"])
def test_every_breakdown_adds_up_to_its_footprint(cases, case):
    expected = cases[case].pairs(f"SELECT ({KEYS})::VARCHAR, footprint FROM boundary_footprints")
    for part, rows in [
        ("contribution", "FROM stage_shares"),
        ("contribution", "FROM hot_spots WHERE dimension = 'stage'"),
        ("contribution", "FROM hot_spots WHERE dimension = 'material'"),
        ("contribution", "FROM hot_spots WHERE dimension = 'supplier'"),
        ("contribution", "FROM uncertainty_sources"),
        ("coefficient * footprint", "FROM sensitivity WHERE driver_kind <> 'material'"),
    ]:
        assert cases[case].pairs(f"SELECT ({KEYS})::VARCHAR, sum({part}) {rows} GROUP BY ALL") == approx(
            expected, rel=1e-9
        )


def test_a_power_plants_hot_spots_are_ranked_and_their_rest_is_shown(cases):
    spots = cases["coal"].rows("FROM hot_spots WHERE dimension = 'material' ORDER BY rank")
    assert [spot["name"] for spot in spots] == ["bituminous_coal", "co2", "test_rail", "steel_plate", None]
    # Electricity carries 0.9 of 13,000 t over 3,000,000 MWh. The rest is diesel, electricity and methane.
    assert spots[1]["contribution"] == approx(0.0039)
    assert [(spot["is_rest"], spot["members"]) for spot in spots[3:]] == [(False, 1), (True, 3)]


def test_suppliers_candidates_and_omissions_by_hand(calculate):
    # Two boilers. Materials: 196.2 + 1.8 + 1.2 + 0.8 = 200 t counted, and 2 × 3.5 = 7 t declared omitted.
    small = calculate(
        orders="order_id,plant_id,product_id,completed,units\nO1,P,B,2024-06-30,2",
        ledger="""date,plant_id,order_id,item_id,quantity,unit,supplier_id
        2024-03-01,P,O1,steel_plate,98.1,t,S1
        2024-03-01,P,O1,copper,0.9,t,S2
        2024-03-01,P,O1,rubber,0.6,t,S2
        2024-03-01,P,O1,timber,0.4,t,
        2024-03-01,P,O1,electricity,10,MWh,""",
        factors=SMALL["factors"]
        + "".join(f"\n{name},CN,2024,2,tCO2e/t,invented" for name in ("copper", "rubber", "timber")),
        omissions="product_id,stage,description,estimate_tco2e,reason\nB,materials,gaskets,3.5,small\nB,use,salt,201.6,small",
    )
    suppliers = "SELECT name, contribution FROM hot_spots WHERE dimension = 'supplier' AND boundary = 'cradle_to_gate'"
    assert small.pairs(suppliers) == approx({"S1": 98.1, "S2": 1.5, None: 2.9})
    # Copper is under 1 % too, but with it the total would be 10.8 of 207 t.
    candidates = small.pairs("SELECT substance, together_percent FROM cutoff_candidates")
    assert candidates == approx({"timber": 100 * 7.8 / 207, "rubber": 100 * 9 / 207})
    omitted = small.pairs("SELECT boundary, footprint_with_omitted - footprint FROM omission_effects")
    assert omitted == approx({"cradle_to_gate": 3.5, "cradle_to_grave": 1 + 3.5 / 201.6})


def test_a_power_plant_may_drop_only_transport_and_shares_its_omissions(calculate):
    omissions = "plant_id,stage,description,estimate_tco2e,reason\nC1,supply,packaging,1000,small"
    coal = calculate(base=case_tables("coal"), omissions=omissions)
    assert coal.pairs("SELECT substance, contribution FROM cutoff_candidates") == approx({"test_rail": 0.00234})
    assert coal.value("SELECT omitted FROM omission_effects") == approx(0.9 * 1000 / 3_000_000)


def test_an_incomplete_footprint_has_no_figure_anywhere(calculate):
    small = calculate(
        ledger=SMALL["ledger"] + "\n2024-03-01,P,O1,unmapped part,1,t",
        settings='[[scenario]]\nname = "longer"\nyears = 25',
        allow_incomplete=True,
    )
    for table, figures in {
        "stage_shares": "contribution, percent",
        "hot_spots": "contribution, percent",
        "sensitivity": "footprint_after, coefficient",
        "uncertainty": "propagated_percent, simulated_mean, simulated_low, simulated_high",
        "uncertainty_sources": "contribution, uncertainty_percent, variance_percent",
        "allocation_alternatives": "footprint, footprint_all_pools",
        "scenarios": "footprint, change, change_tco2e",
    }.items():
        assert small.rows(f"SELECT DISTINCT coalesce({figures}) AS figure FROM {table}") == [{"figure": None}], table
    assert small.rows("FROM data_priorities") == small.rows("FROM cutoff_candidates") == []
