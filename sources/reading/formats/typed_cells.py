"""Cells that a workbook stores with a type, as the text that they show and the numbers that they hold."""

import re
from collections.abc import Sequence
from typing import Any

import polars as pl

from sources.reading.formats.grid import stored, text_column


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
    kinds = set(map(type, cells))
    if kinds == {str}:
        return [pl.Series(name, cells, pl.String).replace("", None)]
    if kinds == {float}:
        numbers = pl.Series(stored(name), cells, pl.Float64)
        return [number_text(numbers).alias(name), numbers]
    words = {cell: str(cell) for cell in {cell for cell in cells if type(cell) not in (float, int)}}
    text = pl.Series(name, [None if type(cell) in (float, int) else words[cell] for cell in cells], pl.String)
    text = text.replace("", None)
    if not kinds & {float, int}:
        return [text]
    numbers = pl.Series(
        stored(name), [float(cell) if type(cell) in (float, int) else None for cell in cells], pl.Float64
    )
    return [text.fill_null(number_text(numbers)), numbers]


def typed_frame(rows: Sequence[Sequence[Any]]) -> pl.DataFrame:
    """`rows` are equally long, start at the sheet's first row, and hold "" for a blank."""
    columns = [
        series
        for position in range(len(rows[0]) if rows else 0)
        for series in _column(text_column(position), [row[position] for row in rows])
    ]
    return pl.DataFrame([*columns, pl.int_range(1, len(rows) + 1, dtype=pl.Int32, eager=True).alias("source_row")])
