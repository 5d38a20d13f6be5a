"""Cells as text in, typed columns out. A cell that cannot be read becomes a finding, never a guess."""

import re
import unicodedata
from collections.abc import Callable
from datetime import date

import polars as pl

from sources import units
from sources.findings import LOCATION, combine, findings_at
from sources.regions import region_code
from sources.tables.spec import Column, Table

_YES_NO = dict.fromkeys(("yes", "y", "true", "1", "是"), True) | dict.fromkeys(("no", "n", "false", "0", "否"), False)
_EXPECTED = {
    "number": ("a finite number", "有限的数值"),
    "integer": ("a whole number", "整数"),
    "date": ("a date such as 2024-03-05, or a month such as 2024-03", "日期（如 2024-03-05）或月份（如 2024-03）"),
    "yes_no": ("yes or no", "“是”或“否”"),
    "region": ("a region such as CN-JS, 江苏 or CN", "地区（如 CN-JS、江苏、CN）"),
    "factor_unit": ("a factor unit such as tCO2e/t", "排放因子单位（如 tCO2e/t）"),
    "calorific_unit": ("a unit such as GJ/t or MJ/m3", "热值单位（如 GJ/t、MJ/m3）"),
    "measure": ("a positive amount with its unit, such as 12.5 kg", "带单位的正数（如 12.5 kg）"),
}


def name_key(text: str) -> str:
    """A header or value without its case, spacing and character width."""
    return re.sub(r"[\s_\-]+", "", unicodedata.normalize("NFKC", text)).lower()


def _date(text: str) -> date | None:
    match = re.fullmatch(r"((?:19|20|21)\d\d)-(\d\d?)(?:-(\d\d?))?", text)
    try:
        return date(int(match[1]), int(match[2]), int(match[3] or 1)) if match else None
    except ValueError:
        return None


def _word_parser(column: Column) -> Callable[[str], object]:
    choices = {name_key(word): value for value, words in column.choices.items() for word in (value, *words)}
    parsers: dict[str, Callable[[str], object]] = {
        "date": _date,
        "yes_no": lambda text: _YES_NO.get(text.lower()),
        "choice": lambda text: choices.get(name_key(text)),
        "region": region_code,
        "unit": units.unit_symbol,
        "factor_unit": units.factor_unit,
        "calorific_unit": units.calorific_unit,
        "measure": units.measure,
    }
    return parsers[column.type]


def _parse(cells: pl.Series, column: Column) -> pl.Series:
    if column.type in ("id", "text"):
        return cells
    if column.type in ("number", "integer"):
        number = pl.lit(cells).cast(pl.Float64, strict=False)
        valid = number.is_finite() if column.type == "number" else number == number.round()
        return pl.select(pl.when(valid).then(number).cast(column.dtype, strict=False).alias(column.name)).to_series()
    # These columns hold few distinct words, so Python sees each word once.
    words = cells.drop_nulls().unique()
    parsed = pl.Series(map(_word_parser(column), words), dtype=column.dtype)
    return cells.replace_strict(words, parsed, default=None, return_dtype=column.dtype).cast(column.dtype)


def _expected(column: Column) -> tuple[str, str]:
    if column.choices:
        return "one of " + ", ".join(column.choices), "、".join(words[0] for words in column.choices.values()) + "之一"
    return _EXPECTED[column.type]


def parse_cells(text: pl.DataFrame, table: Table) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The typed rows, and the findings. A bad cell is null in the rows, so its row can still be referred to."""
    typed, problems = [], []
    for column in table.columns:
        if column.name not in text.columns:
            typed.append(pl.repeat(None, text.height, dtype=column.dtype, eager=True).alias(column.name))
            continue
        cells = text[column.name].str.strip_chars().replace("", None)
        values = _parse(cells, column)
        if values.null_count() > cells.null_count():
            en, zh = _expected(column)
            rows = text.filter(values.is_null() & cells.is_not_null())
            problems.append(findings_at(rows, column.name, f"bad_{column.type}", f"Expected {en}.", f"应为{zh}。"))
        typed.append(values)
    frame = pl.DataFrame([*typed, *text.select(LOCATION.names())])
    return frame.with_columns(pl.col(pl.Boolean).exclude(_required(table)).fill_null(False)), combine(problems)


def _required(table: Table) -> list[str]:
    return [column.name for column in table.columns if column.required]
