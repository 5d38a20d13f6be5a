"""Formulas 10 to 15. The 1 MW boiler gives Q = 201,600 GJ; 10 kW of auxiliaries use 800 MWh, which emit 400 t."""

import pytest
from pytest import approx

from tests.support import SMALL
from transforms.boiler.steam import ATMOSPHERE_MPA, steam_state

HEAD = "product_id,kind,rated_power_mw,fuel,efficiency_percent,intensity_kgco2e_per_gj,direct_intensity_kgco2e_per_gj,auxiliary_kw\n"
Q = 201_600
GAS_SUPPLY = Q / 0.96 / 389.3 * 3
PELLET_SUPPLY = Q / 0.9 / 15.6 * 0.177


@pytest.mark.parametrize(
    ("design", "use", "biogenic"),
    [
        ("natural_gas,96,60,58,10", Q * 0.060 + GAS_SUPPLY, 0),
        ("natural_gas,96,,58,10", Q * 0.058 + GAS_SUPPLY + 400, 0),
        ("natural_gas,96,,58,", Q * 0.058 + GAS_SUPPLY, 0),
        ("natural_gas,96,,,10", Q / 0.96 * 0.0153 * 0.99 * 44 / 12 + GAS_SUPPLY + 400, 0),
        ("wood_pellets,90,130,120,10", PELLET_SUPPLY + 400, Q * 0.120),
        ("wood_pellets,90,130,,10", PELLET_SUPPLY + 400, Q / 0.9 * 0.112),
        ("electricity,,150,,10", Q * 0.150, 0),
        ("电,98,,,10", Q / 0.98 / 3.6 * 0.5 + 400, 0),
        ("waste_heat,,,,10", 400, 0),
        ("waste_heat,,,,", None, 0),
        ("natural_gas,,,58,10", None, 0),
    ],
)
def test_use_stage(calculate, design, use, biogenic):
    footprint = calculate(products=f"{HEAD}B,hot_water,1,{design}").one("FROM footprints")
    assert footprint["cradle_to_gate_tco2e"] == 25
    assert (footprint["use_tco2e"], footprint["biogenic_tco2e"]) == (use and approx(use), approx(biogenic))
    assert footprint["cradle_to_grave_kgco2e_per_gj"] == (use and approx((25 + use) / Q * 1000))


def test_gas_in_the_exhaust_is_stated_apart(calculate):
    products = "product_id,kind,fuel,rated_power_mw,auxiliary_kw,exhaust_intensity_kgco2e_per_gj,years\nB,hot_water,余热,1,10,200,10"
    footprint = calculate(products=products).one("FROM footprints")
    assert (footprint["use_tco2e"], footprint["exhaust_gas_tco2e"]) == approx((200, Q / 2 * 0.2))
    assert footprint["standard_conditions"] is False


def test_enthalpies_match_the_if97_verification_tables():
    # IAPWS-IF97: Table 5 (300 K, 3 MPa), Table 15 (700 K, 30 MPa) and Table 36 (1 MPa).
    assert steam_state(3 - ATMOSPHERE_MPA, None, 26.85).feedwater_kj_kg == approx(115.331273)
    assert steam_state(30 - ATMOSPHERE_MPA, 426.85, None).steam_kj_kg == approx(2631.49474)
    assert steam_state(1 - ATMOSPHERE_MPA, None, None).saturation_temp_c == approx(453.035632 - 273.15)


@pytest.mark.parametrize("outlet_c", [None, 178, 181.8])
def test_a_rounded_nameplate_means_dry_saturated_steam(outlet_c):
    assert steam_state(1 - ATMOSPHERE_MPA, outlet_c, None).steam_kj_kg == approx(2777.1, abs=0.05)


@pytest.mark.parametrize(
    ("design", "code", "column"),
    [
        ("natural_gas,1.25,170,20,96,", "steam_below_saturation", "outlet_temp_c"),
        ("natural_gas,1.25,194,200,96,", "feedwater_boils", "inlet_temp_c"),
        ("natural_gas,1.25,194,20,0.96,", "out_of_range", "efficiency_percent"),
        ("natural_gas,1.25,194,20,96,35.6", "implausible_ncv", "fuel_ncv"),
        ("steel_plate,1.25,194,20,96,", "unknown_fuel", "fuel"),
    ],
)
def test_impossible_designs(calculate, design, code, column):
    head = (
        "product_id,kind,rated_steam_t_h,fuel,gauge_pressure_mpa,outlet_temp_c,inlet_temp_c,efficiency_percent,fuel_ncv"
    )
    assert calculate(products=f"{head}\nB,steam,4,{design}").errors() == {(code, "products.csv", 2, column)}


def test_end_of_life_credits_the_footprints_own_mean_factor(calculate):
    result = calculate(
        orders=SMALL["orders"] + "\nO2,P,B,2024-07-01,1",
        ledger="date,plant_id,order_id,item_id,quantity,unit\n2024-03,P,O1,steel_plate,10,t\n2023-03,P,O2,steel_plate,30,t",
        factors=SMALL["factors"] + "\nsteel_plate,CN,2023,4,tCO2e/t,invented",
        end_of_life="product_id,substance,handled_t,recovered_t\nB,steel_plate,10,8\nB,cast_iron,1,1",
    )
    expected = 11 * 0.00468568 - 8 * (20 + 120) / 40 - 1.82
    assert result.pairs("SELECT order_id, end_of_life_tco2e FROM order_footprints") == approx(
        {"O1": expected, "O2": expected}
    )
    assert [row["source_row"] for row in result.findings("recovered_above_consumed")] == [3]
