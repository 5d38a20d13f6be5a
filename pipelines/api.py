"""Refresh or check a workspace from Python."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from pipelines.build import open_build
from pipelines.refusal import InputRefused
from warehouse.errors import BoilerprintError
from warehouse.workspace import Workspace

__all__ = ["BoilerprintError", "InputRefused", "Outcome", "check", "refresh"]


@dataclass(frozen=True)
class Outcome:
    warehouse: Path
    findings: pl.DataFrame
    published: bool


def refresh(
    directory: str | Path,
    *,
    allow_incomplete: bool = False,
    force: bool = False,
    progress: Callable[[str], None] = lambda name: None,
) -> Outcome:
    """Run the Dagster job and publish a release. Raises InputRefused, and then the last release stays as it was."""
    workspace = Workspace(directory)
    with open_build(workspace, allow_incomplete, progress) as build:
        from pipelines.definitions import run_in_process

        run_in_process(build)
        return Outcome(workspace.warehouse, build.record_findings(), published=True)


def check(
    directory: str | Path, *, allow_incomplete: bool = False, progress: Callable[[str], None] = lambda name: None
) -> Outcome:
    """Validate as `refresh` does, and publish nothing."""
    workspace = Workspace(directory)
    with open_build(workspace, allow_incomplete, progress) as build:
        findings = build.record_findings()
        build.calculation.refuse_errors()
        return Outcome(workspace.warehouse, findings, published=False)
