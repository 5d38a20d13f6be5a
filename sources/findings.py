"""Problems found in input files, as frames, so that a million bad rows cost no Python loop."""

from collections.abc import Iterable
from typing import NamedTuple

import polars as pl

LOCATION = pl.Schema({"source_file": pl.String, "source_sheet": pl.String, "source_row": pl.Int32})
SCHEMA = pl.Schema(
    [
        *((name, pl.String()) for name in ("severity", "code")),
        *LOCATION.items(),
        *((name, pl.String()) for name in ("source_column", "value", "message_en", "message_zh")),
    ]
)


def finding(
    code: str,
    en: str,
    zh: str,
    *,
    severity: str = "error",
    file: str | None = None,
    sheet: str | None = None,
    row: int | None = None,
    column: str | None = None,
    value: str | None = None,
) -> pl.DataFrame:
    """One problem at one place."""
    return pl.DataFrame([(severity, code, file, sheet, row, column, value, en, zh)], schema=SCHEMA, orient="row")


def findings_at(rows: pl.DataFrame, column: str, code: str, en: str, zh: str, severity: str = "error") -> pl.DataFrame:
    """The same problem in `column` of each of `rows`. Messages leave the value out, so that one cause groups."""
    return rows.select(
        pl.lit(severity).alias("severity"),
        pl.lit(code).alias("code"),
        *LOCATION,
        source_column=pl.lit(column),
        value=pl.col(column).cast(pl.String),
        message_en=pl.lit(en),
        message_zh=pl.lit(zh),
    ).cast(SCHEMA)


def combine(frames: Iterable[pl.DataFrame]) -> pl.DataFrame:
    return pl.concat([pl.DataFrame(schema=SCHEMA), *frames])


class Unreadable(Exception):
    """A fault that makes a whole file, sheet or record unusable."""

    def __init__(
        self, code: str, en: str, zh: str, row: int | None = None, column: str | None = None, value: str | None = None
    ) -> None:
        super().__init__(en)
        self.code, self.en, self.zh, self.row, self.column, self.value = code, en, zh, row, column, value

    def at(self, file: str, sheet: str | None = None, severity: str = "error") -> pl.DataFrame:
        place = Place(file, sheet)
        return place.finding(self.code, self.en, self.zh, severity, self.row, self.column, self.value)


class Place(NamedTuple):
    """A file, by its path inside `inputs/`, or one sheet of it."""

    file: str
    sheet: str | None = None

    def finding(
        self,
        code: str,
        en: str,
        zh: str,
        severity: str = "error",
        row: int | None = None,
        column: str | None = None,
        value: str | None = None,
    ) -> pl.DataFrame:
        return finding(
            code, en, zh, severity=severity, file=self.file, sheet=self.sheet, row=row, column=column, value=value
        )

    def __str__(self) -> str:
        return f"{self.file}[{self.sheet}]" if self.sheet else self.file


def has_error(findings: pl.DataFrame) -> bool:
    return bool((findings["severity"] == "error").any())
