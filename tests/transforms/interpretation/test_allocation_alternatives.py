from pytest import approx

from tests.support import case_tables

FOOTPRINTS = "SELECT (product_id, plant_id, period, boundary)::VARCHAR, {} FROM {}"
BY_VALUE = '[allocation]\nbasis = "value"\njustification = "a test"'


def test_an_alternative_is_what_a_calculation_on_that_basis_gives(cases, calculate):
    works, tables = cases["works"], case_tables("works")
    stated = FOOTPRINTS.format("footprint", "boundary_footprints")
    for column, rerun in {
        "footprint": calculate(base=tables, settings=BY_VALUE),
        "footprint_all_pools": calculate(base=tables, settings=BY_VALUE, bom=None, work_hours=None),
    }.items():
        alternative = works.pairs(FOOTPRINTS.format(column, "allocation_alternatives WHERE basis = 'value'"))
        assert alternative == approx(rerun.pairs(stated), rel=1e-11)
        assert alternative != approx(works.pairs(stated), rel=1e-3)
    assert works.pairs(FOOTPRINTS.format("footprint", "allocation_alternatives WHERE chosen")) == works.pairs(stated)


def test_only_bases_that_every_order_has_are_listed(cases):
    listed = "SELECT DISTINCT basis FROM allocation_alternatives WHERE plant_id = 'P2' AND period = {} ORDER BY basis"
    assert [row["basis"] for row in cases["works"].rows(listed.format(2024))] == ["mass", "units", "value"]
    assert [row["basis"] for row in cases["works"].rows(listed.format(2025))] == ["units", "value"]


def test_a_power_plant_has_its_own_bases(cases):
    by_basis = cases["coal"].pairs("SELECT basis, footprint FROM allocation_alternatives")
    assert by_basis == approx({"energy": 0.8071869754, "electricity_only": 0.8071869754 / 0.9})
