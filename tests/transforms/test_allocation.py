import csv
import io
import random

import pytest
from pytest import approx

from tests.support import SMALL, case_tables

ORDERS = """order_id,plant_id,product_id,completed,units,labour_hours,mass_t,order_value,custom_weight
O1,P,B,2024-06-30,1,100,30,1,
O2,P,B,2024-09-30,3,400,10,9,2
O3,P,B,,1,,,,"""
HEAD = "date,plant_id,workshop,order_id,item_id,quantity,unit\n"
POWER = HEAD + "2024-03,P,weld,,electricity,100,MWh"
SHARES = "SELECT order_id, share FROM allocations"


def basis(name):
    return f'[allocation]\nbasis = "{name}"\njustification = "test"'


@pytest.mark.parametrize(("name", "first"), [("auto", 0.2), ("mass", 0.75), ("units", 0.25), ("value", 0.1)])
def test_plant_wide_basis(calculate, name, first):
    assert calculate(orders=ORDERS, ledger=POWER, settings=basis(name)).pairs(SHARES) == approx(
        {"O1": first, "O2": 1 - first}
    )


def test_auto_takes_the_first_basis_that_all_orders_have(calculate):
    assert calculate(orders=ORDERS.replace(",400,", ",,"), ledger=POWER).value("SELECT basis FROM pools") == "mass"


def test_a_chosen_basis_that_an_order_lacks_is_an_error(calculate):
    result = calculate(orders=ORDERS, ledger=POWER, settings=basis("custom"))
    assert result.errors() == {("missing_basis", "orders.csv", 2, "custom_weight")}


def test_workshop_hours_give_work_in_progress_its_share(calculate):
    hours = "order_id,workshop,date,hours\nO1,weld,2024-01,10\nO3,weld,2024-12,30\nO2,,2024-05,99\nO2,weld,2025-01,99"
    result = calculate(orders=ORDERS, ledger=POWER, work_hours=hours)
    assert result.pairs(SHARES) == approx({"O1": 0.25, "O3": 0.75})
    assert result.one("SELECT finished_tco2e, in_progress_tco2e FROM reconciliation") == approx(
        {"finished_tco2e": 12.5, "in_progress_tco2e": 37.5}
    )


def test_material_balance_subtracts_direct_issues(calculate):
    ledger = HEAD + "2024-03,P,,,steel_plate,5,t\n2023-12,P,,O2,钢板,2000,kg"
    result = calculate(orders=ORDERS, ledger=ledger, bom="product_id,item_id,quantity,unit\nB,steel_plate,1500,kg")
    assert result.pairs("SELECT order_id, weight FROM allocations") == approx({"O1": 1.5, "O2": 4.5 - 2})


def test_a_bill_that_is_met_up_to_rounding_passes_the_pool_on(calculate):
    ledger = HEAD + "2024-03,P,,,steel_plate,5,t\n2024-01,P,,O1,steel_plate,0.3,t"
    bill = "product_id,item_id,quantity,unit\nB,steel_plate,0.1,t\nB,steel_plate,0.2,t"
    assert calculate(ledger=ledger, bom=bill).value("SELECT basis FROM pools") == "units"


def test_a_year_without_orders_stays_unallocated(calculate):
    result = calculate(ledger=POWER.replace("2024", "2023"))
    assert result.value("SELECT unallocated_tco2e FROM reconciliation") == 50
    assert len(result.findings("unallocated_pool")) == 1


def test_much_work_in_progress_points_to_work_hours(calculate):
    ledger = POWER + "\n2024-01,P,,O1,steel_plate,8,t\n2024-11,P,,O3,steel_plate,2,t"
    (found,) = calculate(orders=ORDERS, ledger=ledger).findings("work_in_progress")
    assert "20.0 %" in found["message"]


def test_only_the_rows_booked_to_another_plants_order_are_named(calculate):
    rows = ("2024-01,P,,O1,steel_plate,8,t", "2023-12,Q,,O1,steel_plate,2,t", "2024-02,Q,,O1,steel_plate,1,t")
    calculated = calculate(plants="plant_id,region\nP,CN-JS\nQ,CN-JS", ledger=HEAD + "\n".join(rows))
    found = calculated.findings("other_plants_order")
    assert [(row["source_row"], row["plant_id"]) for row in found] == [(3, "P"), (4, "P")]
    assert "plant Q is booked to order O1 of plant P" in found[0]["message"]


@pytest.mark.parametrize("scale", [0.999999, 2])
def test_a_lost_or_doubled_tonne_fails_the_run(calculate, scale):
    result = calculate(orders=ORDERS, ledger=POWER)
    result.engine.ensure("allocation_keys")
    result.engine.connection.execute(f"UPDATE allocation_keys SET share = share * {scale}")
    assert [error[0] for error in result.errors()] == ["not_reconciled"]


def test_cut_off(calculate):
    head = "product_id,stage,description,estimate_tco2e,reason\n"
    result = calculate(omissions=head + "B,materials,gaskets,0.2,small\nB,production,lights,0.1,small")
    assert result.pairs("SELECT description, percent FROM cutoff_checks") == approx(
        {"gaskets": 20 / 20.2, "lights": 10 / 5.1}
    )
    assert [row["source_row"] for row in result.findings("cutoff_exceeded")] == [3]
    many = calculate(omissions=head + "B,materials,part,0.2,small\n" * 6)
    assert many.value("SELECT bool_or(within_rules) FROM cutoff_checks") is False


def test_a_variant_recomputes_only_what_rests_on_the_replaced_table(calculate):
    engine = calculate(orders=ORDERS, ledger=POWER).engine
    engine.ensure("allocations")
    variant = engine.variant({"settings": "SELECT * REPLACE ('mass' AS allocation_basis) FROM settings"})
    variant.ensure("order_footprints")
    assert variant.frame("SELECT production_tco2e FROM order_footprints WHERE order_id = 'O1'").item() == approx(37.5)
    variant.close()
    assert engine.frame("SELECT tco2e FROM allocations WHERE order_id = 'O1'").item() == approx(10)


# Properties, on portfolios drawn at random from the works case.

FIGURES = "SELECT order_id, [materials_tco2e, production_tco2e, use_tco2e, coalesce(end_of_life_tco2e, 0)] FROM order_footprints"


def to_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def portfolio(seed):
    draw = random.Random(seed)
    tables = {name: list(csv.DictReader(io.StringIO(text))) for name, text in case_tables("works").items()}
    for name in ("ledger", "work_hours"):
        tables[name] = draw.sample(tables[name], len(tables[name]) * 2 // 3)
    for row in tables["ledger"]:
        row.update(quantity=float(row["quantity"]) * draw.uniform(-0.2, 3), green_quantity="")
        if draw.random() < 0.2:
            row["order_id"] = ""
    return draw, tables


@pytest.mark.parametrize("seed", range(3))
def test_order_splitting_and_units_change_nothing(calculate, seed):
    draw, tables = portfolio(seed)
    before = calculate(base={name: to_csv(rows) for name, rows in tables.items()})
    pieces = []
    for row in tables["ledger"]:
        part = draw.random()
        unit, scale = {"t": ("kg", 1000), "kg": ("t", 0.001), "MWh": ("kWh", 1000)}.get(row["unit"], (row["unit"], 1))
        pieces += [row | {"quantity": row["quantity"] * part}]
        pieces += [row | {"quantity": row["quantity"] * (1 - part) * scale, "unit": unit}]
    tables["ledger"] = pieces
    after = calculate(base={name: to_csv(draw.sample(rows, len(rows))) for name, rows in tables.items()})
    assert after.pairs(FIGURES) == {
        order: approx(figures, rel=1e-9) for order, figures in before.pairs(FIGURES).items()
    }


@pytest.mark.parametrize("seed", range(3, 6))
def test_any_basis_conserves_and_moves_only_shares(calculate, seed):
    base = {name: to_csv(rows) for name, rows in portfolio(seed)[1].items()}
    by_units, by_value = (calculate(base=base, settings=basis(name)) for name in ("units", "value"))
    per_plant = "SELECT plant_id, sum(tco2e) FROM emission_lines WHERE stage IN ('materials', 'production') GROUP BY 1"
    assert by_units.pairs(per_plant) == approx(by_value.pairs(per_plant), rel=1e-9)
    assert by_units.pairs(FIGURES) != by_value.pairs(FIGURES)
    for result in (by_units, by_value):
        assert (
            result.value("SELECT max(abs(s - 1)) FROM (SELECT sum(share) AS s FROM allocations GROUP BY pool_id)")
            < 1e-12
        )
        booked = result.value("SELECT (SELECT sum(tco2e) FROM ledger) + (SELECT sum(tco2e) FROM transport)")
        left = result.value("SELECT coalesce(sum(tco2e), 0) FROM pools WHERE basis IS NULL")
        assert sum(result.pairs(per_plant).values()) + left == approx(booked, rel=1e-9)


def test_a_finished_order_without_lines_is_flagged(calculate):
    result = calculate(orders=SMALL["orders"] + "\nO2,P,B,2024-07-01,1")
    assert {(row["code"], row["source_row"]) for row in result.findings() if row["order_id"] == "O2"} == {
        ("no_materials", 3),
        ("no_production", 3),
    }
