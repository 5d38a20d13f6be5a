"""What a user sees of a power plant: the overview, `explain` and the report."""

import html
import re

import docx
import pytest

from tests.support import case_tables, write_workspace
from warehouse.query import open_release, rows
from warehouse.workspace import Workspace


def page_text(path):
    return html.unescape(re.sub(r"<[^>]+>", " ", path.read_text(encoding="utf-8")))


def test_a_workspace_of_power_plants_alone(cli, tmp_path):
    tables = case_tables("coal")
    write_workspace(
        tmp_path,
        '[company]\nname = "Boiler maker"\nphone = "0000"',
        tables,
        plants=tables["plants"].strip() + "\nIDLE,CN,coal_power\nEMPTY,CN,coal_power\nGAP,CN,coal_power",
        generation=tables["generation"].strip() + "\nIDLE,2024-12,0,5\nEMPTY,2199-01,5,\nGAP,2024-12,5,5",
        ledger=tables["ledger"].strip()
        + "\n2024-06,IDLE,diesel,1,t,,,\n2024-06,GAP,lignite,1,箱,,,\n2024-06,GAP,what,1,t,,,",
        power_plants="plant_id,operator,valid_to\nC1,<b>Power {0} & Co</b>,2027-12-31",
    )
    code, printed = cli("refresh", tmp_path, "--allow-incomplete")
    assert code == 0 and re.search(r"C1 +2024 +0\.80719 +0\.0710 +0\.0023 +0\.7299 +0\.0039 +0\.9240", printed)
    assert re.search(r"EMPTY +2199\* +incomplete", printed)

    code, printed = cli("explain", tmp_path, "C1")
    for expected in (
        "0.80719 kgCO2e/kWh",
        "3,000,000 MWh (generation.csv, row 2)",
        "900 t × 2.4 tCO2e/t = 2,160 tCO2e",
        "1/30 of what was booked in 2015; 90.00 % to electricity, by energy",
        "ledger.csv, row 5",
        "transport.csv, row 2",
    ):
        assert expected in printed
    assert "运行发电阶段" in cli("explain", tmp_path, "C1", "--lang", "zh")[1]
    assert cli("explain", tmp_path, "C1", "--period", "2020") == (1, "Power plant C1 has no generation in 2020.\n")
    assert "There is no power plant C2" in cli("explain", tmp_path, "C2")[1]
    for plant_id in ("IDLE", "EMPTY", "GAP"):
        code, printed = cli("explain", tmp_path, plant_id)
        assert code == 0 and "(incomplete)" in printed

    assert cli("report", tmp_path)[0] == 0
    reports = Workspace(tmp_path).reports
    text = page_text(reports / "C1_2024_power_en.html")
    for expected in (
        "0.8072",
        "0.9240",
        "0.8969",  # with nothing allocated to heat: 0.80719 / 0.9
        "<b>Power {0} & Co</b>",
        "until 2027-12-31",
        "Certification is done by an approved body",
        "may not be comparable",
        "Not assessed",
        "20.90 GJ/t",
        "780,000,000",
        *(f"(B.{number})" for number in (1, 2, 3, 4)),
    ):
        assert expected in text
    assert "Boiler maker" not in text
    for name in ("IDLE_2024", "EMPTY_2199", "GAP_2024"):
        text = page_text(reports / f"{name}_power_en.html")
        assert (
            "This footprint is incomplete" in text
            and "Boiler maker" in text
            and not re.search(r"\b(None|nan|inf)\b(?! declared)", text)
        )

    # A tenth more power from the same fuel, and no heat sold: 0.9 of the site over 3.0 TWh becomes all of it over 3.3.
    generation = tmp_path / "inputs" / "generation.csv"
    generation.write_text(generation.read_text().replace("3000000,1200000", "3300000,"))
    assert cli("refresh", tmp_path, "--allow-incomplete")[0] == 0
    with open_release(Workspace(tmp_path)) as release:
        causes = {row["cause"]: row["delta"] for row in rows(release, "FROM changes WHERE plant_id = 'C1'")}
    assert causes["activity"] < 0 < causes["allocation"]
    assert sum(causes.values()) == pytest.approx(0.80718697540025 * (3 / 3.3 / 0.9 - 1))


def test_the_demo_plant_is_believable(demo):
    with open_release(Workspace(demo)) as release:
        years = rows(release, "FROM power_footprints JOIN power_balances USING (plant_id, period)")
        assert rows(release, "FROM findings WHERE plant_id = 'RD' AND severity = 'warning'") == []
    assert len(years) == 3
    for year in years:
        assert 0.8 < year["kgco2e_per_kwh"] / year["national_kgco2e_per_kwh"] < 1.1
        # 270 to 320 g of standard coal, at 29.3 kJ/g.
        assert year["mass_balanced"] and 7.9 < year["mj_per_kwh"] < 9.4


def test_a_boiler_is_traced_to_the_plant_that_supplies_it(cli, demo):
    printed = cli("explain", demo, "WNS10-1.6-Q", "--plant", "SD")[1]
    (result,) = re.findall(r"power plant RD, 2025: .* = (\S+ kgCO2e/kWh)", printed)
    assert "boilerprint explain DIR RD --period 2025" in printed
    assert cli("explain", demo, "RD")[1].splitlines()[1].startswith(result)


@pytest.mark.parametrize(("language", "heading"), [("zh", "报告的有效期"), ("en", "What a verifier will ask for")])
def test_the_report_in_word_and_pdf(cli, demo, tmp_path, language, heading):
    Workspace(tmp_path).warehouse.parent.mkdir()
    Workspace(tmp_path).warehouse.write_bytes(Workspace(demo).warehouse.read_bytes())
    code, _ = cli(
        "report",
        tmp_path,
        "--kind",
        "power",
        "--period",
        "2025",
        "--lang",
        language,
        "--format",
        "docx",
        "--format",
        "pdf",
    )
    stem = Workspace(tmp_path).reports / f"RD_2025_power_{language}"
    assert code == 0 and stem.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    assert any(heading in paragraph.text for paragraph in docx.Document(str(stem.with_suffix(".docx"))).paragraphs)
