"""Cells that a workbook stores with a type, as the text that they show and the numbers that they hold."""

import re
from collections.abc import Sequence
from typing import Any

import polars as pl

from sources.reading.formats.grid import stored, text_column

_BLOCK_ROWS = 4096


def number_text(numbers: pl.Series) -> pl.Series:
    return numbers.cast(pl.String).str.strip_suffix(".0")


def display_rule(number_format: str) -> str | None:
    """`%` for a percentage, the zeros of a format such as `000000`, or None if the format changes no meaning."""
    bare = re.sub(r'"[^"]*"|\\.|_.|\[[^\]]*\]', "", number_format).partition(";")[0].strip()
    return "%" if "%" in bare else bare if re.fullmatch("00+", bare) else None


def displayed(number: float, rule: str) -> str | float:
    if rule == "%":
        return f"{number * 100:.13g}%"
    return str(int(number)).zfill(len(rule)) if number >= 0 and number == int(number) else number


def _column(name: str, cells: Sequence[Any]) -> list[pl.Series]:
    """Text, and beside it the numbers if there are any; those are still missing from the text."""
    kinds = set(map(type, cells))
    if kinds == {str}:
        return [pl.Series(name, cells, pl.String)]
    if kinds == {float}:
        return [pl.Series(stored(name), cells, pl.Float64)]
    if not kinds & {float, int}:
        words = {cell: str(cell) for cell in set(cells)}
        return [pl.Series(name, list(map(words.get, cells)), pl.String)]
    return [
        pl.Series(name, [None if type(cell) in (float, int) else str(cell) for cell in cells], pl.String),
        pl.Series(stored(name), [float(cell) if type(cell) in (float, int) else None for cell in cells], pl.Float64),
    ]


def _block(rows: Sequence[Sequence[Any]]) -> pl.DataFrame:
    columns = enumerate(zip(*rows, strict=True))
    return pl.DataFrame([series for position, cells in columns for series in _column(text_column(position), cells)])


def typed_frame(rows: Sequence[Sequence[Any]]) -> pl.DataFrame:
    """`rows` are equally long, start at the sheet's first row, and hold "" for a blank."""
    names = [text_column(position) for position in range(len(rows[0]) if rows else 0)]
    # A block this small stays in the processor's cache while each of its columns is converted.
    blocks = (_block(rows[start : start + _BLOCK_ROWS]) for start in range(0, len(rows), _BLOCK_ROWS))
    cells = pl.concat([pl.DataFrame(schema=dict.fromkeys(names, pl.String)), *blocks], how="diagonal").rechunk()
    cells = cells.with_columns(pl.col(names).replace("", None))
    texts = [cells[name].fill_null(number_text(cells[stored(name)])) for name in names if stored(name) in cells]
    return cells.with_columns(*texts, source_row=pl.int_range(1, pl.len() + 1, dtype=pl.Int32))
