"""One run on a workspace, from taking its lock to publishing or refusing."""

import shutil
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from threading import Event

import duckdb
import polars as pl

from pipelines.calculation import Calculation, result_names, run_settings
from pipelines.dictionary import comment_results
from pipelines.feedback import write_feedback
from pipelines.large_tables import LargeTables
from pipelines.run_state import RunState, program
from pipelines.settings import Settings
from sources.reading import InputFolder
from warehouse.findings_file import write_findings
from warehouse.history.archive import Release, utc_now
from warehouse.history.input_copies import SUFFIX
from warehouse.history.recording import add_history, archive_release, settle_results, write_table, write_tables
from warehouse.large_tables.earlier import EarlierBlocks, note_blocks, take_over
from warehouse.publishing import publish
from warehouse.workspace import Workspace


def results_connection(calculation: Calculation) -> duckdb.DuckDBPyConnection:
    """Sees the published tables of a build, and none of its working tables."""
    return calculation.engine.connection.cursor().execute("SET enable_progress_bar = false; USE built")


@dataclass
class Build:
    state: RunState
    calculation: Calculation
    folder: Path
    force: bool
    earlier: EarlierBlocks
    # Set once the run has a verdict on its input.
    findings: pl.DataFrame | None = None
    # Set once it has published. Its release is not new if the run only wrote the output again.
    release: Release | None = None
    is_new: bool = False
    # Compressing and writing go on beside the calculation.
    _background: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(2))
    _written: dict[str, Future[None]] = field(default_factory=dict)
    _writers: list[duckdb.DuckDBPyConnection] = field(default_factory=list)
    _copies: Future[dict[str, Path]] | None = None
    _ended: Event = field(default_factory=Event)

    def __post_init__(self) -> None:
        # Closing and rewriting an old release both change tables after they are built, all but the ledger.
        self._built_is_final = not self.state.archive.closed_periods() and not self._repeated_release()
        self._large = LargeTables(self.calculation.engine, self.folder, self.earlier, self._built_is_final)

    @property
    def workspace(self) -> Workspace:
        return self.state.workspace

    @property
    def settings(self) -> Settings:
        return self.state.settings

    def record_findings(self) -> pl.DataFrame:
        if self.findings is None:
            self.findings = write_feedback(self.calculation, self.workspace)
        return self.findings

    def start(self) -> None:
        """For a run that is to publish: begin what need not wait for its turn in the job."""
        self.calculation.engine.on_result = self._write_early
        self.calculation.work_ahead()
        self.copy_inputs()

    def _write_early(self, table: str) -> None:
        if self._built_is_final or table == "ledger":
            self._write_behind(table)

    def _write_behind(self, table: str) -> None:
        self._writers.append(writer := results_connection(self.calculation))
        self._written[table] = self._background.submit(self._write, writer, table)

    def _write(self, writer: duckdb.DuckDBPyConnection, table: str) -> None:
        if not self._large.complete(writer, table):
            write_table(writer, table, self.folder / "parquet")

    def copy_inputs(self) -> Future[dict[str, Path]]:
        if self._copies is None:
            state = self.state
            self._copies = self._background.submit(state.inputs.compress_new, state.archive, self.folder, self._ended)
        return self._copies

    def _repeated_release(self) -> Release | None:
        """The latest release, if this run only writes its output again."""
        return None if self.force else self.state.same_release()

    def _release(self) -> Release:
        state = self.state
        if same := self._repeated_release():
            return same
        run_id, closings = len(state.archive.releases) + 1, len(state.archive.closings)
        settings = dict(self.calculation.engine.settings)
        return Release(run_id, utc_now(), state.fingerprint, program(), settings, state.inputs.files, closings)

    def publish(self) -> None:
        """The archive comes first: whatever happens after that, the next run writes this release's output again."""
        copies = self.copy_inputs()
        self.calculation.complete()
        self.calculation.progress("warehouse")
        self.record_findings()
        archive, release = self.state.archive, self._release()
        # Every result is whole, but the thread that built it may not have handed it to a writer yet.
        self.calculation.wait()
        for table in {*result_names(), "findings"} - self._written.keys():
            self._write_early(table)
        for written in self._written.values():
            written.result()
        with results_connection(self.calculation) as results:
            settle_results(results, archive, release)
            add_history(results, archive, release)
            write_tables(results, self.folder / "parquet", done=self._written)
            comment_results(self.calculation.engine)
            self.findings = results.sql("FROM findings ORDER BY finding_id").pl()
            # Closing would do this too, but says nothing when the disk is full.
            results.execute("CHECKPOINT built")
        self._close_database()
        copied = copies.result()
        self.state.inputs.confirm()
        self.earlier.confirm()
        for sha256, copy in copied.items():
            archive.store(copy, sha256, SUFFIX)
        self.is_new = not release.tables
        if self.is_new:
            archive_release(archive, release, self.folder / "parquet")
        publish(self.workspace, self.folder / "warehouse.duckdb", self.folder / "parquet")
        note_blocks(self.workspace, self._large.layout(), program())
        if archive.closed_periods():
            write_findings(self.findings, self.workspace.findings_file)
        self.release = release

    def _close_database(self) -> None:
        while self._writers:
            self._writers.pop().close()
        self.calculation.close()

    def end(self) -> None:
        self._ended.set()
        self.calculation.stop()
        self._background.shutdown(wait=False, cancel_futures=True)
        while any(written.running() for written in self._written.values()):
            for writer in self._writers:
                writer.interrupt()
            time.sleep(0.05)
        self._background.shutdown()
        self._close_database()
        shutil.rmtree(self.folder, ignore_errors=True)


def _earlier_blocks(workspace: Workspace, folder: Path) -> EarlierBlocks:
    with ThreadPoolExecutor(1) as thread:
        copying = thread.submit(take_over, workspace, folder / "warehouse.duckdb", program())
        if wait([copying], timeout=0.1).not_done:
            import_module("dagster")
        return copying.result()


@contextmanager
def open_build(
    state: RunState, force: bool = False, progress: Callable[[str], None] = lambda name: None, to_publish: bool = True
) -> Iterator[Build]:
    """Call it inside `locked_state`."""
    workspace = state.workspace
    folder = workspace.work / "build"
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "parquet").mkdir(parents=True)
    afresh = force or not to_publish or state.same_release()
    earlier = EarlierBlocks() if afresh else _earlier_blocks(workspace, folder)
    chosen = run_settings(state.settings, state.allow_incomplete)
    inputs = InputFolder(workspace.inputs, workspace.work / "staged", chosen, state.inputs.digests())
    build = Build(state, Calculation(inputs, folder, chosen, progress), folder, force, earlier)
    try:
        yield build
    finally:
        try:
            # A failed source check blocks the rest of the job. Users still get all their problems in one run.
            if build.findings is None and build.calculation.checker.error_count():
                build.record_findings()
        finally:
            build.end()
