"""The reporting tables as one workbook: a sheet for each, after a list of them."""

from datetime import date, datetime
from math import isfinite
from pathlib import Path
from typing import Any

import duckdb
import xlsxwriter

from warehouse.durable import drafted
from warehouse.errors import BoilerprintError
from warehouse.query import current_run_id, table_columns, table_comments
from warehouse.words import Words

# Excel holds a million, but a sheet of that size takes minutes to write and to open.
MOST_ROWS = 100_000
_INPUT_AGAIN = ("ledger", "transport")
_FIRST = ("footprints", "order_footprints", "power_footprints")
_ORDERED_BY = ("run_id", "finding_id", "product_id", "plant_id", "period", "order_id", "boundary", "position")


class _Sheets:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._head = workbook.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": "#17324D"})
        self._day = workbook.add_format({"num_format": "yyyy-mm-dd"})
        self._moment = workbook.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})

    def _put(self, sheet: Any, row: int, column: int, value: Any) -> None:
        if isinstance(value, bool):
            sheet.write_boolean(row, column, value)
        elif isinstance(value, int | float) and isfinite(value):
            sheet.write_number(row, column, value)
        elif isinstance(value, date):
            sheet.write_datetime(row, column, value, self._moment if isinstance(value, datetime) else self._day)
        elif value is not None:
            text = str(value)
            # XlsxWriter would take <r>…</r> for its own markup.
            sheet.write_string(row, column, text + " " if text.endswith("</r>") else text)

    def add(self, name: str, headers: list[str], rows: list[tuple[Any, ...]], widest: int = 40) -> None:
        sheet = self._workbook.add_worksheet(name[:31])
        for column, header in enumerate(headers):
            # A Chinese character is two wide, and three bytes long.
            texts = [row[column] for row in rows[:200] if isinstance(row[column], str | date)]
            width = max([8, len(header.encode()), *((len(str(text).encode()) + len(str(text))) // 2 for text in texts)])
            sheet.set_column(column, column, min(widest, width) + 3)
            sheet.write_string(0, column, header, self._head)
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                self._put(sheet, number, column, value)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(headers) - 1)


def write_tables_workbook(release: duckdb.DuckDBPyConnection, path: Path, say: Words) -> list[str]:
    """Gives the tables that were too long for it."""
    tables, comments = table_columns(release), table_comments(release)
    names = [*_FIRST, *(name for name in tables if name not in _FIRST + _INPUT_AGAIN)]
    counts = {name: release.execute(f"SELECT count(*) FROM {name}").fetchall()[0][0] for name in names}
    too_long = [name for name in names if counts[name] > MOST_ROWS]
    included = [name for name in names if name not in too_long]

    def meaning(table: str, column: str | None = None) -> str:
        en, _, zh = comments[table, column].partition(" | ")
        return say(en, zh or en)

    run_id, elsewhere = current_run_id(release), say("Too long: see output/parquet", "行数过多，见 output/parquet")
    contents = [(name, run_id, counts[name], meaning(name), elsewhere if name in too_long else None) for name in names]
    columns = [(name, column, meaning(name, column)) for name in included for column in tables[name]]
    try:
        with drafted(path) as draft, xlsxwriter.Workbook(draft, {"constant_memory": True}) as workbook:
            sheets = _Sheets(workbook)
            headers = say("Table|Release|Rows|Meaning|Note", "表|发布编号|行数|含义|备注").split("|")
            sheets.add(say("Contents", "目录"), headers, contents, widest=110)
            for name in included:
                order = ", ".join([f'"{key}"' for key in _ORDERED_BY if key in tables[name]] + ["rowid"])
                sheets.add(name, list(tables[name]), release.execute(f"FROM {name} ORDER BY {order}").fetchall())
            sheets.add(
                say("Columns", "列说明"), say("Table|Column|Meaning", "表|列|含义").split("|"), columns, widest=110
            )
    except PermissionError as error:
        raise BoilerprintError(
            f"{path} cannot be replaced. If it is open in Excel, close it and export again.",
            f"无法替换 {path}。如该文件已在 Excel 或 WPS 中打开，请关闭后重新导出。",
        ) from error
    return too_long
