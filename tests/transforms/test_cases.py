"""The published boiler and the invented works, against answers worked out elsewhere."""

import pytest
from pytest import approx

from tests.support import CASES, case_tables, read_csv


@pytest.mark.parametrize("enthalpy", ["3042.32", ""], ids=["given", "from IF97"])
def test_paper(calculate, enthalpy):
    tables = case_tables("paper")
    tables["products"] = tables["products"].replace("3042.32", enthalpy)
    result = calculate(base=tables)
    footprint = result.one("FROM footprints")
    assert result.errors() == set()
    assert footprint["materials_tco2e"] == approx(141.84, abs=0.005)
    assert footprint["production_tco2e"] == approx(17.27, abs=0.005)
    assert footprint["cradle_to_grave_kgco2e_per_gj"] == approx(63.2462, abs=0.00005)
    # The paper rounds the enthalpy to 0.01 of a rise of 2,602.82 kJ/kg: two parts in a million.
    tolerance = {"abs": 0.005} if enthalpy else {"rel": 2e-6}
    assert footprint["use_tco2e"] == approx(322_492.94, **tolerance)
    assert footprint["heat_gj"] == approx(5_101_527.20, **tolerance)


def test_works(calculate):
    result = calculate(base=case_tables("works"))
    assert result.errors() == set()
    expected = read_csv(CASES / "works" / "expected_footprints.csv")
    actual = result.rows("FROM footprints ORDER BY product_id, plant_id, period")
    assert len(actual) == len(expected)
    for got, wanted in zip(actual, expected, strict=True):
        for column, text in wanted.items():
            right = text if column.endswith("_id") else approx(float(text), rel=1e-9) if text else None
            assert got[column] == right, (wanted["product_id"], wanted["plant_id"], column)
    (totals,) = read_csv(CASES / "works" / "expected_reconciliation_total.csv")
    for column, text in totals.items():
        assert result.value(f"SELECT sum({column}) FROM reconciliation") == approx(float(text), rel=1e-9)
    tiers = {row["report_id"]: row["tier"] for row in read_csv(CASES / "works" / "expected_tiers.csv")}
    assert result.pairs("SELECT report_id, tier FROM supplier_reports") == tiers


def test_coal(calculate):
    result = calculate(base=case_tables("coal"))
    (expected,) = read_csv(CASES / "coal" / "expected_power_footprints.csv")
    actual = result.one("FROM power_footprints")
    assert result.errors() == set()
    for column in list(expected)[2:]:
        assert actual[column] == approx(float(expected[column]), rel=1e-9)
