"""A large table as a series of blocks. One whose digest is as in the release before is taken over from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import duckdb

from warehouse.large_tables.splicing import RowGroup, row_groups, splice
from warehouse.parquet import scan, write_parquet
from warehouse.query import columns_of

# Sixteen of DuckDB's row groups. Each batch takes as many threads as are free by then.
INSERT_ROWS = 16 * 122_880
# The first two seldom repeat. The others are mostly one value throughout, which DuckDB stores once in any case.
_UNCOMPRESSED = ("voucher", "tco2e", "green_quantity", "ncv", "service_years", "green_amount")
# From the keys of some blocks, the SQL condition on their rows.
RowsOf = Callable[[list[str]], str]


@dataclass(frozen=True)
class Block:
    key: str
    # Of all that its rows rest on. A block without one is always written.
    digest: str | None = None


def write_piece(connection: duckdb.DuckDBPyConnection, select: str, path: Path) -> list[RowGroup]:
    """DuckDB encodes a column otherwise if it can prove it free of NULL. A row that never comes keeps pieces alike."""
    nulls = ", ".join("NULL" for _ in columns_of(connection, f"({select})"))
    return row_groups(write_parquet(connection, f"{select} UNION ALL SELECT {nulls} WHERE random() < 0", path))


def _rows(blocks: Mapping[Block, list[RowGroup]]) -> int:
    return sum(group.rows for own in blocks.values() for group in own)


class BlockTable:
    """Its Parquet file is written first, and its table from that."""

    def __init__(
        self,
        path: Path,
        columns: dict[str, str],
        blocks: Sequence[Block],
        earlier: Mapping[str, list[RowGroup]],
        rows_of: RowsOf,
    ) -> None:
        self.path, self._columns, self._rows_of = path, columns, rows_of
        self._kept = {block: earlier[block.digest] for block in blocks if block.digest and block.digest in earlier}
        self.missing = [block for block in blocks if block not in self._kept]
        self._has_stale_rows = len(self._kept) < len(earlier)
        self._groups: dict[Block, list[RowGroup]] = {}

    def write_file(self, written: Mapping[Block, list[RowGroup]]) -> None:
        """`written` has each missing block."""
        self._groups = self._kept | {block: written[block] for block in self.missing}
        splice([group for own in self._groups.values() for group in own], list(self._columns), self.path)

    def new_rows(self) -> int:
        return _rows(self._groups) - _rows(self._kept)

    def write_table(self, connection: duckdb.DuckDBPyConnection) -> None:
        table = self.path.stem
        if not self._kept:
            columns = (
                f'"{name}" {kind}{" USING COMPRESSION uncompressed" * (name in _UNCOMPRESSED)}'
                for name, kind in self._columns.items()
            )
            connection.execute(f"CREATE OR REPLACE TABLE {table} ({', '.join(columns)})")
        elif self._has_stale_rows:
            connection.execute(f"DELETE FROM {table} WHERE NOT ({self._rows_of([block.key for block in self._kept])})")
        rows, written = _rows(self._groups), [group for block in self.missing for group in self._groups[block]]
        filled = ", ".join(f'"{name}"' for name in self._columns if not all(each.is_null(name) for each in written))
        # A small last batch could not be shared out, so it joins the one before.
        ends = range(_rows(self._kept) + INSERT_ROWS, rows - INSERT_ROWS // 4, INSERT_ROWS)
        for first, end in pairwise([_rows(self._kept), *ends, rows] if written else []):
            batch = f"file_row_number BETWEEN {first} AND {end - 1}"
            connection.execute(f"INSERT INTO {table} ({filled}) SELECT {filled} FROM {scan(self.path)} WHERE {batch}")
        if connection.execute(f"SELECT count(*) FROM {table}").fetchall() != [(rows,)]:
            raise RuntimeError(f"{table} and its Parquet file differ in their rows")

    def layout(self) -> list[tuple[str, int]]:
        """In the order of the file, each block's digest and its number of row groups."""
        return [(block.digest or "", len(own)) for block, own in self._groups.items()]
