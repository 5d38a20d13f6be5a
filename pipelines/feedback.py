"""What a run hands back about its input, whether or not it publishes."""

import polars as pl

from pipelines.calculation import Calculation
from warehouse.findings_file import write_findings
from warehouse.workspace import Workspace


def write_feedback(calculation: Calculation, workspace: Workspace) -> pl.DataFrame:
    findings = calculation.findings()
    write_findings(findings, workspace.findings_file)
    return findings
