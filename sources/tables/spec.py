"""How an input table is described, once. Readers, Pandera schemas, templates and the docs derive from this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import polars as pl

from sources.findings import LOCATION

CellType = Literal[
    "id", "text", "number", "integer", "date", "yes_no", "choice",
    "region", "unit", "factor_unit", "calorific_unit", "measure",
]  # fmt: skip

_DTYPES: dict[str, type[pl.DataType]] = {
    "number": pl.Float64,
    "integer": pl.Int32,
    "date": pl.Date,
    "yes_no": pl.Boolean,
}


@dataclass(frozen=True)
class Column:
    name: str
    zh: str
    type: CellType
    meaning: str
    meaning_zh: str = ""
    required: bool = False
    unit: str | None = None
    above: float | None = None
    at_least: float | None = None
    at_most: float | None = None
    # Each allowed value with its other spellings, the Chinese name first.
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Other headers for this column, beside those that `reading/header_words.py` gives every column of its name.
    aliases: tuple[str, ...] = ()
    # A date given as a month means that month's last day, not its first.
    ends_period: bool = False

    @property
    def dtype(self) -> pl.DataType:
        return _DTYPES.get(self.type, pl.String)()

    @property
    def adds_up(self) -> bool:
        """Whether a total row's figure for it is a sum."""
        amount = self.name in ("quantity", "green_quantity", "units", "order_value")
        return self.type == "number" and (amount or self.unit in ("t", "h", "MWh", "GJ", "tCO2e"))


@dataclass(frozen=True)
class Table:
    name: str
    zh: str
    grain: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()
    group: Literal["plant_tables", "factor_sources"] = "plant_tables"

    @property
    def schema(self) -> pl.Schema:
        return pl.Schema({column.name: column.dtype for column in self.columns} | dict(LOCATION))

    def has(self, name: str) -> bool:
        return any(column.name == name for column in self.columns)

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)
