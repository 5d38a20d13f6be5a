"""Writes the ledger and the emission lines in blocks. They hold just what their SQL gives."""

from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pyarrow as pa

from transforms.catalogue import Step
from transforms.engine import Engine, Writer
from warehouse.durable import flush
from warehouse.large_tables.blocks import Block, BlockTable, RowsOf, write_piece
from warehouse.large_tables.coding import with_coded_text
from warehouse.large_tables.earlier import EarlierBlocks, Layout
from warehouse.large_tables.pricing import priced_parts
from warehouse.parquet import literal, scan
from warehouse.query import columns_of

# A smaller ledger is written again in less time than it takes to compare.
BLOCKS_FROM_ROWS = 200_000
# Writing so many rows into a table keeps one core busy while the later steps run.
OWN_CORE_FROM_ROWS = 1_000_000
# The lines would wait for these, which an idle core can work out long before.
EARLY_DIGESTS = ("rate_digests",)
# No sheet's name has a slash.
_PLACE = "concat(source_file, '/', source_sheet)"


def _rows_of_files(places: list[str]) -> str:
    return f"{_PLACE} IN (SELECT unnest([{', '.join(map(literal, places))}]))"


class LargeTables:
    """Later steps read such a table from its Parquet file, and so need not wait for `complete`."""

    def __init__(self, engine: Engine, folder: Path, earlier: EarlierBlocks, lines_are_final: bool) -> None:
        """The lines are not final if closed periods, or those of an archived release, will be put into them."""
        self._engine, self._folder, self._earlier, self._lines_are_final = engine, folder, earlier, lines_are_final
        self._tables: dict[str, BlockTable] = {}

    def writers(self) -> dict[str, Writer]:
        return {"ledger": self._put_ledger, "emission_lines": self._put_lines, "line_factors": self._put_in_memory}

    def _is_large(self) -> bool:
        return self._engine.count("in_ledger") >= BLOCKS_FROM_ROWS

    def _table(self, step: Step, blocks: list[Block], rows_of: RowsOf) -> BlockTable:
        path = self._folder / "parquet" / f"{step.name}.parquet"
        columns = columns_of(self._engine.connection, f"(\n{step.sql}\n)")
        earlier = self._earlier.tables.get(step.name, {})
        self._tables[step.name] = BlockTable(path, columns, blocks, earlier, rows_of)
        return self._tables[step.name]

    def _prices(self, parts: list[int]) -> pa.Table:
        listed = ", ".join(map(str, parts))
        return self._engine.connection.sql(f"FROM ledger_prices WHERE part IN ({listed})").to_arrow_table()

    def _put_ledger(self, step: Step) -> None:
        engine = self._engine
        if not engine.count("in_ledger"):
            self._put_whole(step)
            return
        files, digest = ("ledger_blocks", "digest") if self._is_large() else ("ledger_files", "NULL")
        engine.ensure(files, "ledger_prices", "bookings")
        listed = engine.connection.execute(f"SELECT {_PLACE}, {digest}, parts, paths FROM {files} ORDER BY parts")
        staged = {
            Block(place, digest): dict(zip(parts, map(Path, paths), strict=True))
            for place, digest, parts, paths in listed.fetchall()
        }
        table = self._table(step, list(staged), _rows_of_files)
        missing = {part: path for block in table.missing for part, path in staged[block].items()}
        units = engine.connection.sql("SELECT booking_id, amount_unit FROM bookings").to_arrow_table()
        if len(missing) > 2:
            self._leave_a_core()
        with TemporaryDirectory(dir=self._folder) as pieces:
            priced = priced_parts(missing, self._prices, units, Path(pieces), engine.steps_at_once)
            table.write_file(
                {block: [group for part in staged[block] for group in priced[part]] for block in table.missing}
            )
        self._read_from_file(table, "booking_id IS NOT NULL")

    def _put_lines(self, step: Step) -> None:
        engine = self._engine
        # A file cannot be spliced from nothing, so there must be a line for certain.
        booked = "(FROM activity SEMI JOIN orders USING (order_id) SEMI JOIN ledger_rates USING (booking_id) LIMIT 1)"
        if not (self._lines_are_final and self._is_large() and engine.count(booked)):
            self._put_whole(step)
            return
        engine.ensure("line_blocks")
        years = engine.connection.execute("SELECT first_id, last_id, digest FROM line_blocks ORDER BY 1").fetchall()
        blocks = [Block(f"rate_id BETWEEN {first} AND {last}", digest) for first, last, digest in years]
        table = self._table(step, [*blocks, Block(f"rate_id > {years[-1][1]}")], " OR ".join)
        lines = with_coded_text(engine.connection, step.sql, ("orders", "line_factors"))
        with TemporaryDirectory(dir=self._folder) as pieces:
            table.write_file(
                {
                    block: write_piece(engine.connection, f"FROM ({lines}) WHERE {block.key}", Path(pieces, str(at)))
                    for at, block in enumerate(table.missing)
                }
            )
        self._read_from_file(table, "true")

    def _put_whole(self, step: Step) -> None:
        self._engine.connection.execute(f"DROP TABLE IF EXISTS built.main.{step.name}")
        self._engine.put(step.name, step.sql, step.kind)

    def _put_in_memory(self, step: Step) -> None:
        """The lines wait for it, and it takes longer to store than to work out."""
        self._engine.put(step.name, step.sql)

    def _read_from_file(self, table: BlockTable, rows: str) -> None:
        self._engine.put(table.path.stem, f"FROM {scan(table.path)} WHERE {rows}", "view")
        if table.new_rows() >= OWN_CORE_FROM_ROWS:
            self._leave_a_core()

    def _leave_a_core(self) -> None:
        if self._engine.steps_at_once > 1:
            self._engine.leave_cores(1)

    def has_file(self, name: str) -> bool:
        return name in self._tables

    def read_from_files(self, results: duckdb.DuckDBPyConnection) -> None:
        """Let this connection read the large tables before they are complete."""
        for name, table in self._tables.items():
            results.execute(f"CREATE TEMP VIEW {name} AS FROM {scan(table.path)}")

    def complete(self, results: duckdb.DuckDBPyConnection, name: str) -> None:
        """Put a result into the published database, if it is not there yet."""
        if name == "line_factors":
            results.execute(f"CREATE TABLE {name} AS FROM scratch.main.{name}")
        elif table := self._tables.get(name):
            flush(table.path)
            table.write_table(results)

    def layout(self) -> Layout:
        layouts = {name: table.layout() for name, table in self._tables.items()}
        return {name: blocks for name, blocks in layouts.items() if any(digest for digest, _ in blocks)}
