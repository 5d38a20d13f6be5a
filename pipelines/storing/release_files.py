"""Brings a calculation's results into the database and the Parquet files of a release."""

from collections.abc import Callable, Iterable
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

    def _is_read_from_file(self, table: str) -> bool:
        """Filling a large table takes longest, and its file holds the same rows unless more are to be put in."""
        return self._built_is_final and self.large.has_file(table)

    def _await_tables(self, results: duckdb.DuckDBPyConnection, tables: Iterable[str]) -> None:
        self._behind.wait(table for table in tables if not self._is_read_from_file(table))
        if self._built_is_final:
            self.large.read_from_files(results)

    def _dashboard_figures(self, results: duckdb.DuckDBPyConnection) -> dict[str, Any]:
        self._await_tables(results, ["emission_lines"])
        return dashboard_figures(results)

    def _add_history(self, results: duckdb.DuckDBPyConnection) -> Release:
        self._await_tables(results, HISTORY_READS)
        release = self._release()
        settle_results(results, self._archive, release)
        add_history(results, self._archive, release)
        return release

    def complete_parquet(self) -> Release:
        """Call it once no thread is building any more."""
        behind, tables = self._behind, [*result_names(), "findings"]
        self._engine.leave_cores(0)
        for table in tables:
            self.begin(table)
        behind.wait(table for table in tables if not self._is_read_from_file(table))
        behind.begin("history", self._add_history)
        release: Release = behind.jobs["history"].result()
        behind.begin("dashboard", self._dashboard_figures)
        with results_connection(self._engine) as results:
            written = [table for table in tables if self._built_is_final or self.large.has_file(table)]
            write_tables(results, self._parquet, done=written)
        return release

    def complete_database(self) -> pl.DataFrame:
        """Call it after `complete_parquet`. Gives the release's findings."""
        comment_results(self._engine, lambda table: not self._is_read_from_file(table))
        self._behind.wait(result_names())
        comment_results(self._engine, self._is_read_from_file)
        with results_connection(self._engine) as results:
            findings = results.sql("FROM findings ORDER BY finding_id").pl()
            # A checkpoint fails beside any other query.
            wait(self._behind.jobs.values())
            # Closing would do this too, but says nothing when the disk is full.
            results.execute("CHECKPOINT built")
        return findings

    def dashboard_figures(self) -> dict[str, Any]:
        """Call it after `complete_database`. A fault in them shows only now, and so does not hold up the release."""
        return dict(self._behind.jobs["dashboard"].result())

    def close(self) -> None:
        self._behind.close()
