"""The binary workbooks of Excel 97 to 2003. Unlike calamine, xlrd tells of error cells and number formats."""

import io
import re
import struct
from pathlib import Path
from typing import Any

import xlrd

from sources import limits
from sources.findings import Place
from sources.reading.formats.grid import NO_RESULT, Grid, LoadedGrid, Merge
from sources.reading.formats.typed_cells import display_rule, displayed, typed_frame

# A FORMULA record (type 6, length, row, column, style) with the stand-in result of programs that calculate nothing.
# xlrd takes it for the empty text that Excel stores as 03 00 00 00 00 00 FF FF.
_UNCALCULATED = re.compile(rb"\x06\x00..(....)..\x03\x00\xff{6}", re.DOTALL)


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
        starts = self._book._sh_abs_posn
        end = min((start for start in starts if start > starts[index]), default=len(self._book.mem))
        return [struct.unpack("<HH", at) for at in _UNCALCULATED.findall(self._book.mem, starts[index], end)]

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
