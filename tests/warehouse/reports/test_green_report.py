import shutil

import pytest

from sources.demo.parts.green_design import FAILS, LACKS_EVIDENCE, PASSES
from tests.support import SMALL, write_workspace
from warehouse.query import open_release, rows
from warehouse.reports.content import Bullets, Group, Heading, Notice, Report, Table, Total
from warehouse.reports.formats import render
from warehouse.reports.green.assessment import Assessment
from warehouse.reports.green.life_cycle import life_cycle
from warehouse.reports.green.report import green_report
from warehouse.reports.green.terms import value_text
from warehouse.words import Words
from warehouse.workspace import Workspace


def of_type(report, kind):
    return [block for block in report.blocks if isinstance(block, kind)]


def cells(report, caption):
    """The table's rows by their first cell."""
    (found,) = [table for table in of_type(report, Table) if table.caption == caption]
    body = [row.cells if isinstance(row, Total) else row for row in found.rows if not isinstance(row, Group)]
    return {row[0]: list(row[1:]) for row in body}


@pytest.fixture
def release(demo):
    with open_release(Workspace(demo)) as connection:
        yield connection


def test_only_the_demo_model_that_passes_gets_the_declaration(release):
    verdicts = {row["product_id"]: row["verdict"] for row in rows(release, "FROM green_verdicts WHERE applied")}
    assert verdicts == {PASSES: "pass", FAILS: "fail", LACKS_EVIDENCE: "not_assessed"}
    for model, plant in ((PASSES, "JS"), (FAILS, "SD"), (LACKS_EVIDENCE, "JS")):
        for language, title in (("en", "Self-declaration"), ("zh", "自我声明")):
            report = green_report(Assessment(release, model, plant, 2025, Words(language)), {})
            assert any(title in heading.text for heading in of_type(report, Heading)) == (model == PASSES)


def test_the_base_period_and_the_improvements_follow_from_the_tests(release):
    passing = green_report(Assessment(release, PASSES, "JS", 2025, Words("en")), {})
    # 64 × 17.5 / 17.1 and 27 × 17.5 / 17.2
    assert cells(passing, "The indicators against the base period")["NOx"] == ["mg/m³", "65.5", "27.47", "Better"]
    failing = green_report(Assessment(release, FAILS, "SD", 2025, Words("en")), {})
    points = of_type(failing, Bullets)[0].items
    assert points[0].startswith("CO: 294.4 mg/m³, but must be ≤ 200.")  # 265 × 12 / 10.8
    assert points[1].startswith("Tested efficiency: 86.5 %, but must be ≥ 88.")


def test_the_inventory_tables_are_for_one_boiler(calculate):
    calculated = calculate(
        orders="order_id,plant_id,product_id,completed,units\nO1,P,B,2024-06-30,2",
        ledger="""date,plant_id,order_id,item_id,quantity,unit,stage
            2024-03,P,O1,steel_plate,10,t,
            2024-03,P,,resin,2,t,
            2024-03,P,,electricity,10,MWh,
            2024-03,P,,natural_gas,2,10^4m3,
            2024-03,P,O1,electricity,4,MWh,installation""",
        factors="""substance,kind,gas,year,value,unit,source
            steel_plate,,,2024,2,tCO2e/t,invented
            electricity,,,2024,0.5,tCO2e/MWh,invented
            resin,material,co2,2024,1000,kg/t,invented
            resin,material,ch4,2024,40,kg/t,invented
            resin,material,so2,2024,6,kg/t,invented""",
        transport="""date,plant_id,order_id,leg,mode,mass_t,distance_km
            2024-03,P,,inbound,truck_diesel_30t,9,100
            2024-04,P,,inbound,truck_diesel_30t,3,500
            2024-06,P,O1,outbound,truck_diesel_30t,10,300""",
        end_of_life="product_id,substance,handled_t,recovered_t\nB,steel_plate,4.5,4",
        omissions="product_id,stage,description,estimate_tco2e,reason\nB,materials,<b>{gaskets}</b>,0.01,small",
        settings="[combustion]\ninclude_ch4_n2o = true",
    )
    calculated.engine.ensure(
        "impacts", "footprints", "cutoff_checks", "green_cutoff_checks", "ledger", "transport", "supplier_reports"
    )
    report = Report("en", "", "", life_cycle(Assessment(calculated.engine.connection, "B", "P", 2024, Words("en"))))
    materials = cells(report, "Materials and parts (B.1)")
    assert (materials["Resin"][2:], materials["All that has a mass"][2]) == (["1,000", "1.000 t"], "6,000")
    emissions = cells(report, "Materials and parts (B.1): emissions")
    assert emissions["Greenhouse gases, as CO₂e"] == ["2,000", "12,000"]  # 10,000 + 1,000 + 40 × 25, over 6 t
    assert (emissions["SO₂"], emissions["NOx"]) == (["1.000", "6.000"], ["no data", "no data"])
    shipments = {cargo: row[:2] for cargo, row in cells(report, "Transport (B.2)").items()}
    assert shipments == {"Materials, inbound": ["6,000", "200.0"], "Boiler, outbound": ["5,000", "300.0"]}
    assert cells(report, "Production (B.3)")["Natural gas"] == ["10⁴m³", "389.3 GJ/10⁴m³", "1.000"]
    assert cells(report, "Installation (B.4): emissions")["Greenhouse gases, as CO₂e"] == ["500.0", "1,000"]
    use = cells(report, "Use (B.5)")
    # 2.52 GJ of heat an hour, at 96 % and 38.93 MJ/m³, and at 58 kg/GJ; 60,000 hours.
    assert use["Natural gas"] == ["m³", "67.43", "4,046,000"]
    assert use["Combustion, as CO₂e"] == ["kg", "146.2", "8,770,000"]
    assert cells(report, "End of life (B.6)")["Hot-rolled carbon steel plate"][:2] == ["4,500", "4,000"]
    assert cells(report, "Cut-off (B.2.3)")["<b>{gaskets}</b>"][-1] == "Not assessed"
    assert b"<b>{gaskets}" not in render(report, "html")


def test_sparse_and_unusual_boilers_get_a_report_that_says_so(cli, tmp_path):
    designs = {
        "B": "hot_water,natural_gas,,,,",
        "OIL": "thermal_oil,electricity,1,98,,1",
        "WASTE": "hot_water,waste_heat,1,,5,1",
        "HIGH": "hot_water,lignite,1,80,5,4",
    }
    write_workspace(
        tmp_path,
        products="product_id,kind,fuel,rated_power_mw,efficiency_percent,auxiliary_kw,gauge_pressure_mpa\n"
        + "\n".join(f"{model},{design}" for model, design in designs.items()),
        orders=SMALL["orders"] + "".join(f"\n{model},P,{model},2024-06,1" for model in list(designs)[1:]),
        ledger=SMALL["ledger"] + "\n2024-03,P,O1,X-1,3,件\n2024-03,P,O1,diesel,3,桶",
    )
    assert cli("refresh", tmp_path, "--allow-incomplete")[0] == 0
    connection = open_release(Workspace(tmp_path))
    expected = {
        "B": "is incomplete",
        "OIL": "those for hot water are taken",
        "WASTE": "It is not zero",
        "HIGH": "cannot be assessed",
    }
    for model, words in expected.items():
        english, chinese = (
            green_report(Assessment(connection, model, "P", 2024, Words(code)), {}) for code in ("en", "zh")
        )
        assert words in render(english, "html").decode()
        assert any("无基期可比" in notice.text for notice in of_type(chinese, Notice))


def test_a_figure_near_its_limit_does_not_read_as_the_limit():
    assert [value_text({"value": value, "limit_value": 85}) for value in (85.0003, 85, 88.2622)] == [
        "85.0003",
        "85",
        "88.26",
    ]


def test_the_command_writes_every_format_for_the_models_put_forward(cli, demo, tmp_path):
    root = shutil.copytree(demo, tmp_path / "copy", ignore=shutil.ignore_patterns("reports"))
    assert cli("report", root, "--kind", "green")[0] == 0
    assert len(list((root / "output" / "reports").glob("*_green_en.html"))) == 3
    one = ("report", root, "--kind", "green", "--product", PASSES)
    assert cli(*one, "--lang", "zh", "--format", "pdf", "--format", "docx")[0] == 0
    written = {path.suffix: path.read_bytes()[:2] for path in (root / "output" / "reports").glob("*_green_zh.*")}
    assert written == {".pdf": b"%P", ".docx": b"PK"}
    code, printed = cli(*one, "--period", 2023)
    assert code != 0 and "set period in the green_products table" in printed
