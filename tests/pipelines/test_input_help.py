"""Templates, the sheet of unmapped items, and the factor search."""

import json
from pathlib import Path

import openpyxl
import polars as pl
import pytest
from pytest import approx

from pipelines.feedback import write_feedback
from sources.tables import input_tables
from sources.templates import offered
from sources.unmapped_items import suggest_substance
from tests.sources.staging import Staged, input_folder
from tests.support import SMALL, Calculated, read_csv, write_workspace
from warehouse.findings_file import write_findings
from warehouse.workspace import Workspace


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_template_reads_back_with_every_column_and_listed_word(cli, tmp_path, language):
    assert cli("init", tmp_path, "--lang", language)[0] == 0
    folder = input_folder(tmp_path, {}, (tmp_path / "boilerprint.toml").read_text(encoding="utf-8"))
    assert [(folder.stage(table).rows, folder.stage(table).findings.height) for table in input_tables().values()] == [
        (0, 0)
    ] * len(input_tables())
    assert folder.unused().is_empty()

    path = tmp_path / "inputs" / "boilerprint.xlsx"
    book = openpyxl.load_workbook(path)
    examples = {"id": "007", "text": "x", "number": 2, "integer": 2, "date": "2024-03-05", "measure": "2 kg"}
    for table in input_tables().values():
        sheet = book[table.zh if language == "zh" else table.name]
        assert all(cell.comment for cell in sheet[1])
        sheet.append(
            [next(iter(offered(column, language)[::-1]), None) or examples[column.type] for column in table.columns]
        )
    assert any(rule.type == "list" for rule in book.worksheets[1].data_validations.dataValidation)
    book.save(path)
    folder = input_folder(tmp_path, {})
    for table in input_tables().values():
        (row,) = folder.stage(table).frame().to_dicts()
        assert [name for name, value in row.items() if value is None] == []
        assert {row[column.name] for column in table.columns if column.type == "number"} <= {2}


def test_unmapped_items_come_back_as_a_sheet_that_reads_as_items(tmp_path):
    ledger = """date,plant_id,item_id,物料名称,quantity,unit
        2024-03,P,0007,=焊丝 ER50-6,900,kg
        2024-03,P,0041,Q345R锅炉钢板,2,t
        2024-04,P,0041,Q345R锅炉钢板,500,kg"""
    calculated = Calculated(write_workspace(tmp_path, ledger=ledger))
    write_feedback(calculated.calculation, Workspace(tmp_path))
    calculated.calculation.close()
    book = openpyxl.load_workbook(tmp_path / "output" / "unmapped_items.xlsx")
    assert [row[:7] for row in book["items"].iter_rows(min_row=2, values_only=True)] == [
        ("0041", "Q345R锅炉钢板", None, "steel_plate", 2.5, "t", 2),
        ("0007", "=焊丝 ER50-6", None, "welding_consumables", 900, "kg", 1),
    ]
    assert book["items"]["B3"].data_type == "s"
    returned = {"new.xlsx": (tmp_path / "output" / "unmapped_items.xlsx").read_bytes()}
    staged = Staged(tmp_path, returned, table="items")
    assert staged.found() == {("blank_cell", 2, "substance"), ("blank_cell", 3, "substance")}
    assert staged.found("warning") == set()


@pytest.mark.parametrize(
    ("name", "substance"),
    [("Plate, steel 20 mm", "steel_plate"), ("electricty", "electricity"), ("电缆", None), ("0041", None)],
)
def test_suggestions(name, substance):
    assert suggest_substance(name, "en") == substance


def test_factors_are_found_by_either_name(cli, tmp_path):
    write_workspace(tmp_path, factors=SMALL["factors"])
    found = json.loads(cli("factors", tmp_path, "天然气", "--format", "json")[1])
    values = {(row["origin"], row["process"]): row["value"] for row in found if row["id"] == "natural_gas"}
    assert (values["own", "supply"], values["shipped", "combustion"]) == (3, approx(21.6213, abs=1e-4))
    code, printed = cli("factors", "Steel PLATE")
    assert code == 0 and "2400" in printed and "GB/T 51366" in printed


def test_findings_that_excel_holds_open_go_to_another_name(tmp_path, monkeypatch, caplog):
    path, replace = tmp_path / "findings.csv", Path.replace
    write_findings(pl.DataFrame({"code": ["old"]}), path)

    def as_on_windows(source, target):
        if target == path:
            raise PermissionError
        return replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        write_findings(pl.DataFrame({"code": ["new"]}), path)
    assert read_csv(tmp_path / "findings-2.csv") == [{"code": "new"}]
    assert "findings-2.csv" in caplog.text
    write_findings(pl.DataFrame({"code": ["newer"]}), path)
    assert list(tmp_path.iterdir()) == [path]


def test_an_unreadable_ledger_file_hides_no_problem_of_the_others(tmp_path):
    write_workspace(tmp_path, ledger="date,plant_id,item_id,quantity,unit\n2024-03,nowhere,unheard,1,t")
    (tmp_path / "inputs" / "台账.xlsx").write_bytes(b"PK\x03\x04 cut short")
    calculation = Calculated(tmp_path).calculation
    codes = calculation.findings().filter(severity="error")["code"].sort().to_list()
    calculation.close()
    assert codes == ["unknown_plant", "unmapped_item", "unreadable_file"]
