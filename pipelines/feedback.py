"""What a run hands back about its input, whether or not it publishes."""

from contextlib import suppress

import polars as pl

from pipelines.calculation import Calculation
from warehouse.findings_file import write_findings
from warehouse.terminal import UNMAPPED_ITEMS_FILE
from warehouse.workspace import Workspace


def _write_unmapped(calculation: Calculation, workspace: Workspace, findings: pl.DataFrame) -> None:
    path = workspace.output / UNMAPPED_ITEMS_FILE
    # Windows will not replace the sheet while the user is filling it in, and that must not fail the run.
    with suppress(PermissionError):
        if "unmapped_item" not in findings["code"]:
            path.unlink(missing_ok=True)
            return
        from sources.unmapped_items import write_unmapped_items

        engine = calculation.engine
        engine.ensure("unmapped_items")
        items = engine.frame("FROM unmapped_items ORDER BY size DESC, item_id")
        write_unmapped_items(items, path, engine.settings["language"])


def write_feedback(calculation: Calculation, workspace: Workspace) -> pl.DataFrame:
    findings = calculation.findings()
    write_findings(findings, workspace.findings_file)
    _write_unmapped(calculation, workspace, findings)
    return findings
