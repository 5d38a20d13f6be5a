"""One run on a workspace, from taking its lock to publishing or refusing."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from threading import Event, get_native_id
from typing import Any

import polars as pl

from pipelines.calculation import Calculation, run_settings
from pipelines.feedback import write_feedback
from pipelines.run_state import RunState, program
from pipelines.settings import Settings
from pipelines.storing.kept_sums import KeptSums
from pipelines.storing.large_tables import EARLY_DIGESTS
from pipelines.storing.release_files import ReleaseFiles
from sources.reading import InputFolder
from sources.tables import input_tables
from warehouse.dashboard.figures import dashboard_figures
from warehouse.durable import flush
from warehouse.findings_file import write_findings
from warehouse.history.archive import Release, utc_now
from warehouse.history.input_copies import SUFFIX
from warehouse.history.recording import archive_tables
from warehouse.large_tables.earlier import EarlierBlocks, note_blocks, take_over
from warehouse.publishing import publish
from warehouse.query import open_release
from warehouse.workspace import Workspace


def _yield_to_other_threads() -> None:
    # Elsewhere, a priority is the whole process's.
    if sys.platform == "linux":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, get_native_id(), 19)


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
    # Compressing the inputs takes the moments in which the calculation leaves a core idle.
    _copier: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1, "", _yield_to_other_threads))
    _copies: Future[dict[str, Path]] | None = None
    _ended: Event = field(default_factory=Event)

    def __post_init__(self) -> None:
        engine, archive = self.calculation.engine, self.state.archive
        is_final = not archive.closed_periods() and not self._repeated_release()
        self._files = ReleaseFiles(engine, self.folder, archive, self._release, self.earlier, is_final)
        sums = KeptSums(engine, self.workspace.kept_sums, program())
        engine.writers = self._files.large.writers() | sums.writers()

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
        if self.calculation.engine.steps_at_once > 1:
            self.calculation.engine.on_result = self._files.begin
        self.calculation.work_ahead(also=EARLY_DIGESTS)
        self.copy_inputs()
        if self.earlier.tables:
            # Only to have less left to wait for at the end, so a failure here says nothing.
            self._copier.submit(flush, self.folder / "warehouse.duckdb")

    def copy_inputs(self) -> Future[dict[str, Path]]:
        if self._copies is None:
            state = self.state
            self._copies = self._copier.submit(state.inputs.compress_new, state.archive, self.folder, self._ended)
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

    def dashboard_figures(self) -> dict[str, Any]:
        """Those of the release. This run has fetched them already, if it published it."""
        if self.release:
            return self._files.dashboard_figures()
        with open_release(self.workspace) as published:
            return dashboard_figures(published)

    def publish(self) -> None:
        """The archive comes first: whatever happens after that, the next run writes this release's output again."""
        archive, copies = self.state.archive, self.copy_inputs()
        self.calculation.complete()
        self.calculation.progress("warehouse")
        self.record_findings()
        self.calculation.wait()
        release = self._files.complete_parquet()
        # The large tables are still being filled.
        copied = copies.result()
        self.state.inputs.confirm()
        for sha256, copy in copied.items():
            archive.store(copy, sha256, SUFFIX)
        tables = release.tables or archive_tables(archive, self.folder / "parquet")
        self.findings = self._files.complete_database()
        self._close_database()
        self.earlier.confirm()
        self.is_new = not release.tables
        if self.is_new:
            archive.add(replace(release, tables=tables))
        publish(self.workspace, self.folder / "warehouse.duckdb", self.folder / "parquet")
        note_blocks(self.workspace, self._files.large.layout(), program())
        if archive.closed_periods():
            write_findings(self.findings, self.workspace.findings_file)
        self.release = release

    def _close_database(self) -> None:
        self._files.close()
        self.calculation.close()

    def end(self) -> None:
        self._ended.set()
        self.calculation.stop()
        self._copier.shutdown()
        self._close_database()
        self.state.archive.clear_drafts()
        shutil.rmtree(self.folder, ignore_errors=True)


def _earlier_blocks(workspace: Workspace, folder: Path, inputs: InputFolder) -> EarlierBlocks:
    with ThreadPoolExecutor(1) as thread:
        copying = thread.submit(take_over, workspace, folder / "warehouse.duckdb", program())
        # With nothing to take over it returns at once, and the ledger is better read beside the job's start.
        if wait([copying], timeout=0.05).not_done:
            inputs.stage(input_tables()["ledger"])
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
    chosen = run_settings(state.settings, state.allow_incomplete)
    inputs = InputFolder(workspace.inputs, workspace.work / "staged", chosen, state.inputs.digests())
    if force:
        shutil.rmtree(workspace.kept_sums, ignore_errors=True)
    afresh = force or not to_publish or state.same_release()
    earlier = EarlierBlocks() if afresh else _earlier_blocks(workspace, folder, inputs)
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
