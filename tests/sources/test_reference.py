import polars as pl
from pytest import approx

from sources.reference import reference_names, reference_table, validation


def test_the_annexes_are_whole():
    assert reference_table("gases").filter(pl.col("source").str.contains("Table A.1")).height == 26
    annex = reference_table("fuels").filter(pl.col("source").str.contains("Table B.1"))
    assert annex.height == 20
    gas = annex.row(by_predicate=pl.col("substance") == "natural_gas", named=True)
    assert gas["ncv"] * gas["carbon_tc_per_gj"] * gas["oxidation_percent"] / 100 * 44 / 12 == approx(21.6213, abs=5e-5)


def test_shipped_tables_pass_and_a_damaged_one_does_not(monkeypatch):
    assert [name for name in reference_names() if validation.validate_reference(name).height] == []
    monkeypatch.setattr(validation, "reference_table", lambda name: reference_table(name).with_columns(value=-1))
    assert validation.validate_reference("factors")["code"].to_list() == ["damaged_reference"]
