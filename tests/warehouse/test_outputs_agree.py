"""Reports, workbook, dashboard, PACT, `explain` and `compare` tell the same about one release."""

import json
import re

import lxml.html
import openpyxl
import pytest

from pipelines.build import open_build
from pipelines.cli import main
from pipelines.run_state import locked_state
from tests.power.test_supply import BOTH, LEDGER
from tests.support import SMALL, write_workspace
from warehouse.cautions import warnings_by_kind
from warehouse.citations import factor_source, file_rows
from warehouse.dashboard import write_dashboard
from warehouse.dashboard.figures import dashboard_figures
from warehouse.history.closing import close_period
from warehouse.query import open_release
from warehouse.tracing import footprint_findings
from warehouse.words import Words
from warehouse.workspace import Workspace

SETTINGS = """
[company]
name = "Invented"
urn = "urn:pact:example.com:company-id:1"
[pact]
fossil_carbon_percent = 0.2
"""
GAS = "hot_water,natural_gas,1,96,58,10"
HEADER = SMALL["products"].splitlines()[0]
# In 2024, the shared 40 MWh (20 t) go 1 : 3 by hours and 1 : 1 by mass. B has E1 = 20 + 5, and H only its 15.
# E is built elsewhere and has no line at all: its use is 11,692.8 + 539.43 × 3 + 400 = 13,711 t, or 68.01 kg/GJ.
TABLES = {
    "plants": "plant_id,region\nP,CN-JS\nQ,CN-JS",
    "products": f"{HEADER}\nB,{GAS}\nH,{GAS}\nE,{GAS}\nU,{GAS}",
    "orders": """order_id,plant_id,product_id,completed,units,labour_hours,mass_t
        O1,P,B,2024-06-30,1,100,9\nO2,P,H,2024-06-30,1,300,9\nO3,Q,E,2025-06-30,1,100,9\nO4,Q,U,2025-06-30,1,100,9""",
    "ledger": "date,plant_id,order_id,item_id,quantity,unit\n2024-03-01,P,O1,steel_plate,10,t\n2024-03-01,P,,electricity,40,MWh\n2025-03-01,Q,O4,MYSTERY,1,t",
    "end_of_life": "product_id,substance,handled_t,recovered_t\nB,steel_plate,9,0",
}


def publish(root):
    """A refresh with its checks, but without the seconds of Dagster."""
    with locked_state(Workspace(root), True) as state, open_build(state) as build:
        build.publish()
        state.mark_done()
    with open_release(Workspace(root)) as release:
        write_dashboard(dashboard_figures(release), root / "output/dashboard.html", "en", ("", ""))


def pact_record(root):
    assert main(["export", str(root), "--to", "pact"]) == 0
    return json.loads((root / "output/exports/pact/B_P_2024.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def closed(tmp_path_factory):
    """After 2024 is closed, B becomes a diesel boiler with no rating, and its plant moves to Shandong."""
    root = write_workspace(tmp_path_factory.mktemp("closed"), SETTINGS, **TABLES)
    publish(root)
    before = pact_record(root)
    close_period(Workspace(root), 2024)
    edited = {
        "products": f"{HEADER}\nB,hot_water,diesel,,90,75,10\nH,{GAS}\nE,{GAS}\nU,{GAS}",
        "plants": "plant_id,region\nP,CN-SD\nQ,CN-JS",
    }
    publish(write_workspace(root, **TABLES | edited))
    for kind in ("footprint", "green"):
        assert main(["report", str(root), "--kind", kind, "--lang", "en"]) == 0
    return root, before


def page(root, name):
    return lxml.html.fromstring((root / "output/reports" / f"{name}.html").read_bytes())


def text_of(tree):
    return " ".join(tree.body.text_content().split())


def notices(tree):
    return " ".join(tree.xpath("//p[@class='notice']/text()"))


def table(tree, caption):
    found = tree.xpath("//table[contains(caption, $caption)]//tr[td]", caption=caption)
    return [[" ".join(cell.text_content().split()) for cell in row] for row in found]


def summary_sheet(root, name):
    book = openpyxl.load_workbook(root / "output/reports" / f"{name}.xlsx", data_only=True)
    return {row[0]: row[1:] for row in book.worksheets[0].values if row[0]}


def dashboard(root, name):
    html = (root / "output/dashboard.html").read_text(encoding="utf-8")
    found = json.JSONDecoder().raw_decode(html[html.index('{"tables"') :])[0]["tables"][name]
    return [dict(zip(found["columns"], row, strict=True)) for row in found["rows"]]


def test_a_closed_year_keeps_its_pact_record(closed):
    root, before = closed
    assert before["pcf"]["geographyCountrySubdivision"] == "CN-JS" and "natural gas" in before["productDescription"]
    assert pact_record(root) == before


def test_a_closed_year_keeps_its_fuel_on_the_dashboard(closed):
    (row,) = (row for row in dashboard(closed[0], "footprints") if row["product_id"] == "B")
    assert (row["fuel"], row["use_lacks"]) == ("natural_gas", None)


def test_a_closed_year_is_not_said_to_lack_the_use_stage_that_it_states(closed):
    told = notices(page(closed[0], "B_P_2024_footprint_en"))
    assert "Pending restatement" in told and "no use stage" not in told


def test_the_green_inventory_of_a_closed_year_is_that_of_its_impacts(closed):
    report = page(closed[0], "B_P_2024_green_en")
    use = {row[0]: row[1:] for row in table(report, "Use (B.5)")}
    # 3.6 × 0.7 / 0.96 / 389.3 × 10⁴ m³ an hour
    assert use["Natural gas"][:2] == ["m³", "67.43"] and "Diesel" not in use
    assert "2024 is closed" in notices(report) and "release 1" in notices(report)


@pytest.mark.parametrize(("model", "name"), [("H", "H_P_2024"), ("E", "E_Q_2025")])
def test_every_output_repeats_that_materials_are_missing(closed, cli, model, name):
    root, warning = closed[0], "is finished but has no material lines"
    place = [row["product_id"] for row in dashboard(root, "footprints")].index(model)
    outputs = {
        "report": notices(page(root, f"{name}_footprint_en")),
        "green": notices(page(root, f"{name}_green_en")),
        "workbook": " ".join(summary_sheet(root, f"{name}_footprint_en")),
        "dashboard": str([row["cautions"] for row in dashboard(root, "warned") if row["id"] == place]),
        "explain": cli("explain", root, model)[1],
        "compare": cli("compare", root, "B", model)[1],
        "pact": "".join(line for line in cli("export", root, "--to", "pact")[1].splitlines() if line[0] == model),
    }
    assert [output for output, text in outputs.items() if warning not in " ".join(text.split())] == []


def test_an_empty_sum_is_explained_and_never_reads_as_a_disagreement(closed, cli):
    root = closed[0]
    report, sheet = page(root, "E_Q_2025_footprint_en"), summary_sheet(root, "E_Q_2025_footprint_en")
    assert "E₁ = 0 tCO₂e, E₂ = 68.01 kgCO₂e/GJ" in notices(report) and "is incomplete" not in text_of(report)
    assert [sheet[name][4] for name in ("E1, cradle to gate", "E2, cradle to grave")] == ["agrees", "agrees"]
    assert "Materials: excluded: no data" in cli("explain", root, "E")[1]


def test_an_unmapped_item_is_a_finding_only_of_the_footprint_that_has_it(closed):
    pages = (page(closed[0], f"{name}_footprint_en") for name in ("U_Q_2025", "E_Q_2025"))
    assert ["MYSTERY has no substance" in text_of(report) for report in pages] == [True, False]


def test_a_comparison_says_when_only_one_side_has_an_end_of_life(closed, cli):
    assert "B: It has no end of life, which the other counts." in cli("compare", closed[0], "B", "H")[1]


def test_the_report_sets_other_bases_beside_its_own(closed):
    found = {row[0]: row[1:] for row in table(page(closed[0], "B_P_2024_footprint_en"), "under other bases")}
    assert found["As stated"] == ["25.00", "–"]
    assert (found["All by labour hours"], found["All by mass"]) == (["25.00", "0%"], ["30.00", "+20.0%"])


def test_explain_names_the_orders_and_marks_only_the_line_that_is_a_proxy(closed, cli):
    lines = cli("explain", closed[0], "B")[1].splitlines()
    assert any("O1: 1 finished on 2024-06-30 (orders.csv, row 2)" in line for line in lines)
    (marked,) = (line for line in lines if "[proxy]" in line)
    assert "disposal: 9 t" in marked


def test_the_power_report_has_a_workbook_that_agrees_and_reads_as_chinese(demo, tmp_path, cli):
    (tmp_path / "inputs").mkdir()
    (tmp_path / "output").mkdir()
    (tmp_path / "output/warehouse.duckdb").symlink_to(demo / "output/warehouse.duckdb")
    assert cli("report", tmp_path, "--plant", "RD", "--lang", "zh")[0] == 0
    assert summary_sheet(tmp_path, "RD_2025_power_zh")["1 kWh 上网电量的碳足迹"][4] == "一致"
    report = page(tmp_path, "RD_2025_power_zh")
    assert not re.search(r"碳足迹 [对的变不]|consultation|no GWP|rejected_report", text_of(report))
    assert table(report, "数据改进的优先次序")

    assert cli("report", tmp_path, "--product", "WNS4-1.25-Q", "--lang", "zh")[0] == 0
    scenarios = table(page(tmp_path, "WNS4-1.25-Q_JS_2025_footprint_zh"), "情景分析")
    # Hydrogen in the fuel cannot move E1.
    assert [row[1] for row in scenarios if "hydrogen" in row[0]] == ["E₂（kgCO₂e/GJ）"]


@pytest.mark.parametrize(
    ("origin", "source", "chinese"),
    [
        ("power_plant", "footprint of power plant RD, 2025 (provisional)", "电厂 RD 的 2025 年电力碳足迹（暂定）"),
        ("standard", "formula 9", "《工业锅炉产品碳足迹核算方法》公式（9）"),
        ("standard", "T/CIECCPA 燃煤电力 (consultation draft) 8.4", "T/CIECCPA 燃煤电力（征求意见稿）8.4"),
        ("own", "formula 9", "formula 9"),
    ],
)
def test_sources_read_in_chinese_unless_the_user_wrote_them(origin, source, chinese):
    line = {"factor_origin": origin, "factor_source": source, "supplier_id": "RD", "year": 2025}
    assert factor_source(line, Words("zh")) == chinese


def test_a_long_list_of_rows_is_cut_and_counted():
    assert file_rows("a.csv", None, [2, 3, 4, 6, 8], Words("en"), 2) == "a.csv, rows 2-4, 6 … (5 in all)"


def test_many_warnings_of_one_kind_hide_no_other():
    codes = ["no_materials"] * 5 + ["power_result_doubtful", "unused_factor"]
    found = [
        {"code": code, "severity": "warning", "message_en": f"{code} {number}.", "message_zh": ""}
        for number, code in enumerate(codes)
    ]
    assert warnings_by_kind(found, Words("en")) == [
        "no_materials 0. (And 4 more of this kind.)",
        "power_result_doubtful 5.",
    ]


def test_a_doubtful_power_plant_is_a_caution_only_for_the_boiler_that_drew_its_power(calculate):
    # The plant's energy use fell by 13 % in 2024. B drew its power then, and was finished a year later.
    calculated = calculate(
        base=BOTH,
        products=TABLES["products"],
        orders="order_id,plant_id,product_id,completed,units\nO1,P,B,2025-06-30,1\nO2,P,H,2024-06-30,1",
        ledger=LEDGER + "2024-03,P,O1,electricity,4,MWh,C,,\n2024-03,P,O2,electricity,4,MWh,,,",
    )
    calculated.findings()
    calculated.engine.ensure("findings", "supplier_reports", "footprints", "emission_lines", "line_factors")
    told = (
        " ".join(warnings_by_kind(footprint_findings(calculated.engine.connection, model, "P", year), Words("en")))
        for model, year in (("B", 2025), ("H", 2024))
    )
    assert ["result of power plant C" in text for text in told] == [True, False]
