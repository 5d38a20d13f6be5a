"""CSV and its kin. Polars reads regular chunks; Python's `csv` reads the others, and can name the line at fault."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np
import polars as pl

from sources import limits
from sources.findings import Place, Unreadable, findings_at
from sources.reading.formats.encoding import GUESSED, detect_encoding, undecodable, whole_lines
from sources.reading.formats.grid import HEAD_ROWS, Grid, Row, text_column, text_frame

# From 32 MiB, glibc fetches the memory for each chunk anew from the system.
CHUNK_BYTES = 31 * limits.MIB
_PYTHON_BATCH_ROWS = 100_000
_DELIMITERS = ",;\t|"


def _delimiter(lines: list[str]) -> str:
    """The one that cuts most lines into the same, large number of cells."""
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        return declared[1]

    def evidence(delimiter: str) -> float:
        unquoted = (re.sub(r'"[^"]*"', "", line) for line in lines)
        counts = Counter(line.count(delimiter) for line in unquoted)
        return max(rows * cuts**0.5 for cuts, rows in counts.items())

    return max(_DELIMITERS, key=evidence)


def _bad_quote(line: int) -> Unreadable:
    en = 'A quotation mark in this row is not closed where it should be. Inside a quoted cell, write " as "".'
    return Unreadable("bad_quote", en, '该行的引号未正确闭合。带引号的单元格内，" 应写成 ""。', line)


def _text(chunk: bytes, first_line: int) -> str:
    try:
        return chunk.decode()
    except UnicodeDecodeError as error:
        raise undecodable(error, first_line) from error


class DelimitedGrid(Grid):
    def __init__(self, path: Path, place: Place, encoding: str | None) -> None:
        super().__init__(place)
        self._path = path
        self._encoding = detect_encoding(path, encoding)
        if self._encoding == GUESSED and not encoding:
            en = "The file is neither UTF-8 nor Chinese, and is read as Western European (Windows-1252)."
            zh = "该文件既非 UTF-8 也非中文编码，已按西欧编码（Windows-1252）读取。"
            self.findings.append(place.finding("guessed_encoding", en, zh, "warning"))
        start = next(whole_lines(path, self._encoding, limits.MIB), b"\n")
        if re.search(rb"[\x01-\x06]", start[:4096]) and b"\x00" in start:
            raise Unreadable(
                "unreadable_file", "This is not a text file or a workbook.", "该文件既不是文本也不是工作簿。"
            )
        text = _text(start.replace(b"\x00", b""), 1)
        self.delimiter = _delimiter(text.split("\n", HEAD_ROWS)[:HEAD_ROWS])
        self.head = list(islice(self._rows(text, 1, strict=False), HEAD_ROWS))
        self._unfinished: Row | None = None

    def _rows(self, text: str, first_line: int, strict: bool = True) -> Iterator[Row]:
        """Stops before a quoted cell that the text leaves open, and keeps that row's lines in `_unfinished`."""
        if '" ' in text:
            text = re.sub(rf'" +(?=[{re.escape(str(self.delimiter))}\r\n])', '"', text)
        lines = io.StringIO(text, newline="\n")
        reader = csv.reader(lines, delimiter=str(self.delimiter), skipinitialspace=True, strict=strict)
        done = 0
        try:
            for cells in reader:
                yield Row(first_line + done, cells)
                done = reader.line_num
        except csv.Error as error:
            if "unexpected end" not in str(error):
                raise _bad_quote(first_line + done) from error
            self._unfinished = Row(first_line + done, text.split("\n")[done:])

    def _width(self, header: Row) -> int:
        """One more than the header's, if every row ends in a delimiter that no thousands comma explains."""
        width = len(header.cells)
        limits.require_small_sheet(1, width)
        below = [row.cells for row in self.head if row.number > header.number and len(row.cells) >= width]
        if not below or any(cells[width:] != [""] for cells in below):
            return width
        split_number = re.compile(r"(^|,)-?\d{1,3},\d{3}(\.\d+)?,")
        return width + (self.delimiter != "," or not all(split_number.search(",".join(cells)) for cells in below))

    def _by_polars(self, chunk: bytes, first_line: int, width: int) -> tuple[pl.DataFrame, int] | None:
        """The rows and the count of lines, or None if the chunk is not regular."""
        quoted = b'"' in chunk
        if quoted and (chunk.count(b'"') % 2 or f'{self.delimiter} "'.encode() in chunk):
            return None
        schema = {text_column(position): pl.String for position in range(width)}
        try:
            cells = pl.read_csv(
                chunk, has_header=False, schema=schema, separator=str(self.delimiter), missing_columns="insert"
            )
        except pl.exceptions.PolarsError:
            return None
        numbers = pl.int_range(first_line, first_line + pl.len(), dtype=pl.Int32)
        lines = int(np.count_nonzero(np.frombuffer(chunk, np.uint8) == ord("\n"))) if quoted else cells.height
        if lines != cells.height:
            breaks = cells.select(pl.sum_horizontal(pl.all().str.count_matches("\n", literal=True))).to_series()
            if cells.height + int(breaks.sum()) != lines:
                return None
            numbers += pl.lit((breaks.cum_sum() - breaks).cast(pl.Int32))
        cells = cells.with_columns(source_row=numbers)
        if lines != cells.height:
            self._refuse_swallowed_rows(cells, width)
        return cells.with_columns(pl.col(pl.String).replace("", None)) if quoted else cells, lines

    def _refuse_swallowed_rows(self, cells: pl.DataFrame, width: int) -> None:
        """Two stray quotation marks make one cell of all the rows between them."""
        text = pl.col(pl.String)
        cuts = text.str.count_matches(str(self.delimiter), literal=True)
        swallowed = cells.filter(pl.any_horizontal(text.str.contains("\n") & (cuts >= max(width - 1, 3))))
        if swallowed.height:
            raise _bad_quote(swallowed["source_row"][0])

    def _by_python(self, text: str, first_line: int, width: int, header: Row) -> Iterator[pl.DataFrame]:
        rows = (row for row in self._rows(text, first_line) if row.number > header.number)
        while batch := list(islice(rows, _PYTHON_BATCH_ROWS)):
            ragged = [row for row in batch if len(row.cells) > width and any(row.cells)]
            if ragged:
                self._report_ragged(ragged)
                batch = [row for row in batch if len(row.cells) <= width]
            cells = text_frame(batch, width)
            self._refuse_swallowed_rows(cells, width)
            yield cells

    def _report_ragged(self, rows: list[Row]) -> None:
        lines = text_frame([Row(number, [str(self.delimiter).join(cells)]) for number, cells in rows], 1)
        lines = lines.with_columns(source_file=pl.lit(self.place.file), source_sheet=None)
        en = f'The row has more cells than the header. Put a cell that holds {self.delimiter!r} in quotes: "1,234".'
        zh = f'该行的单元格比表头多。含有 {self.delimiter!r} 的单元格须加引号，如 "1,234"。'
        found = findings_at(lines, text_column(0), "ragged_row", en, zh)
        self.findings.append(found.with_columns(source_column=pl.lit(None, pl.String)))

    def batches(self, header: Row) -> Iterator[pl.DataFrame]:
        width, line, carried = self._width(header), 1, b""
        for chunk in whole_lines(self._path, self._encoding, CHUNK_BYTES):
            if line < header.number:
                *titles, chunk = chunk.split(b"\n", header.number - line)
                line += len(titles)
            # Fixed-width exports pad with NUL.
            chunk, carried = carried + (chunk.replace(b"\x00", b"") if b"\x00" in chunk else chunk), b""
            if regular := self._by_polars(chunk, line, width):
                cells, lines = regular
                yield cells.filter(pl.col("source_row") > header.number) if line <= header.number else cells
                line += lines
                continue
            self._unfinished = None
            yield from self._by_python(_text(chunk, line), line, width, header)
            if self._unfinished:
                line, carried = self._unfinished.number, "\n".join(self._unfinished.cells).encode()
            else:
                line += chunk.count(b"\n")
        if carried:
            raise _bad_quote(line)
