"""The binary workbooks of Excel 97 to 2003. Unlike calamine, xlrd tells of error cells and number formats."""

import io
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import xlrd

from sources import limits
from sources.findings import Place
from sources.reading.formats.grid import NO_RESULT, Grid, LoadedGrid, Merge
from sources.reading.formats.typed_cells import display_rule, displayed, typed_frame

_FORMULA, _END_OF_SHEET = 0x06, 0x0A
_EMPTY_RESULT = b"\x03\x00\x00\x00\x00\x00\xff\xff"
_EMPTY_LITERAL = b"\x17\x00"  # the token of "" in a formula


def _formulas(stream: bytes, position: int) -> Iterator[bytes]:
    """The FORMULA records of the sheet that starts here: row, column, style, result, flags and tokens."""
    kind = None
    while kind != _END_OF_SHEET and position + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, position)
        position += 4 + size
        if kind == _FORMULA:
            yield stream[position - size : position]


class XlsBook:
    def __init__(self, path: Path) -> None:
        limits.require_size(path.stat().st_size, limits.WORKBOOK_BYTES)
        self._book = xlrd.open_workbook(
            file_contents=path.read_bytes(), formatting_info=True, on_demand=True, logfile=io.StringIO()
        )
        formats = [self._book.format_map.get(style.format_key) for style in self._book.xf_list]
        self._rules = [display_rule(each.format_str or "") if each else None for each in formats]
        self.sheets: list[str | None] = self._book.sheet_names()

    def _value(self, cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and 0 < cell.value < 2_958_466:
            return str(xlrd.xldate_as_datetime(cell.value, self._book.datemode)).removesuffix(" 00:00:00")
        if cell.ctype == xlrd.XL_CELL_NUMBER and (rule := self._rules[cell.xf_index]):
            return displayed(cell.value, rule)
        return cell.value

    def _uncalculated(self, index: int) -> list[tuple[int, int]]:
        """A program that calculates nothing stores empty text for every formula, even one that cannot give any."""
        stream = self._book.mem
        formulas = list(_formulas(stream, self._book._sh_abs_posn[index])) if _EMPTY_RESULT in stream else []
        if any(record[6:14] != _EMPTY_RESULT for record in formulas):
            return []
        return [struct.unpack_from("<HH", record) for record in formulas if _EMPTY_LITERAL not in record[22:]]

    def grid(self, place: Place, encoding: str | None) -> Grid:
        sheet = self._book.sheet_by_name(place.sheet)
        rows = [list(map(self._value, row)) for row in sheet.get_rows()]
        for row, column in self._uncalculated(sheet.number):
            if row < sheet.nrows and column < sheet.ncols and rows[row][column] == "":
                rows[row][column] = NO_RESULT
        return LoadedGrid(
            place,
            merges=[Merge(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells],
            hidden=bool(sheet.visibility),
            counts_days_from_1904=bool(self._book.datemode),
            cells=typed_frame(rows),
        )
