"""xlsx workbooks. Calamine reads the values; what it leaves out is picked from the sheet's XML.

Calamine gives a blank for `#REF!` and for a formula without a result, and 0.98 for 98 %.
"""

import gc
import html
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from python_calamine import CalamineWorkbook

from sources import limits
from sources.findings import Place, Unreadable
from sources.reading.formats.grid import NO_RESULT, Grid, LoadedGrid, Merge
from sources.reading.formats.typed_cells import display_rule, displayed, typed_frame
from sources.safe_xml import parse_xml

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_REFERENCE = re.compile(rb"""\br=["']([A-Z]+)(\d+)["']""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?: [^>/]*)?>([^<]*)<")
_CHUNK_BYTES = 8 * limits.MIB


def _column_position(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


class _SheetNotes:
    """One pass over a sheet's XML. Each search is for a literal, so that a plain sheet costs little."""

    def __init__(self, chunks: Iterator[bytes], rules: dict[bytes, str], never_calculated: bool) -> None:
        self.texts: dict[tuple[int, int], str] = {}
        self.rules: dict[tuple[int, int], str] = {}
        self.merges: list[Merge] = []
        self._style_rules, self._never_calculated = rules, never_calculated
        self._tag, self._quote, self._size_known = b"<", b'"', False
        self._last_row = self._last_column = 0
        for index, chunk in enumerate(chunks):
            if index == 0:
                self._read_start(chunk)
            self._scan(chunk)

    def _read_start(self, chunk: bytes) -> None:
        if b"<!ENTITY" in chunk[:65536]:
            parse_xml(chunk)
        if root := re.search(rb"(<(?:\w+:)?)worksheet\b[^\"']*([\"']?)", chunk):
            self._tag, self._quote = root[1], root[2] or b'"'
        if span := re.search(rb"""dimension ref=["']\w+:([A-Z]+)(\d+)""", chunk[:8192]):
            self._size_known = (_column_position(span[1]) + 1) * int(span[2]) <= limits.SHEET_CELLS

    def _cells(self, chunk: bytes, pattern: bytes) -> Iterator[tuple[tuple[int, int], re.Match[bytes], bytes]]:
        """Each cell with content in which `pattern` occurs: its row and column from 0, the match, and its XML."""
        opening, closing = self._tag + b"c ", b"</" + self._tag[1:] + b"c>"
        for match in re.finditer(pattern, chunk):
            start = chunk.rfind(opening, max(match.start() - 400, 0), match.start() + 1)
            tag_end = chunk.find(b">", start)
            if start < 0 or chunk[tag_end - 1 : tag_end] == b"/" or (end := chunk.find(closing, start)) < match.start():
                continue
            if reference := _REFERENCE.search(chunk, start, tag_end):
                yield (int(reference[2]) - 1, _column_position(reference[1])), match, chunk[start:end]

    def _scan(self, chunk: bytes) -> None:
        quote = self._quote
        for cell, _, xml in self._cells(chunk, self._tag + rb"f[ >/]"):
            value = _VALUE.search(xml)
            result = value[1] if value else b""
            is_text = b"str" in xml[: xml.find(b">")].lower()
            # Programs that cannot calculate store nothing, or 0 and a request to recalculate on opening.
            if (not result and not is_text) or (result == b"0" and self._never_calculated):
                self.texts[cell] = NO_RESULT
        for cell, _, xml in self._cells(chunk, b"t=" + quote + b"e" + quote):
            value = _VALUE.search(xml)
            self.texts[cell] = html.unescape(value[1].decode()) if value else "#VALUE!"
        if self._style_rules:
            for cell, match, _ in self._cells(
                chunk, b"s=" + quote + b"(" + b"|".join(self._style_rules) + b")" + quote
            ):
                self.rules[cell] = self._style_rules[match[1]]
        if b"mergeCell " in chunk:
            for left, top, right, bottom in re.findall(rb"mergeCell ref=.([A-Z]+)(\d+):([A-Z]+)(\d+)", chunk):
                self.merges.append(Merge(int(top), int(bottom), _column_position(left), _column_position(right)))
        if not self._size_known:
            self._measure(chunk)

    def _measure(self, chunk: bytes) -> None:
        # Calamine allocates the whole rectangle, so one value in a far corner would take all memory.
        filled = re.findall(rb" r=.([A-Z]+)(\d+)[^>/]*>", chunk)
        if filled:
            self._last_column = max(self._last_column, *map(_column_position, {letters for letters, _ in filled}))
            self._last_row = max(self._last_row, int(filled[-1][1]))
            limits.require_small_sheet(self._last_row, self._last_column + 1)

    def apply(self, rows: list[list[Any]]) -> None:
        for (row, column), rule in self.rules.items():
            if row < len(rows) and column < len(rows[row]) and type(rows[row][column]) in (float, int):
                rows[row][column] = displayed(rows[row][column], rule)
        if self.texts:
            height, width = (max(cell[axis] for cell in self.texts) + 1 for axis in (0, 1))
            height, width = max(height, len(rows)), max(width, len(rows[0]) if rows else 0)
            limits.require_small_sheet(height, width)
            rows += [[] for _ in range(height - len(rows))]
            for cells in rows:
                cells += [""] * (width - len(cells))
            for (row, column), text in self.texts.items():
                rows[row][column] = text


class XlsxBook:
    def __init__(self, path: Path) -> None:
        limits.require_size(path.stat().st_size, limits.WORKBOOK_BYTES)
        # Held in memory: on Windows an open file could not be saved from Excel.
        self._content = path.read_bytes()
        self._archive = zipfile.ZipFile(io.BytesIO(self._content))
        limits.require_small_archive(self._archive)
        if "xl/workbook.xml" not in self._archive.namelist():
            en, zh = "This is no xlsx workbook. Save it as xlsx or CSV.", "不是 xlsx 工作簿，请另存为 xlsx 或 CSV。"
            raise Unreadable("unreadable_file", en, zh)
        self._book = self._part("xl/workbook.xml")
        targets = {link.get("Id"): link.get("Target", "") for link in self._part("xl/_rels/workbook.xml.rels")}
        self._sheets = {
            sheet.attrib["name"]: (posixpath.normpath(posixpath.join("/xl", target))[1:], sheet.get("state", "visible"))
            for sheet in self._book.iterfind("sheets/sheet")
            if "chartsheet" not in (target := targets[sheet.get("id")])
        }
        self.sheets: list[str | None] = list(self._sheets)

    def _part(self, name: str) -> Element:
        limits.require_size(self._archive.getinfo(name).file_size, limits.DOCUMENT_BYTES)
        return parse_xml(self._archive.read(name))

    def _flag(self, element: str, attribute: str) -> bool:
        return any(each.get(attribute) in ("1", "true") for each in self._book.iterfind(element))

    @cached_property
    def _style_rules(self) -> dict[bytes, str]:
        if "xl/styles.xml" not in self._archive.namelist():
            return {}
        styles = self._part("xl/styles.xml")
        own = {each.get("numFmtId", ""): each.get("formatCode", "") for each in styles.iterfind("numFmts/numFmt")}
        formats = _BUILT_IN_FORMATS | own
        rules = (display_rule(formats.get(style.get("numFmtId", ""), "")) for style in styles.iterfind("cellXfs/xf"))
        return {str(index).encode(): rule for index, rule in enumerate(rules) if rule}

    @cached_property
    def _values(self) -> CalamineWorkbook:
        if "xl/sharedStrings.xml" in self._archive.namelist():
            with self._archive.open("xl/sharedStrings.xml") as strings:
                if b"<!ENTITY" in (start := strings.read(65536)):
                    parse_xml(start)
        return CalamineWorkbook.from_filelike(io.BytesIO(self._content))

    def _whole_rows(self, part: str) -> Iterator[bytes]:
        rest = b""
        with self._archive.open(part) as xml:
            while chunk := xml.read(_CHUNK_BYTES):
                chunk = rest + chunk
                end = chunk.rfind(b"row>") + 4 if b"row>" in chunk else len(chunk)
                yield chunk[:end]
                rest = chunk[end:]
        yield rest

    def grid(self, place: Place, encoding: str | None) -> Grid:
        part, state = self._sheets[str(place.sheet)]
        notes = _SheetNotes(self._whole_rows(part), self._style_rules, self._flag("calcPr", "fullCalcOnLoad"))
        collecting = gc.isenabled()
        gc.disable()  # The collector would walk the growing list of rows again and again.
        try:
            rows = self._values.get_sheet_by_name(str(place.sheet)).to_python(skip_empty_area=False)
            notes.apply(rows)
            cells = typed_frame(rows)
            del rows
        finally:
            if collecting:
                gc.enable()
        return LoadedGrid(
            place,
            merges=notes.merges,
            hidden=state != "visible",
            counts_days_from_1904=self._flag("workbookPr", "date1904"),
            cells=cells,
        )
