"""Refresh or check a workspace from Python."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import duckdb
import polars as pl

from pipelines.refusal import InputRefused
from pipelines.run_state import locked_state, program
from transforms.catalogue import checks, steps
from warehouse.errors import BoilerprintError
from warehouse.findings_file import write_findings
from warehouse.publishing import naming_a_full_disk
from warehouse.query import attach_release, current_run_id
from warehouse.workspace import Workspace

__all__ = ["BoilerprintError", "InputRefused", "Outcome", "check", "refresh"]


@dataclass(frozen=True)
class Outcome:
    warehouse: Path
    findings: pl.DataFrame
    # Whether a new release was made.
    published: bool
    # The release that `warehouse` holds; None after `check`.
    run_id: int | None = None
    # Whether the latest release stood, but its output was lost or incomplete and was written again.
    rewritten: bool = False

    def connect(self) -> duckdb.DuckDBPyConnection:
        """A read-only connection to what is published now, whatever other connections this process holds."""
        return attach_release(Workspace(self.warehouse.parents[1]))


def _warn_of_old_connections(outcome: Outcome) -> None:
    """DuckDB serves every connection to a path from the first one, even once the file has been replaced."""
    try:
        with duckdb.connect(outcome.warehouse, read_only=True) as connection:
            stale = current_run_id(connection) != outcome.run_id
    except duckdb.Error as error:
        stale = isinstance(error, duckdb.ConnectionException)
    if stale:
        warnings.warn(
            f"This process still has a connection to an earlier release. Until it is closed, duckdb.connect() on "
            f"{outcome.warehouse} gives that one too. Outcome.connect() gives release {outcome.run_id}.",
            stacklevel=3,
        )


def _warm_up() -> None:
    """What every calculation needs first, and can be done while the inputs are hashed."""
    import_module("pipelines.build")
    program(), steps(), checks()


def refresh(
    directory: str | Path,
    *,
    allow_incomplete: bool = False,
    force: bool = False,
    progress: Callable[[str], None] = lambda name: None,
) -> Outcome:
    """Run the Dagster job and publish a release, unless nothing changed.

    Raises InputRefused, and then the last release stays as it was.
    """
    workspace = Workspace(directory)
    with naming_a_full_disk(workspace), locked_state(workspace, allow_incomplete, meanwhile=_warm_up) as state:
        if not force and state.nothing_to_do():
            findings = pl.read_parquet(workspace.parquet / "findings.parquet", glob=False, hive_partitioning=False)
            findings = findings.sort("finding_id")
            if state.archive.closed_periods():
                # A `check` since then has written its own findings, which know nothing of closed periods.
                with suppress(PermissionError):
                    write_findings(findings, workspace.findings_file)
            return Outcome(workspace.warehouse, findings, False, state.archive.release().run_id)
        from pipelines.build import open_build

        with open_build(state, force, progress) as build:
            build.start()
            # Dagster's start is all Python. It would hold up the readers, but not the SQL that follows them.
            build.calculation.await_inputs()
            from pipelines.definitions import run_in_process

            run_in_process(build)
            state.mark_done()
            run_id = state.archive.release().run_id
            outcome = Outcome(workspace.warehouse, build.record_findings(), build.is_new, run_id, not build.is_new)
    if outcome.published and run_id > 1:
        _warn_of_old_connections(outcome)
    return outcome


def check(
    directory: str | Path, *, allow_incomplete: bool = False, progress: Callable[[str], None] = lambda name: None
) -> Outcome:
    """Validate as `refresh` does, and publish nothing."""
    from pipelines.build import open_build

    workspace = Workspace(directory)
    with (
        naming_a_full_disk(workspace),
        locked_state(workspace, allow_incomplete) as state,
        open_build(state, progress=progress, to_publish=False) as build,
    ):
        findings = build.record_findings()
        build.calculation.refuse_errors()
        return Outcome(workspace.warehouse, findings, published=False)
