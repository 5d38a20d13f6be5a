"""What a run hands back about its input, whether or not it publishes."""

import polars as pl

from pipelines.calculation import Calculation
from warehouse.findings_file import remove_unless_open, write_findings, write_for_spreadsheet
from warehouse.terminal import UNMAPPED_ITEMS_FILE
from warehouse.workspace import Workspace


def _write_unmapped(calculation: Calculation, workspace: Workspace, findings: pl.DataFrame) -> None:
    path = workspace.output / UNMAPPED_ITEMS_FILE
    if "unmapped_item" not in findings["code"]:
        remove_unless_open(path)
        return
    from sources.unmapped_items import write_unmapped_items

    engine = calculation.engine
    engine.ensure("unmapped_items")
    items = engine.frame("FROM unmapped_items ORDER BY size DESC, item_id")
    write_for_spreadsheet(path, lambda draft: write_unmapped_items(items, draft, engine.settings["language"]))


def write_feedback(calculation: Calculation, workspace: Workspace) -> pl.DataFrame:
    findings = calculation.findings()
    write_findings(findings, workspace.findings_file)
    _write_unmapped(calculation, workspace, findings)
    return findings
