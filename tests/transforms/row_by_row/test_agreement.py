"""The product against a second, row-by-row calculation. `BOILERPRINT_SEEDS=100-300` tries other portfolios."""

import os
from math import isclose, isnan, nan

import pytest

from tests.transforms.row_by_row.interpretation import coefficients, propagated_percent
from tests.transforms.row_by_row.inventory import Inventory, tco2e
from tests.transforms.row_by_row.portfolio import POWER_PLANT, YEARS, generate
from tests.transforms.row_by_row.power import lines_per_mwh
from tests.transforms.row_by_row.works import Works, in_stage, period_of

FIRST_SEED, LAST_SEED = map(int, os.environ.get("BOILERPRINT_SEEDS", "0-3").split("-"))
FOOTPRINT = "product_id, plant_id, period"
WARNINGS = ("incomplete_footprint", "cutoff_exceeded", "no_materials", "no_production")
GREEN_STAGES = ("materials", "production", "transport", "installation", "use", "end_of_life")


def agree(expected, found):
    if isinstance(expected, str | bool):
        return expected == found
    if found is None:
        return isnan(expected)
    return isclose(expected, found, rel_tol=1e-9, abs_tol=1e-11)


def differences(calculated, table, keys, expected, others_allowed=False):
    rows = calculated.rows(f"FROM {table}")
    found = {tuple(row[key] for key in keys.split(", ")): row for row in rows}
    if len(found) < len(rows):
        yield f"{table} repeats a key"
    if not others_allowed:
        yield from (f"{table} {key}: unexpected" for key in found.keys() - expected.keys())
    for key, figures in expected.items():
        for column, value in figures.items():
            if not agree(value, got := found.get(key, {}).get(column)):
                yield f"{table} {key} {column}: expected {value}, found {got}"


def boundaries(works):
    """Each footprint on each boundary, as its key, its value, its lines and the rules for its gases."""
    for key, orders in works.footprints.items():
        figures, lines = works.figures(orders), works.per_boiler(orders)
        to_gate = in_stage(lines, "materials", "production")
        yield (*key, "cradle_to_gate"), figures["cradle_to_gate_tco2e"], to_gate, "boiler"
        yield (*key, "cradle_to_grave"), figures["cradle_to_grave_kgco2e_per_gj"], lines, "boiler"
    for year in YEARS[1:]:
        lines = lines_per_mwh(works.inventory, POWER_PLANT, year)
        yield (None, POWER_PLANT, year, "cradle_to_gate"), tco2e(lines, "power"), lines, "power"


def expected_warnings(works):
    """Each as its code and the footprint that it names."""
    for year in YEARS[1:]:
        if isnan(tco2e(lines_per_mwh(works.inventory, POWER_PLANT, year), "power")):
            yield "incomplete_footprint", None, POWER_PLANT, year
    for key, orders in works.footprints.items():
        if works.figures(orders)["status"] == "incomplete":
            yield "incomplete_footprint", *key
        if any(standing["within_rules"] is False for _, standing in works.cutoff(*key)):
            yield "cutoff_exceeded", *key
        for stage in ("materials", "production"):
            if not all(in_stage(works.booked[order["order_id"]], stage) for order in orders):
                yield f"no_{stage}", *key


def expected_tables(works):
    inventory = works.inventory
    yield "footprints", FOOTPRINT, {key: works.figures(orders) for key, orders in works.footprints.items()}
    finished = {(name,): works.figures([order]) for name, order in works.orders.items() if period_of(order)}
    yield "order_footprints", "order_id", finished
    yield "allocations", "plant_id, period, workshop, item_id, order_id", works.allocations
    accounts = works.reconciliation.items()
    yield "reconciliation", "plant_id, period", {k: {f"{n}_tco2e": t for n, t in sums.items()} for k, sums in accounts}
    cutoff = {(*key, omitted): standing for key in works.footprints for omitted, standing in works.cutoff(*key)}
    yield "cutoff_checks", f"{FOOTPRINT}, description", cutoff

    power = {}
    for year in YEARS[1:]:
        lines = lines_per_mwh(inventory, POWER_PLANT, year)
        power[POWER_PLANT, year] = {"kgco2e_per_kwh": tco2e(lines, "power")} | {
            f"{stage}_kgco2e_per_kwh": tco2e(in_stage(lines, stage), "power")
            for stage in ("supply", "transport", "operation", "waste")
        }
    yield "power_footprints", "plant_id, period", power

    sensitivity, uncertainty = {}, {}
    for key, value, lines, rules in boundaries(works):
        known = not isnan(value) and value != 0
        uncertainty[key] = {"propagated_percent": propagated_percent(inventory, lines, rules) if known else nan}
        for driver, coefficient in coefficients(inventory, lines, rules).items() if known else ():
            if coefficient:
                after = value * (1 - coefficient / 10)
                sensitivity[*key, driver] = {"coefficient": coefficient, "footprint_after": after}
    yield "sensitivity", f"{FOOTPRINT}, boundary, driver", sensitivity, True
    yield "uncertainty", f"{FOOTPRINT}, boundary", uncertainty

    impacts = {}
    for key, orders in works.footprints.items():
        lines = works.per_boiler(orders, green=True)
        for stage in GREEN_STAGES:
            of_stage = [line for line in lines if line.green_stage == stage]
            impacts[*key, "climate_change", stage] = {"value": 1000 * tco2e(of_stage, "green") if of_stage else nan}
    yield "impacts", f"{FOOTPRINT}, impact, stage", impacts, True


@pytest.mark.parametrize("seed", range(FIRST_SEED, LAST_SEED + 1))
def test_the_product_agrees_with_a_row_by_row_calculation(calculate, seed):
    portfolio = generate(seed)
    calculated = calculate(portfolio.allow_incomplete, settings=portfolio.settings(), **portfolio.csv_tables())
    findings = calculated.findings()
    assert [finding["message"] for finding in findings if finding["severity"] == "error"] == []
    works = Works(Inventory(portfolio))
    found = [line for table in expected_tables(works) for line in differences(calculated, *table)]
    assert not found, "\n".join(found)
    warned = {(row["code"], row["product_id"], row["plant_id"], row["period"]) for row in findings}
    assert {warning for warning in warned if warning[0] in WARNINGS} == set(expected_warnings(works))
