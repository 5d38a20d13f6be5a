import pytest
from pytest import approx

from pipelines.refusal import InputRefused
from pipelines.settings import load_settings
from tests.support import SMALL, case_tables

HYDROGEN = "substance,unit,ncv,carbon_tc_per_gj,oxidation_percent,biomass\nhydrogen,10^4m3,108,0,100,no"
REPORTS = """report_id,supplier_id,item_id,value,unit,boundary,third_party_verified,valid_from,valid_to
    R1,S1,steel_plate,3,tCO2e/t,cradle_to_gate,yes,2024-01-01,2024-12-31
    R2,S2,steel_plate,1.2,tCO2e/t,cradle_to_gate,yes,2025-01-01,2025-12-31
    R3,S3,steel_plate,0.1,tCO2e/t,gate_to_gate,yes,2024-01-01,2024-12-31"""
FROM_S1 = "date,plant_id,order_id,item_id,quantity,unit,supplier_id\n2024-03-01,P,O1,steel_plate,10,t,S1\n2024-03-01,P,O1,electricity,10,MWh,"
# The small boiler takes in 210,000 GJ: its measured combustion, and the supply of that gas.
GAS_TCO2E = 201_600 * 0.058 + 210_000 / 389.3 * 3
CHANGES = "SELECT scenario, change_tco2e FROM scenarios WHERE boundary = 'cradle_to_grave'"


def scenarios(**declared):
    return "".join(f'[[scenario]]\nname = "{name}"\n{lines}\n' for name, lines in declared.items())


def factor(substance, value, unit):
    return f'factors = [{{ substance = "{substance}", value = {value}, unit = "{unit}" }}]'


def supplier(supplier_id, item_id="steel_plate"):
    return f'suppliers = [{{ item_id = "{item_id}", supplier_id = "{supplier_id}" }}]'


def test_the_papers_boiler_at_103_percent_saves_13838_t(calculate):
    paper = calculate(base=case_tables("paper"), settings=scenarios(condensing="efficiency_percent = 103"))
    changes = paper.pairs("SELECT boundary, change_tco2e FROM scenarios")
    assert changes == {"cradle_to_gate": 0, "cradle_to_grave": approx(-13_838, abs=0.5)}
    assert paper.value("SELECT cradle_to_grave_kgco2e_per_gj FROM footprints") == approx(63.2462, abs=5e-5)


def test_each_change_by_hand(calculate):
    hydrogen = 'blend_fuel = "hydrogen"\n' + factor("hydrogen", 20, "kgCO₂e/GJ")
    small = calculate(
        ledger=FROM_S1,
        supplier_reports=REPORTS,
        fuels=HYDROGEN,
        settings=scenarios(
            shorter="load_percent = 35\nyears = 10",
            electric='fuel = "电力"\nefficiency_percent = 100\nauxiliary_kw = 0',
            by_energy="blend_energy_percent = 30\n" + hydrogen,
            by_volume="blend_volume_percent = 20\n" + hydrogen,
            green="green_power_percent = 40\nuse_green_power_percent = 25",
            steel=factor("steel_plate", 500, "kgCO2e/t"),
            mill=supplier("S2"),
        ),
    )
    hydrogen_less_gas = 210_000 * 0.02 - GAS_TCO2E
    assert small.pairs(CHANGES) == approx(
        {
            "shorter": -0.75 * GAS_TCO2E - 200,
            "electric": 56_000 * 0.5 - GAS_TCO2E - 400,
            "by_energy": 0.3 * hydrogen_less_gas,
            "by_volume": 0.2 * 108 / (0.2 * 108 + 0.8 * 389.3) * hydrogen_less_gas,
            "green": -0.4 * 5 - 0.25 * 400,
            "steel": 10 * (0.5 - 3),
            "mill": 10 * (1.2 - 3),
        }
    )
    shorter = small.one("FROM scenarios WHERE scenario = 'shorter' AND boundary = 'cradle_to_grave'")
    assert (shorter["footprint"], shorter["standard_conditions"]) == (approx((35 + GAS_TCO2E / 4 + 200) / 50.4), False)


def test_a_scenario_for_some_models_is_what_edited_inputs_give(calculate):
    tables = case_tables("works")
    declared = 'products = ["B-0000", "B-0008"]\nplants = ["P1", "P3"]\nhours_per_year = 3000\n'
    works = calculate(base=tables, settings=scenarios(some=declared + factor("test_metal_1", 0.7, "tCO2e/t")))

    def without(table, *words):
        return "\n".join(line for line in tables[table].splitlines() if not any(word in line for word in words))

    edited = calculate(
        base=tables,
        products="product_id,kind,fuel,efficiency_percent,auxiliary_kw,rated_power_mw,intensity_kgco2e_per_gj,hours_per_year\n"
        "B-0000,hot_water,natural_gas,94.7,81.4,1.4,,3000\nB-0008,hot_water,diesel,82.7,135,29,88.651,3000",
        factors=without("factors", "test_metal_1,material,supply")
        + "\ntest_metal_1,material,supply,,,2020,0.7,tCO2e/t,invented",
        supplier_reports=without("supplier_reports", ",0101,", ",0109,"),
    )
    figures = "SELECT (product_id, plant_id, period, boundary)::VARCHAR, footprint FROM "
    expected = edited.pairs(figures + "boundary_footprints WHERE plant_id <> 'P2'")
    assert len(expected) == 6 and works.pairs(figures + "scenarios") == approx(expected, rel=1e-11)


def test_a_power_plant_takes_another_factor(calculate):
    coal = calculate(base=case_tables("coal"), settings=scenarios(mine=factor("bituminous_coal", 0.08, "tCO2e/t")))
    row = coal.one("FROM scenarios")
    assert (row["change_tco2e"], row["change"]) == approx((-0.9 * 130_000, -0.039))


def test_whatever_is_unknown_or_impossible_is_an_error(calculate):
    small = calculate(
        products=SMALL["products"] + "\nW,hot_water,waste_heat,1,,,10",
        supplier_reports=REPORTS,
        fuels=HYDROGEN,
        settings=scenarios(
            model='products = ["100%s"]\nplants = ["Q"]\nyears = 10',
            fuel='fuel = "steel_plate"\nblend_fuel = "helium"\nblend_energy_percent = 5',
            substance=factor("stel", 1, "tCO2e/t") + "\n" + supplier("S1", "plat"),
            nobody=supplier("S9"),
            rejected=supplier("S3"),
            waste_heat='products = ["W"]\nefficiency_percent = 99',
            solid='products = ["B"]\nblend_fuel = "wood_pellets"\nblend_volume_percent = 5',
            no_supply='blend_fuel = "hydrogen"\nblend_energy_percent = 5',
            wrong_unit=factor("steel_plate", 1, "kgCO2e/kWh"),
        )
        + scenarios(nobody=supplier("S9")),
    )
    errors = [row for row in small.findings() if row["severity"] == "error"]
    assert {row["source_file"] for row in errors} == {"boilerprint.toml"}
    assert {(row["code"], row["value"]) for row in errors} == {
        *(
            ("unknown_in_scenario", name)
            for name in ("100%s", "Q", "steel_plate", "helium", "stel", "plat", "S9", "S3")
        ),
        ("scenario_cannot_apply", "W"),
        ("scenario_cannot_apply", "B"),
        ("scenario_lacks_factor", "hydrogen"),
        ("scenario_lacks_factor", "steel_plate"),
        ("repeated_in_scenario", "nobody"),
    }


def test_what_has_no_effect_is_pointed_out(calculate):
    small = calculate(
        products=SMALL["products"] + "\nNEW,hot_water,natural_gas,1,96,58,10",
        settings=scenarios(
            same="years = 20",
            unused="green_power_percent = 0.5\n" + factor("copper", 1, "tCO2e/t"),
            unbuilt='products = ["NEW"]\nyears = 10',
        )
        + '[[comparison]]\nfirst = "B"\nsecond = "NEW"',
    )
    assert {row["value"] for row in small.findings("scenario_without_effect")} == {"same", "copper", "NEW"}
    assert [row["value"] for row in small.findings("scenario_fraction")] == ["0.5"]
    assert [row["value"] for row in small.findings("nothing_to_compare")] == ["B, NEW"]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('products = ["B"]', "must change something"),
        ('blend_fuel = "hydrogen"', "blend_fuel goes with"),
        ("blend_energy_percent = 5", "blend_fuel goes with"),
        ("efficiency_percent = 1.03", "efficiency_percent"),
        ("efficiency = 103", "Did you mean scenario.efficiency_percent"),
        (factor("heat", 1, "kgCH4/GJ"), "a unit such as"),
    ],
)
def test_a_malformed_scenario_is_refused(tmp_path, lines, message):
    (tmp_path / "boilerprint.toml").write_text(scenarios(bad=lines), encoding="utf-8")
    with pytest.raises(InputRefused) as refusal:
        load_settings(tmp_path / "boilerprint.toml")
    assert message in " ".join(refusal.value.findings["message"])
