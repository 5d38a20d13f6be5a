"""Workbooks are stripped of their stored values, so what is read back is what LibreOffice calculated."""

import os
import shutil
import subprocess

import openpyxl
import pytest

from tests.support import CASES, SMALL, Calculated, case_tables, read_csv, write_workspace
from warehouse.errors import BoilerprintError
from warehouse.verifier_workbook import evidence, write_verifier_workbook
from warehouse.words import Words

HOSTILE = '=1+1<script>#panic("x")'
QUOTED = '"=1+1<script>#panic(""x"")"'
E1, E2 = "E1, cradle to gate", "E2, cradle to grave"
WORKS = read_csv(CASES / "works" / "expected_footprints.csv")
# One footprint of each model, which covers every kind of boiler and every rung of allocation.
WORKS = list({row["product_id"]: row for row in WORKS}.values())

# 10 t × 2 of steel, and 1/4 of 40 MWh × 0.5 by labour hours: E1 = 25 t.
SHARED = SMALL | {
    "products": SMALL["products"].replace("product_id,", "product_id,name,").replace("\nB,", f"\nB,{QUOTED},")
    + "\nC,<r>&</r>,hot_water,natural_gas,1,96,58,10",
    "orders": "order_id,plant_id,product_id,completed,units,labour_hours\nO1,P,B,2024-06-30,1,100\nO2,P,C,2024-07-31,1,300",
    "items": "item_id,substance\nX,tin_unheard_of",
    "factors": SMALL["factors"].replace("substance,", "substance,kind,").replace(",CN,", ",,CN,")
    + "\ntin_unheard_of,material,CN,2024,1,tCO2e/m3,invented",
    "ledger": "date,plant_id,order_id,item_id,quantity,unit,voucher\n2024-03-01,P,O1,steel_plate,4000,kg,=2+2\n"
    "2024-03-02,P,O1,steel_plate,6,t,\n2024-03-01,P,,electricity,40,MWh,\n2024-03-01,P,O2,X,1,t,",
}


def release_of(root, tables):
    calculated = Calculated(write_workspace(root, base=tables), allow_incomplete=True)
    calculated.calculation.complete()
    # Publishing would add this table.
    calculated.engine.put("runs", "SELECT 7 AS run_id, TIMESTAMP '2025-01-31 02:00:59' AS published_at")
    return calculated


def figures(book):
    return {row[0]: row[2:] for row in book.worksheets[0].iter_rows(values_only=True)}


def table(sheet):
    titles, *body = sheet.iter_rows(values_only=True)
    return [dict(zip(titles, row, strict=True)) for row in body]


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("written")
    wanted = {
        "works": {row["product_id"]: (row["product_id"], row["plant_id"], int(row["period"]), "en") for row in WORKS},
        "coal": {"coal": (None, "C1", 2024, "en")},
        "shared": {"shared": ("B", "P", 2024, "en"), "chinese": ("B", "P", 2024, "zh"), "gap": ("C", "P", 2024, "en")},
    }
    for case, books in wanted.items():
        calculated = release_of(folder / case, SHARED if case == "shared" else case_tables(case))
        release = calculated.engine.connection
        for name, (*key, language) in books.items():
            write_verifier_workbook(release, *key, folder / f"{name}.xlsx", Words(language))
        if case == "shared":
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr(evidence, "RECORDS_COPIED", 1)
                write_verifier_workbook(release, "B", "P", 2024, folder / "capped.xlsx", Words("en"))
            # As in a closed year, whose lines stay while its product is edited.
            release.execute("UPDATE products SET auxiliary_kw = 20, auxiliary_mwh = 1600")
            write_verifier_workbook(release, "B", "P", 2024, folder / "closed.xlsx", Words("en"))
            with pytest.raises(BoilerprintError, match="no footprint of B at plant P in 2023"):
                write_verifier_workbook(release, "B", "P", 2023, folder / "none.xlsx", Words("en"))
        calculated.calculation.close()
    return folder


@pytest.fixture(scope="module")
def recalculated(written, tmp_path_factory):
    office = shutil.which("soffice")
    if not office and not os.environ.get("CI"):
        pytest.skip("LibreOffice is not installed")
    folder = tmp_path_factory.mktemp("recalculated")
    for path in written.glob("*.xlsx"):
        openpyxl.load_workbook(path).save(folder / path.name)
    edited = openpyxl.load_workbook(written / "shared.xlsx")
    edited["Records"]["I2"] = 5000
    edited["Allocation"]["G2"] = 200
    edited.save(folder / "edited.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [
        office,
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        folder / "out",
        *folder.glob("*.xlsx"),
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return lambda name: openpyxl.load_workbook(folder / "out" / f"{name}.xlsx", data_only=True)


@pytest.mark.parametrize("expected", WORKS, ids=lambda row: row["product_id"])
def test_formulas_give_the_expected_footprints_from_the_records(written, recalculated, expected):
    name = expected["product_id"]
    for book in (recalculated(name), openpyxl.load_workbook(written / f"{name}.xlsx", data_only=True)):
        found = figures(book)
        assert found[E1][0] == pytest.approx(float(expected["cradle_to_gate_tco2e"]), rel=1e-9)
        assert found[E2][0] == pytest.approx(float(expected["cradle_to_grave_kgco2e_per_gj"]), rel=1e-9)
        assert found[E1][3] == found[E2][3] == "agrees"
        assert "DIFFERS" not in [row[3] for row in found.values()]
    for line in table(openpyxl.load_workbook(written / f"{name}.xlsx")["Lines"]):
        assert str(line["Activity"]).startswith("="), line
        assert line["Basis of the share"] == "direct" or str(line["Share"]).startswith("='Allocation'"), line
        assert ".csv, row" in line["Activity from"]


def test_a_power_plant_adds_up(written, recalculated):
    (expected,) = read_csv(CASES / "coal" / "expected_power_footprints.csv")
    total = figures(recalculated("coal"))["Footprint of 1 kWh delivered"]
    assert (total[0], total[3]) == (pytest.approx(float(expected["kgco2e_per_kwh"]), rel=1e-9), "agrees")
    steel = next(line for line in table(recalculated("coal")["Lines"]) if "steel" in line["Item"])
    assert (steel["Activity"], steel["Activity from"]) == (30_000 / 30, "ledger.csv, row 5")


def test_lines_cite_their_rows(recalculated):
    steel, power = table(recalculated("shared")["Lines"])[:2]
    assert (steel["Activity"], steel["Share"], steel["Activity from"]) == (10, 1, "ledger.csv, rows 2-3")
    assert recalculated("shared")["Summary"]["B6"].value == "7, 2025-01-31 02:00 UTC"
    assert steel["Factor from"] == "invented (factors.csv, row 2)"
    assert (power["Activity"], power["Share"], power["Activity from"]) == (40, 0.25, "ledger.csv, row 4")
    assert figures(recalculated("chinese"))["碳足迹 E1（摇篮到大门）"] == (25, 25, 0, "一致")


def test_an_edited_record_or_weight_moves_the_result(recalculated):
    # One more tonne of steel, and half the power in place of a quarter.
    assert figures(recalculated("edited"))[E1] == (11 * 2 + 20 * 0.5, 25, 7, "DIFFERS")


def test_rows_past_the_limit_are_summed_and_cited(recalculated):
    book = recalculated("capped")
    assert [record["Row"] for record in table(book["Records"])] == [4]
    assert table(book["Lines"])[0]["Activity from"] == "ledger.csv, rows 2-3"
    assert figures(book)[E1] == (25, 25, 0, "agrees")


def test_a_line_that_its_inputs_no_longer_give_keeps_its_figure_and_says_so(recalculated):
    book = recalculated("closed")
    (marked,) = [line for line in table(book["Lines"]) if line["Activity from"].startswith("As published")]
    assert (marked["Activity"], figures(book)[E2][3]) == (10 * 4000 * 20 / 1000, "agrees")
    assert any("inputs have changed" in str(name) for name in figures(book))
    assert not any("inputs have changed" in str(name) for name in figures(recalculated("shared")))


def test_a_missing_factor_is_never_zero(recalculated):
    assert figures(recalculated("gap"))[E1] == ("#N/A", None, None, "not published")


def test_users_text_stays_text(recalculated):
    assert recalculated("shared")["Summary"]["B3"].value == HOSTILE
    assert recalculated("gap")["Summary"]["B3"].value.strip() == "<r>&</r>"
    assert table(recalculated("shared")["Records"])[0]["Voucher"] == "=2+2"
