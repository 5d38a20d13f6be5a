"""Refresh or check a workspace from Python."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from pipelines.refusal import InputRefused
from pipelines.run_state import locked_state
from warehouse.errors import BoilerprintError
from warehouse.publishing import naming_a_full_disk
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
    with naming_a_full_disk(workspace), locked_state(workspace, allow_incomplete) as state:
        if not force and state.nothing_to_do():
            findings = pl.read_parquet(workspace.parquet / "findings.parquet", glob=False, hive_partitioning=False)
            return Outcome(workspace.warehouse, findings.sort("finding_id"), False, state.archive.release().run_id)
        from pipelines.build import open_build

        with open_build(state, force, progress) as build:
            build.start()
            from pipelines.definitions import run_in_process

            run_in_process(build)
            state.mark_done()
            return Outcome(workspace.warehouse, build.record_findings(), build.is_new, state.archive.release().run_id)


def check(
    directory: str | Path, *, allow_incomplete: bool = False, progress: Callable[[str], None] = lambda name: None
) -> Outcome:
    """Validate as `refresh` does, and publish nothing."""
    from pipelines.build import open_build

    workspace = Workspace(directory)
    with locked_state(workspace, allow_incomplete) as state, open_build(state, progress=progress) as build:
        findings = build.record_findings()
        build.calculation.refuse_errors()
        return Outcome(workspace.warehouse, findings, published=False)
