"""The `report` command on a range whose figures can be worked by hand."""

import re
import shutil
import sys

import lxml.html
import openpyxl
import pytest
from pypdf import PdfReader

from pipelines.api import refresh
from pipelines.cli import main
from tests.support import write_workspace
from warehouse.query import open_release
from warehouse.reports.footprint import footprint_report
from warehouse.reports.footprint.boiler import Boiler
from warehouse.reports.footprint.data import data_collection
from warehouse.reports.formats.layout import lay_out
from warehouse.reports.formats.pdf import _typeset
from warehouse.words import Words
from warehouse.workspace import Workspace

HOSTILE = '=1+1<script>#panic("x")'
# Every boiler gives Q = 3.6 × 0.7 × 1 × 4,000 × 20 = 201,600 GJ, and its 10 kW take 800 MWh, or 400 t.
# GAS, 2 units: 20 t of steel make 20 t each. Of the shared 50 − 10 green MWh it takes half by value: 5 t each.
#   Use: 58 × 201.6 = 11,692.8 t, plus 201,600 / 0.96 / 350 = 600 × 10⁴ m³ at 3 t, plus 400: 13,892.8 t.
#   End of life: 10 × 0.1 − 8 × 2 = −15 t. E2 = (25 + 13,892.8 − 15) / 201.6 = 68.96.
RANGE = {
    "plants": "plant_id,region\nP,CN-JS\nQ,CN-JS",
    "products": """product_id,name,kind,fuel,rated_power_mw,efficiency_percent,fuel_ncv,direct_intensity_kgco2e_per_gj,exhaust_intensity_kgco2e_per_gj,auxiliary_kw,years
        GAS,,hot_water,natural_gas,1,96,350,58,,10,
        WOOD,,hot_water,wood_pellets,1,90,16,110,,10,
        HEAT,,hot_water,waste_heat,1,,,,50,10,
        SHORT,,hot_water,electricity,1,98,,,,,10
        GAP,,hot_water,natural_gas,1,96,,,,10,
        A/B..C,,steam,natural_gas,,,,,,,
        "=1+1<script>#panic(""x"")","=1+1<script>#panic(""x"")",hot_water,natural_gas,1,96,,,,10,""",
    "orders": """order_id,plant_id,product_id,completed,units,order_value
        O0,P,GAS,2023-06-30,1,100
        O1,P,GAS,2024-06-30,2,300
        O2,P,WOOD,2024-06-30,1,100
        O3,P,HEAT,2024-06-30,1,100
        O4,P,SHORT,2024-06-30,1,100
        O5,Q,GAP,2024-06-30,1,100
        O6,Q,A/B..C,2024-06-30,1,100
        O7,Q,"=1+1<script>#panic(""x"")",2024-06-30,1,100""",
    "ledger": """date,plant_id,order_id,item_id,quantity,unit,green_quantity,supplier_id
        2023-03-01,P,O0,steel_plate,10,t,,
        2023-12-01,P,O1,steel_plate,15,t,,
        2024-03-01,P,O1,PLATE,5,t,,S
        2024-05-01,P,,electricity,50,MWh,10,
        2024-03-01,P,O2,steel_plate,10,t,,
        2024-03-01,P,O3,steel_plate,10,t,,
        2024-03-01,P,O4,steel_plate,10,t,,
        2024-03-01,Q,O5,MYSTERY,1,t,,
        2024-03-01,Q,O6,steel_plate,10,t,,""",
    "items": "item_id,substance\nPLATE,steel_plate",
    "supplier_reports": """report_id,supplier_id,item_id,value,unit,boundary,traceable,valid_from,valid_to
        GOOD,S,PLATE,2,tCO2e/t,cradle_to_gate,yes,2024-01-01,2024-12-31
        BAD,S,PLATE,1,tCO2e/t,gate_to_gate,yes,2024-01-01,2024-12-31""",
    "factors": """substance,process,region,year,value,unit,source
        steel_plate,,CN,2024,2,tCO2e/t,mill survey
        steel_plate,disposal,CN,2024,0.1,tCO2e/t,yard survey
        electricity,,CN,2024,0.5,tCO2e/MWh,grid survey
        natural_gas,,CN,2024,3,tCO2e/10^4m3,gas survey
        wood_pellets,,CN,2024,0.1,tCO2e/t,wood survey""",
    "end_of_life": "product_id,substance,handled_t,recovered_t\nGAS,steel_plate,10,8",
    "omissions": "product_id,stage,description,estimate_tco2e,reason\nGAS,materials,gaskets,0.1,small\nSHORT,materials,cables,5,no data",
    "data_quality": """driver,applies_to,uncertainty_percent
        steel_plate,activity,3\nsteel_plate,factor,4\nelectricity,activity,9\nelectricity,factor,12""",
}
SETTINGS = '[allocation]\nbasis = "value"\njustification = "No hours are kept."\n[company]\nname = "甲厂"\nname_en = "Works A"\n'


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    root = write_workspace(tmp_path_factory.mktemp("range"), SETTINGS, RANGE)
    refresh(root, allow_incomplete=True)
    assert main(["report", str(root), "--lang", "en"]) == 0
    return root


class Page:
    def __init__(self, root, pattern, language="en"):
        (path,) = (root / "output" / "reports").glob(f"{pattern}_footprint_{language}.html")
        self.tree = lxml.html.fromstring(path.read_bytes())
        self.text = " ".join(self.tree.body.text_content().split())
        self.notices = " ".join(self.tree.xpath("//p[@class='notice']/text()"))
        self.headlines = [node.text_content() for node in self.tree.xpath("//div[@class='headlines']//strong")]

    def rows(self, caption):
        found = self.tree.xpath("//table[contains(caption, $caption)]//tr[td]", caption=caption)
        return [[" ".join(cell.text_content().split()) for cell in row] for row in found]

    def table(self, caption):
        return {row[0]: row[1:] for row in self.rows(caption)}

    def shortfalls(self):
        return [row[0] for row in self.rows("against each clause") if row[2] == "Falls short"]


@pytest.fixture
def gas(workspace):
    return Page(workspace, "GAS_P_2024")


def test_the_range_gets_a_report_and_a_workbook_for_each_latest_footprint(workspace):
    reports = workspace / "output" / "reports"
    pages = {path.stem for path in reports.glob("*_2024*_en.html")}
    assert len(pages) == 7 and pages == {path.stem for path in reports.glob("*_2024*_en.xlsx")}
    assert all(path.is_file() and not path.name.startswith(".") for path in reports.iterdir())


def test_results_are_per_boiler(gas):
    assert gas.headlines == ["25.00", "68.96", "20%"]
    results = gas.table("Carbon footprint of one boiler")
    assert results["Materials, Em"][:2] == ["20.00", "80.0%"]
    assert results["Fuel supply"][0] == "1,800"
    assert results["End of life, Er"][0] == "−15.00"
    assert results["Purchased heat, Eh"][0] == "no record"
    assert gas.table("Emissions by gas")["Known only as CO₂e"] == ["–", "25.00", "13,900"]


def test_the_inventory_gives_each_factor_its_tier_and_source(gas):
    lines, sources = gas.table("Inventory"), gas.table("Sources of the emission factors")
    assert lines["Hot-rolled carbon steel plate"] == ["7.500", "t", "2,000", "15.00", "secondary", "[1]"]
    assert lines["Hot-rolled carbon steel plate PLATE"] == ["2.500", "t", "2,000", "5.000", "primary", "[2]"]
    assert [sources["[1]"][0], sources["[2]"][0]] == ["mill survey", "Report GOOD of supplier S"]
    assert {name: row[3] for name, row in gas.table("Supplier reports").items()} == {
        "BAD": "Rejected",
        "GOOD": "Primary",
    }
    assert gas.table("records behind") == {"ledger.csv": ["2", "1", "2023-12", "2024-05"]}


def test_allocation_and_cut_off_are_justified(gas):
    reason, *figures = gas.table("by basis of allocation")["Economic value"]
    assert reason.endswith("No hours are kept.") and figures == ["5.000", "20.0%"]
    assert gas.table("largest pools")["Electricity"][3] == "50.0%"
    assert gas.table("Declared omissions")["Materials"] == ["gaskets", "small", "0.10", "0.50%", "0.50%", "Yes"]
    assert "Counting them would raise E₁ by 0.40%." in gas.text


def test_the_interpretation_is_written_from_the_figures(gas):
    assert "Materials make up 80.0% of E₁ and production 20.0%." in gas.text
    assert "Against 2023 (20.00 tCO₂e), E₁ has changed by +25.0%." in gas.text
    assert gas.table("Sensitivity of E₁")["Electricity"] == ["24.50", "−2.0%", "0.20"]
    # Gas is (11,692.8 + 1,800) / 13,902.8 of E2.
    assert "E₂ is most sensitive to natural gas: 10% less changes it by −9.7%." in gas.text
    # √((5 % × 20)² + (15 % × 5)²) / 25
    assert "E₁ is uncertain by ±5.0%" in gas.text
    assert "its secondary factors carry 60.0% of E₁" in gas.text


def test_biomass_exhaust_gas_and_green_power_stand_apart(workspace, gas):
    wood, heat = Page(workspace, "WOOD_*"), Page(workspace, "HEAT_*")
    assert wood.table("clause 4.4")["Biomass combustion"][0].startswith("22,180 tCO₂e")  # 110 × 201.6
    assert "22,180" in wood.notices and "10,080" in heat.notices
    assert wood.table("of one boiler")["Use, Eu"][0] == "1,800"  # 201,600 / 0.9 / 16 × 0.1 + 400
    assert "(22,180)" in [row[4] for row in wood.rows("Inventory") if len(row) > 1]
    assert heat.table("clause 4.4")["Greenhouse gas in waste-heat exhaust"][0].startswith("10,080 tCO₂e")  # 50 × 201.6
    assert gas.table("clause 4.4")["Green power"][0].startswith("2.500 MWh")


def test_shortfalls_follow_the_data(workspace, gas):
    short = Page(workspace, "SHORT_*")
    assert gas.shortfalls() == ["4.1", "4.2.2", "4.2.3"] and not gas.notices
    assert short.shortfalls() == ["4.1", "4.2.2", "4.2.3", "4.2.4", "4.3", "6.3", "6.5.2.3 b", "6.5.2.3 b"]
    assert all(told in short.notices for told in ("over 10 years", "leaves out the end of life", "cables"))
    assert "Auxiliary power in use" in short.table("do not include")
    assert "is partial too" in short.text and "is a full carbon footprint" in gas.text


def test_what_is_missing_is_never_a_number(workspace, gas):
    gap, bare, empty = (Page(workspace, name) for name in ("GAP_*", "A-B-C_*", "1-1-script*"))
    assert gap.headlines == ["No result", "No result", "missing"] and "5" in gap.shortfalls()
    assert gap.table("Inventory")["MYSTERY (unmapped item)"][2:4] == ["missing", "missing"]
    assert bare.headlines[:2] == ["20.00", "No result"] and "rated_steam_t_h" in bare.notices
    assert bare.table("of one boiler")["Production, Ep"][0] == "not included"
    assert empty.headlines[:2] == ["No result", "No result"] and "no material lines" in empty.notices
    assert gas.table("The company")["Company"] == ["Works A"]
    assert (
        gas.table("The company")["Telephone"] == gas.table("technical parameters")["Burner model"] == ["[not provided]"]
    )
    for page in (gap, bare, empty):
        assert not re.search(r"\b(None of|nan|inf)\b|None\b(?! is)", page.text)


def test_the_chinese_report_has_the_twelve_items_and_no_english_sentence(workspace, cli):
    assert cli("report", workspace, "--lang", "zh", "--plant", "P")[0] == 0
    page = Page(workspace, "GAS_P_2024", "zh")
    items = ["产品名称和描述", "申明单位", "产品碳足迹的类型", "免责声明", "生命周期各阶段的描述", "系统边界、取舍准则", "数据收集信息", "考虑的温室气体清单", "分配程序", "碳足迹计算及影响评价", "碳足迹解释", "其他需要说明的情况"]  # fmt: skip
    chapters = page.tree.xpath("//main/h2/text()")[1:13]
    assert all(
        chapter.startswith(f"{n}\u2002{item}") for n, (chapter, item) in enumerate(zip(chapters, items, strict=True), 1)
    )
    assert len(page.rows("主要技术参数")) == 12
    assert all(text in page.text for text in ("甲厂", "征求意见稿", "不是核查声明或认证证书"))
    for model in ("GAS_P_2024", "WOOD_*", "HEAT_*", "SHORT_*"):
        text = Page(workspace, model, "zh").text
        assert not re.findall(
            r"[a-z]+ [a-z]+ [a-z]+",
            re.sub(r"No hours are kept|\w+ survey|no data|T/CASEI, [^)]*", "", text),
        )


def test_a_hostile_name_stays_text_in_every_file(workspace, cli):
    code, printed = cli("report", workspace, "--product", HOSTILE, "--format", "pdf", "--format", "docx")
    files = {line.rpartition(".")[2]: line for line in printed.splitlines()}
    assert code == 0 and set(files) == {"pdf", "docx", "xlsx"}
    assert HOSTILE in "".join(PdfReader(files["pdf"]).pages[0].extract_text().split())
    cells = [
        cell
        for sheet in openpyxl.load_workbook(files["xlsx"])
        for row in sheet
        for cell in row
        if HOSTILE in str(cell.value)
    ]
    assert cells and all(cell.data_type == "s" for cell in cells)
    page = Page(workspace, "1-1-script*")
    assert HOSTILE in page.text and not page.tree.xpath("//script")


def test_a_period_can_be_chosen_and_the_workbook_written_alone(workspace, cli):
    path = workspace / "output" / "reports" / "GAS_P_2023_footprint_en.xlsx"
    assert cli("report", workspace, "--period", 2023, "--format", "xlsx") == (0, f"{path}\n")
    assert not path.with_suffix(".html").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--product", "GAZ"), "Did you mean GAS"),
        (("--plant", "X"), "no plant X"),
        (("--period", 2020), "nothing to report"),
    ],
)
def test_a_request_that_matches_nothing_says_why(workspace, cli, arguments, message):
    code, printed = cli("report", workspace, *arguments)
    assert code == 1 and message in printed


def test_without_the_extra_html_works_and_the_rest_name_it(workspace, cli, monkeypatch):
    for name in [name for name in sys.modules if name.startswith("warehouse.reports.formats.")]:
        if name.rpartition(".")[2] in ("web_page", "pdf", "word", "word_styles"):
            monkeypatch.delitem(sys.modules, name)
    for package in ("typst", "docx", "pylopdf_fonts_zh_cn"):
        monkeypatch.setitem(sys.modules, package, None)
    assert cli("report", workspace, "--product", "GAS")[0] == 0
    for extension in ("pdf", "docx"):
        code, printed = cli("report", workspace, "--format", extension)
        assert code == 1 and 'pip install ".[reports]"' in printed


def test_bad_company_settings_and_a_blocked_file_are_clear_errors(workspace, cli, tmp_path):
    root = shutil.copytree(workspace, tmp_path / "copy", ignore=shutil.ignore_patterns("reports"))
    (root / "output" / "reports" / "GAS_P_2024_footprint_en.html").mkdir(parents=True)
    code, printed = cli("report", root, "--product", "GAS")
    assert code == 1 and "Cannot write" in printed and len(list((root / "output" / "reports").iterdir())) == 1
    for key, value in (("phone", "123"), ("urn", '"acme"')):
        (root / "boilerprint.toml").write_text(f"[company]\n{key} = {value}\n", encoding="utf-8")
        code, printed = cli("report", root)
        assert code == 1 and f"company.{key}" in printed


def test_a_closed_period_is_reported_as_it_was_closed(tmp_path, cli):
    orders = "order_id,plant_id,product_id,completed,units,order_value\nO1,P,B,2024-06-30,1,5"
    ledger = (
        "date,plant_id,order_id,item_id,quantity,unit\n2024-03,P,O1,steel_plate,10,t\n2024-03,P,,electricity,10,MWh"
    )
    root = write_workspace(tmp_path, SETTINGS, orders=orders, ledger=ledger)
    refresh(root)
    assert cli("close", root, 2024)[0] == 0
    products = root / "inputs" / "products.csv"
    products.write_text(products.read_text(encoding="utf-8").replace(",96,", ",90,"), encoding="utf-8")
    (root / "boilerprint.toml").write_text(SETTINGS.replace("No hours are kept.", "Another reason."), encoding="utf-8")
    refresh(root)
    assert cli("report", root)[0] == 0
    page = Page(root, "B_P_2024")
    assert page.table("technical parameters")["Thermal efficiency"] == ["96 %"]
    assert "No hours are kept." in page.text and "those of release 1." in page.text
    assert "Pending restatement" in page.notices


def test_the_primary_rows_add_up_to_the_published_share(demo):
    """Plant SD also buys from a power plant of the workspace, which is a supplier and no direct emission."""
    with open_release(Workspace(demo)) as release:
        boiler = Boiler(release, "SZL10-1.6-SCI", "SD", 2025, Words("en"))
        (table,) = (
            block for block in data_collection(boiler) if "quality of its data" in getattr(block, "caption", "")
        )
        direct = sum(line["tco2e"] for line in boiler.gate_lines if line["category"] in ("combustion", "shielding_gas"))
        primary = [row for row in table.rows if row[0].startswith("Primary")]
        assert float(primary[1][1]) == pytest.approx(direct / boiler.footprint["units"], rel=1e-3)
        assert sum(float(row[2][:-1]) for row in primary) == pytest.approx(
            boiler.footprint["primary_data_percent"], abs=0.11
        )


@pytest.mark.parametrize("language", ["zh", "en"])
def test_the_packaged_fonts_have_every_character_of_a_report(demo, language):
    """As PDF/A, Typst refuses a character that it would otherwise draw as a box."""
    with open_release(Workspace(demo)) as release:
        boiler = Boiler(release, "SZL10-1.6-SCI", "SD", 2025, Words(language))
        whole, lacking = (lay_out(footprint_report(boiler, company)) for company in ({}, {"name": "한"}))
    assert _typeset("report.typ", whole, pdf_standards=["a-2b"]).startswith(b"%PDF")
    with pytest.raises(RuntimeError, match="could not be displayed"):
        _typeset("report.typ", lacking, pdf_standards=["a-2b"])
