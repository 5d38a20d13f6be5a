"""What every file format is reduced to: rows of text cells, each with the number that the user's editor shows."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import polars as pl

from sources.findings import Place

HEAD_ROWS = 200
# Stands in a cell whose formula was never calculated.
NO_RESULT = "#NO-RESULT!"


class Row(NamedTuple):
    number: int
    cells: list[str]


class Merge(NamedTuple):
    """Rows count from 1 and columns from 0; both ends are included."""

    first_row: int
    last_row: int
    first_column: int
    last_column: int


def text_column(position: int) -> str:
    return f"c{position}"


def stored(name: str) -> str:
    """The column beside `name` that holds its cells which the file stores as numbers, so that none is reparsed."""
    return f"{name}:stored"


def text_frame(rows: Sequence[Row], width: int) -> pl.DataFrame:
    columns = [
        pl.Series(text_column(at), [cells[at] or None if at < len(cells) else None for _, cells in rows], pl.String)
        for at in range(width)
    ]
    return pl.DataFrame([*columns, pl.Series("source_row", [row.number for row in rows], pl.Int32)])


@dataclass
class Grid(ABC):
    place: Place
    head: list[Row] = field(default_factory=list)  # the first rows, among which the header is sought
    delimiter: str | None = None
    merges: list[Merge] = field(default_factory=list)
    hidden: bool = False
    counts_days_from_1904: bool = False
    rounds_long_numbers: bool = False  # a spreadsheet keeps 15 digits
    findings: list[pl.DataFrame] = field(default_factory=list)

    @abstractmethod
    def batches(self, header: Row) -> Iterator[pl.DataFrame]:
        """The rows below the header: `source_row`, `text_column(n)`, and `stored(…)` where the format has types."""


@dataclass
class LoadedGrid(Grid):
    """A sheet that is held in memory whole."""

    cells: pl.DataFrame = field(default_factory=pl.DataFrame)

    def __post_init__(self) -> None:
        self.rounds_long_numbers = True
        first = self.cells.head(HEAD_ROWS).select("source_row", pl.col(pl.String).fill_null(""))
        self.head = [Row(number, cells) for number, *cells in first.iter_rows()]

    def batches(self, header: Row) -> Iterator[pl.DataFrame]:
        yield self.cells.filter(pl.col("source_row") > header.number)
