"""What web-based ERP systems export as `.xls`: an HTML table, or Excel 2003's XML."""

import re
from html.parser import HTMLParser
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from sources import limits
from sources.findings import Place, Unreadable
from sources.reading.formats.encoding import detect_encoding, whole_lines
from sources.reading.formats.grid import NO_RESULT, Grid, LoadedGrid, Merge
from sources.reading.formats.typed_cells import display_rule, displayed, typed_frame
from sources.safe_xml import parse_xml


class _Sheet:
    """Places cells that span rows and columns."""

    def __init__(self) -> None:
        self.rows: list[list[Any]] = []
        self.merges: list[Merge] = []
        self._covered_until: dict[int, int] = {}

    def start_row(self, number: int = 0) -> None:
        limits.require_small_sheet(number, 100)
        self.rows += [[] for _ in range(max(number - len(self.rows), 1))]

    def add(self, value: Any, across: int, down: int, position: int = 0) -> int:
        """Gives the cell's position."""
        row, number = self.rows[-1], len(self.rows)
        limits.require_small_sheet(number + down, max(position, len(row)) + across)
        while len(row) < position or self._covered_until.get(len(row), 0) >= number:
            row.append("")
        first = len(row)
        row += [value] + [""] * (across - 1)
        if across > 1 or down > 1:
            self.merges.append(Merge(number, number + down - 1, first, len(row) - 1))
            self._covered_until |= dict.fromkeys(range(first, len(row)), number + down - 1)
        return first

    def grid(self, place: Place) -> Grid:
        width = max(map(len, self.rows), default=0)
        limits.require_small_sheet(len(self.rows), width)
        return LoadedGrid(
            place, merges=self.merges, cells=typed_frame([r + [""] * (width - len(r)) for r in self.rows])
        )


def _count(text: str | None, default: int = 1) -> int:
    return int(text) if text and text.strip().isdecimal() else default


class _HtmlTables(HTMLParser):
    """All tables of a page, one below the other, as Excel shows them."""

    def __init__(self) -> None:
        super().__init__()
        self.sheet = _Sheet()
        self._position: int | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)
        if tag == "tr" or (tag in ("td", "th") and not self.sheet.rows):
            self.sheet.start_row()
        if tag in ("td", "th"):
            given = dict(attrs)
            # Excel writes the full number beside the rounded one that it shows.
            exact = given.get("x:num")
            across, down = (max(_count(given.get(name)), 1) for name in ("colspan", "rowspan"))
            self._position = self.sheet.add("", across, down)
            self._exact = float(exact) if exact and re.fullmatch(r"-?[\d.]+(E[-+]?\d+)?", exact) else None
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table") and self._position is not None:
            text = " ".join(self.sheet.rows[-1][self._position].split())
            is_number = self._exact is not None and re.fullmatch(r"-?(0|[1-9][\d, ]*)([.,]\d+)?", text)
            self.sheet.rows[-1][self._position] = self._exact if is_number else text
            self._position = None

    def handle_data(self, data: str) -> None:
        if self._position is not None:
            self.sheet.rows[-1][self._position] += data


def _whole_text(path: Path, encoding: str | None) -> str:
    limits.require_size(path.stat().st_size, limits.WORKBOOK_BYTES)
    return b"".join(whole_lines(path, detect_encoding(path, encoding), limits.WORKBOOK_BYTES)).decode()


class HtmlBook:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.sheets: list[str | None] = [None]

    def grid(self, place: Place, encoding: str | None) -> Grid:
        tables = _HtmlTables()
        tables.feed(_whole_text(self._path, encoding))
        tables.handle_endtag("table")
        if not tables.sheet.rows:
            en, zh = (
                "This page holds no table. Open it in Excel and save it as xlsx.",
                "该网页中没有表格，请用 Excel 打开后另存为 xlsx。",
            )
            raise Unreadable("unreadable_file", en, zh)
        return tables.sheet.grid(place)


class Excel2003Book:
    def __init__(self, path: Path) -> None:
        # The declaration goes, as the text is UTF-8 by now whatever it says.
        book = parse_xml(re.sub(r"^\s*<\?xml .*?\?>", "", _whole_text(path, None)).encode())
        self._sheets = {sheet.get("Name"): sheet for sheet in book.iter("Worksheet")}
        self._rules = {
            style.get("ID"): display_rule(each.get("Format", "").replace("Percent", "0%"))
            for style in book.iter("Style")
            for each in style.iter("NumberFormat")
        }
        self.sheets: list[str | None] = list(self._sheets)

    def _value(self, cell: Element) -> Any:
        data = cell.find("Data")
        if data is None:
            return NO_RESULT if cell.get("Formula") else ""
        text = "".join(data.itertext())
        if data.get("Type") != "Number" or not text:
            return text
        rule = self._rules.get(cell.get("StyleID"))
        return displayed(float(text), rule) if rule else float(text)

    def grid(self, place: Place, encoding: str | None) -> Grid:
        sheet = _Sheet()
        for row in self._sheets[place.sheet].iter("Row"):
            sheet.start_row(_count(row.get("Index"), 0))
            for cell in row.iter("Cell"):
                across, down = (_count(cell.get(name), 0) + 1 for name in ("MergeAcross", "MergeDown"))
                sheet.add(self._value(cell), across, down, _count(cell.get("Index")) - 1)
        return sheet.grid(place)
