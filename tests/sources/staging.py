"""Stages one table from files that a test writes, without the rest of a calculation."""

import io

import openpyxl
import polars as pl

from pipelines.settings import load_settings
from sources.reading import InputFolder
from sources.tables import input_tables

HEADER = "date,plant_id,item_id,quantity,unit\n"


def workbook(sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def input_folder(root, files, settings=""):
    for name, content in files.items():
        path = root / "inputs" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    (root / "boilerprint.toml").write_text(settings, encoding="utf-8")
    chosen = load_settings(root / "boilerprint.toml").model_dump(mode="json")
    return InputFolder(root / "inputs", root / "staged", chosen)


class Staged:
    def __init__(self, root, files, settings="", table="ledger"):
        folder = input_folder(root, files, settings)
        self.staged = folder.stage(input_tables()[table])
        self.frame = self.staged.frame()
        self.findings = pl.concat([self.staged.findings, folder.unused()])

    def found(self, severity="error"):
        """Each finding as (code, row, column)."""
        return set(self.findings.filter(severity=severity).select("code", "source_row", "source_column").rows())

    def values(self, *columns):
        assert self.found() == set()
        return self.frame[columns[0]].to_list() if len(columns) == 1 else self.frame.select(columns).rows()
