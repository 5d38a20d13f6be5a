"""Brings a calculation's results into the database and the Parquet files of a release."""

from collections.abc import Callable
from concurrent.futures import wait
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import polars as pl

from pipelines.calculation import result_names
from pipelines.dictionary import comment_results
from pipelines.storing.large_tables import LargeTables
from pipelines.storing.write_behind import WriteBehind, results_connection
from transforms.engine import Engine
from warehouse.dashboard.figures import dashboard_figures
from warehouse.history.archive import Archive, Release
from warehouse.history.recording import HISTORY_READS, add_history, settle_results, write_table, write_tables
from warehouse.large_tables.earlier import EarlierBlocks


class ReleaseFiles:
    def __init__(
        self,
        engine: Engine,
        folder: Path,
        archive: Archive,
        release: Callable[[], Release],
        earlier: EarlierBlocks,
        built_is_final: bool,
    ) -> None:
        """What is built is not final if closed periods, or an archived release's rows, will be put into it."""
        self._engine, self._parquet, self._archive, self._release = engine, folder / "parquet", archive, release
        self._built_is_final = built_is_final
        self.large = LargeTables(engine, folder, earlier, built_is_final)
        self._behind = WriteBehind(engine)

    def begin(self, table: str) -> None:
        """Call it with a result that is whole."""
        self._behind.begin(table, partial(self._write, table))
        if self._built_is_final and self._behind.jobs.keys() >= HISTORY_READS:
            self._behind.begin("history", self._add_history)

    def _write(self, table: str, results: duckdb.DuckDBPyConnection) -> None:
        self.large.complete(results, table)
        if self._built_is_final and not self.large.has_file(table):
            write_table(results, table, self._parquet)

    def _add_history(self, results: duckdb.DuckDBPyConnection) -> Release:
        self._behind.wait(HISTORY_READS)
        release = self._release()
        settle_results(results, self._archive, release)
        add_history(results, self._archive, release)
        return release

    def complete(self) -> tuple[Release, pl.DataFrame]:
        """Call it once no thread is building any more. Gives the release and its findings."""
        behind, tables = self._behind, [*result_names(), "findings"]
        self._engine.leave_cores(0)
        for table in tables:
            self.begin(table)
        # The ledger takes longest, and of all that follows only closed periods read it.
        behind.wait(set(tables) - {"ledger"} if self._built_is_final else tables)
        behind.begin("history", self._add_history)
        release = behind.jobs["history"].result()
        behind.begin("dashboard", dashboard_figures)
        with results_connection(self._engine) as results:
            written = [table for table in tables if self._built_is_final or self.large.has_file(table)]
            write_tables(results, self._parquet, done=written)
            behind.wait(tables)
            comment_results(self._engine)
            findings = results.sql("FROM findings ORDER BY finding_id").pl()
            # A checkpoint fails beside any other query.
            wait(behind.jobs.values())
            # Closing would do this too, but says nothing when the disk is full.
            results.execute("CHECKPOINT built")
        return release, findings

    def dashboard_figures(self) -> dict[str, Any]:
        """Call it after `complete`. A fault in them shows only now, and so does not hold up the release."""
        return dict(self._behind.jobs["dashboard"].result())

    def close(self) -> None:
        self._behind.close()
