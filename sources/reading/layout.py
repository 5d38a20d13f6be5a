"""The layout of a sheet: where each column of the table comes from, and in which unit."""

import re
from dataclasses import dataclass, field

import polars as pl

from sources.findings import Place
from sources.reading.formats.grid import Row
from sources.reading.header_words import name_key
from sources.reading.headers import (
    CARRIER_GIVES,
    monthly_column,
)
from sources.reading.months import YEARLESS
from sources.tables.spec import Column, Table


@dataclass(frozen=True)
class Month:
    position: int
    header: str
    year: int | None
    month: int
    has_own_year: bool


@dataclass(frozen=True)
class Carrier:
    position: int
    header: str
    item_id: str
    unit: str


@dataclass
class Layout:
    place: Place
    header: Row  # its last row, if it has two
    labels: list[str]
    furniture: list[Row]  # the titles and the header, which each printed page may repeat
    positions: dict[str, int] = field(default_factory=dict)
    scales: dict[str, float] = field(default_factory=dict)
    # For a number column whose header has a unit: the unit column's name, and that unit.
    header_units: dict[str, tuple[str, str]] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    months: list[Month] = field(default_factory=list)
    year_total: int | None = None
    carriers: list[Carrier] = field(default_factory=list)
    # The year of the title or the names, if any date depends on it.
    named_year: int | None = None
    unit_in_item: bool = False  # 电（万kWh）
    findings: list[pl.DataFrame] = field(default_factory=list)

    @property
    def yearless(self) -> str:
        """The pattern of a date that lacks its year. Under 日期, a bare number may as well be a day."""
        is_month = name_key(self.labels[self.positions["date"]]) in (
            "月",
            "月份",
            "month",
            "期间",
            "会计期间",
            "period",
        )
        return YEARLESS + (r"|^\d\d?$" if is_month else "")

    @property
    def spread(self) -> list[Month | Carrier]:
        """The columns of which each cell makes a row."""
        return [*self.months, *self.carriers]

    @property
    def is_chinese(self) -> bool:
        return bool(re.search("[\u4e00-\u9fff]", "".join(self.labels)))

    def report(
        self, code: str, column: str, en: str, zh: str, severity: str = "error", value: str | None = None
    ) -> None:
        self.findings.append(self.place.finding(code, en, zh, severity, self.header.number or None, column, value))

    def absent(self, table: Table) -> list[Column]:
        given = {*self.positions, *self.constants, *(name for name, _ in self.header_units.values())}
        if self.months and (amount := monthly_column(table)):
            given |= {"date", amount.name}
        given |= CARRIER_GIVES if self.carriers else {"unit"} if self.unit_in_item else set()
        return [column for column in table.columns if column.name not in given]
