"""A large table as a series of blocks. One whose digest is as in the release before is taken over from it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import duckdb

from warehouse.large_tables.splicing import RowGroup, splice
from warehouse.parquet import scan

# Sixteen of DuckDB's row groups. Each batch takes as many threads as are free by then.
INSERT_ROWS = 16 * 122_880
# Other text goes into dictionaries, but a voucher seldom repeats.
_COMPRESSION = {"voucher": "USING COMPRESSION fsst"}


@dataclass(frozen=True)
class Block:
    # The SQL condition on its rows.
    rows: str
    # Of all that its rows rest on. A block without one is always written.
    digest: str | None = None


def select_columns(connection: duckdb.DuckDBPyConnection, select: str) -> dict[str, str]:
    return {name: kind for name, kind, *_ in connection.execute(f"DESCRIBE\n{select}").fetchall()}


def _rows(blocks: Mapping[Block, list[RowGroup]]) -> int:
    return sum(group.rows for own in blocks.values() for group in own)


class BlockTable:
    """Its Parquet file is written first, and its table from that."""

    def __init__(
        self, path: Path, columns: dict[str, str], blocks: Sequence[Block], earlier: Mapping[str, list[RowGroup]]
    ) -> None:
        self.path, self.columns = path, columns
        self._kept = {block: earlier[block.digest] for block in blocks if block.digest and block.digest in earlier}
        self.missing = [block for block in blocks if block not in self._kept]
        self._has_stale_rows = len(self._kept) < len(earlier)
        self._groups: dict[Block, list[RowGroup]] = {}

    def write_file(self, written: Mapping[Block, list[RowGroup]]) -> None:
        """`written` has each missing block."""
        self._groups = self._kept | {block: written[block] for block in self.missing}
        splice([group for own in self._groups.values() for group in own], list(self.columns), self.path)

    def new_rows(self) -> int:
        return _rows(self._groups) - _rows(self._kept)

    def write_table(self, connection: duckdb.DuckDBPyConnection) -> None:
        table = self.path.stem
        if not self._kept:
            columns = (f'"{name}" {kind} {_COMPRESSION.get(name, "")}' for name, kind in self.columns.items())
            connection.execute(f"CREATE OR REPLACE TABLE {table} ({', '.join(columns)})")
        elif self._has_stale_rows:
            connection.execute(f"DELETE FROM {table} WHERE NOT ({' OR '.join(block.rows for block in self._kept)})")
        rows = _rows(self._groups)
        for first in range(_rows(self._kept), rows, INSERT_ROWS):
            batch = f"file_row_number BETWEEN {first} AND {first + INSERT_ROWS - 1}"
            connection.execute(f"INSERT INTO {table} FROM {scan(self.path)} WHERE {batch}")
        if connection.execute(f"SELECT count(*) FROM {table}").fetchall() != [(rows,)]:
            raise RuntimeError(f"{table} and its Parquet file differ in their rows")

    def layout(self) -> list[tuple[str, int]]:
        """In the order of the file, each block's digest and its number of row groups."""
        return [(block.digest or "", len(own)) for block, own in self._groups.items()]
