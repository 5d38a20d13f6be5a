"""One run on a workspace, from taking its lock to publishing or refusing."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import polars as pl

from pipelines.calculation import Calculation, run_settings
from pipelines.dictionary import comment_results
from pipelines.feedback import write_feedback
from pipelines.refusal import InputRefused
from pipelines.settings import Settings, load_settings
from sources.reading import InputFolder
from warehouse.findings_file import write_findings
from warehouse.publishing import exclusive_run, publish
from warehouse.workspace import Workspace


@dataclass
class Build:
    workspace: Workspace
    settings: Settings
    calculation: Calculation
    # Set once the run has a verdict on its input.
    findings: pl.DataFrame | None = None

    def record_findings(self) -> pl.DataFrame:
        if self.findings is None:
            self.findings = write_feedback(self.calculation, self.workspace)
        return self.findings

    def publish(self) -> None:
        self.calculation.complete()
        self.calculation.progress("warehouse")
        comment_results(self.calculation.engine)
        self.record_findings()
        self.calculation.close()
        publish(self.workspace, self.workspace.work / "build" / "warehouse.duckdb")


@contextmanager
def open_build(
    workspace: Workspace, allow_incomplete: bool = False, progress: Callable[[str], None] = lambda name: None
) -> Iterator[Build]:
    workspace.require_inputs()
    with exclusive_run(workspace):
        try:
            settings = load_settings(workspace.settings_file)
        except InputRefused as refusal:
            write_findings(refusal.findings, workspace.findings_file)
            raise
        folder = workspace.work / "build"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        chosen = run_settings(settings, allow_incomplete)
        inputs = InputFolder(workspace.inputs, workspace.work / "staged", chosen)
        build = Build(workspace, settings, Calculation(inputs, folder, chosen, progress))
        try:
            yield build
        finally:
            try:
                # A failed source check blocks the rest of the job. Users still get all their problems in one run.
                if build.findings is None and build.calculation.checker.error_count():
                    build.record_findings()
            finally:
                build.calculation.close()
                shutil.rmtree(folder, ignore_errors=True)
