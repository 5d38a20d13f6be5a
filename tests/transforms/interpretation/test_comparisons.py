import math
from statistics import NormalDist

from pytest import approx

from tests.support import SMALL
from warehouse.query import open_release, rows
from warehouse.workspace import Workspace


def pair(first, second, more=""):
    return f'[[comparison]]\nfirst = "{first}"\nsecond = "{second}"\n{more}\n'


def test_shared_errors_cancel_and_separate_ones_do_not(calculate):
    boilers = {
        "B": ("steel_plate", 10),
        "MORE": ("steel_plate", 10.1),
        "TWIN": ("steel_plate", 10),
        "CU": ("copper", 11),
    }
    small = calculate(
        products="product_id,kind,fuel\n" + "\n".join(f"{name},hot_water,natural_gas" for name in boilers),
        orders="order_id,plant_id,product_id,completed,units\nLATER,P,B,2025-06-30,1\n"
        + "\n".join(f"{name},P,{name},2024-06-30,1" for name in boilers),
        ledger="date,plant_id,order_id,item_id,quantity,unit\n2025-03-01,P,LATER,steel_plate,8,t\n"
        + "\n".join(f"2024-03-01,P,{name},{item},{mass},t" for name, (item, mass) in boilers.items()),
        factors=SMALL["factors"] + "\ncopper,CN,2024,2,tCO2e/t,invented",
        data_quality="driver,applies_to,uncertainty_percent\n"
        "steel_plate,activity,0\nsteel_plate,factor,19.6\ncopper,activity,0\ncopper,factor,19.6",
        settings=pair("B", "MORE") + pair("B", "TWIN") + pair("B", "CU") + pair("B", "B", "second_period = 2024"),
    )
    more, twin, copper, years = small.rows("FROM comparisons WHERE boundary = 'cradle_to_gate' ORDER BY comparison")
    # Their own intervals overlap almost wholly, yet the difference is -0.2 t times one multiplier of σ = 0.1.
    assert (more["period"], more["difference"], more["probability_first_lower"]) == (2024, approx(-0.2), 1)
    bounds = [-0.2 * math.exp(-0.005 + side * 0.196) for side in (1, -1)]
    assert [more["difference_low"], more["difference_high"]] == approx(bounds, rel=1e-3)
    assert (twin["difference_low"], twin["difference_high"], twin["probability_first_lower"]) == (0, 0, 0.5)
    assert copper["probability_first_lower"] == approx(NormalDist().cdf(math.log(1.1) / math.sqrt(0.02)), abs=0.015)
    assert (years["period"], years["second_period"], years["difference"]) == (2025, 2024, approx(-4))
    # Without use-stage data there is no E2 to compare.
    later = "SELECT DISTINCT coalesce(difference, difference_low, probability_first_lower) FROM comparisons WHERE boundary = 'cradle_to_grave'"
    assert small.value(later) is None


def test_a_declared_pair_with_an_unknown_name_is_refused(calculate):
    small = calculate(settings=pair("B", "C") + pair("B", "B", 'first_plant = "Q"'))
    assert {(row["severity"], row["value"]) for row in small.findings("unknown_in_comparison")} == {
        ("error", "C"),
        ("error", "Q"),
    }


def test_the_command_gives_what_the_declared_pair_gives(cli, demo):
    with open_release(Workspace(demo)) as release:
        (declared,) = rows(release, "FROM comparisons WHERE boundary = 'cradle_to_grave'")
    code, printed = cli("compare", demo, declared["product_id"], declared["second_product_id"])
    assert code == 0
    assert f"{declared['difference_low']:.1f} … {declared['difference_high']:.2f}" in printed
    assert f"{100 * declared['probability_first_lower']:.1f} %" in printed
    code, printed = cli("compare", demo, "RD", "RD", "--first-period", 2024, "--lang", "zh")
    assert code == 0 and "A: RD (2024)" in printed and "B: RD (2025)" in printed and "kgCO2e/kWh" in printed


def test_the_command_says_what_it_cannot_compare(cli, demo):
    code, printed = cli("compare", demo, "WNS4-1.25", "RD")
    assert code == 1 and "Did you mean" in printed
    code, printed = cli("compare", demo, "WNS4-1.25-Q", "WNS4-1.25-Y", "--second-plant", "SD")
    assert code == 1 and "It has: JS 2023" in printed
    code, printed = cli("compare", demo, "WNS4-1.25-Q", "RD")
    assert code == 2 and "both of boilers" in printed
