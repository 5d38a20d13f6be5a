"""One calculation of a workspace: joins the readers to the method, and collects the findings of both."""

from collections.abc import Callable
from concurrent.futures import Executor, Future, wait
from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import duckdb
import polars as pl

from pipelines.refusal import InputRefused
from pipelines.settings import Settings
from pipelines.settings.schedule import Schedule
from sources.reading import InputFolder, StagedTable
from sources.reference import reference_table
from sources.reference.validation import validate_reference
from sources.tables import input_tables
from transforms.catalogue import steps
from transforms.checking import Checker
from transforms.engine import Engine
from warehouse.parquet import scan


def result_names() -> list[str]:
    """Every published table but `findings`, which is drawn up last."""
    return [step.name for step in steps().values() if step.kind == "result" and step.name != "findings"]


def run_settings(settings: Settings, allow_incomplete: bool) -> dict[str, Any]:
    """All that a result depends on, beside the input files and the program."""
    current_year = datetime.now(ZoneInfo(settings.section(Schedule).timezone)).year
    return settings.model_dump(mode="json") | {"allow_incomplete": allow_incomplete, "current_year": current_year}


class Calculation:
    """Everything is built on demand and once, so that any part may be asked for first."""

    def __init__(
        self,
        inputs: InputFolder,
        folder: Path,
        settings: dict[str, Any],
        progress: Callable[[str], None] = lambda name: None,
    ) -> None:
        self.inputs = inputs
        self.engine = Engine.open(folder, settings, self._load)
        self.checker = Checker(self.engine)
        self.progress = progress
        self._source_findings: dict[str, pl.DataFrame] = {}
        self._reading_ahead: list[Future[StagedTable]] = []

    def read_ledger_ahead(self, background: Executor) -> None:
        """If this fails, so does the read that needs it, and that one is reported."""
        self._reading_ahead.append(background.submit(self.inputs.stage, input_tables()["ledger"]))

    def _staged(self, name: str) -> StagedTable:
        # The input folder serves one thread at a time, and stages each table once.
        wait(self._reading_ahead)
        return self.inputs.stage(input_tables()[name.removeprefix("in_")])

    def _load(self, engine: Engine, name: str) -> None:
        self.progress(name)
        if name.startswith("ref_"):
            engine.put(name, reference_table(name.removeprefix("ref_")))
            return
        staged = self._staged(name)
        if not staged.whole:
            self.checker.partial.add(name)
        # The ledger stays on disk; the other tables are small and read often.
        kind = "view" if name == "in_ledger" else "table"
        engine.put(name, f"FROM {scan(*staged.parts)}", kind)

    def load_source(self, name: str) -> int:
        """Read `in_<table>` or `ref_<table>`, and give its row count."""
        self.engine.ensure(name)
        return self.engine.count(name)

    def validate_source(self, name: str) -> pl.DataFrame:
        if name not in self._source_findings:
            self.engine.ensure(name)
            shipped = name.startswith("ref_")
            found = validate_reference(name.removeprefix("ref_")) if shipped else self._staged(name).findings
            self._source_findings[name] = found
            self.checker.record(found)
        return self._source_findings[name]

    def compute(self, name: str) -> int:
        """Build a table, and give its row count."""
        self.progress(name)
        try:
            self.engine.ensure(name)
        except Exception:
            # A step may trip over input that a check can name properly.
            self.refuse_errors()
            raise
        return self.engine.count(name)

    def findings(self) -> pl.DataFrame:
        """Validate everything. Warnings about results wait until the input has no error."""
        if "findings" not in self.engine.ready:
            self.progress("findings")
            for name in input_tables():
                self.validate_source(f"in_{name}")
            self.checker.record(self.inputs.unused())
            self._run_checks()
            self.engine.ensure("findings")
        return self.engine.frame("FROM findings ORDER BY finding_id")

    def _run_checks(self) -> None:
        while True:
            try:
                self.checker.run({"error"})
                break
            except (duckdb.DataError, duckdb.InvalidInputException, ArithmeticError, ValueError, TypeError):
                # Faulty input may stop one check; the others still have their say.
                if not self.checker.error_count():
                    raise
        if not self.checker.error_count():
            self.checker.run({"warning", "note"})

    def refuse_errors(self) -> None:
        findings = self.findings()
        if (findings["severity"] == "error").any():
            raise InputRefused(findings)

    def complete(self) -> None:
        self.refuse_errors()
        self.engine.ensure(*result_names())

    def close(self) -> None:
        self.engine.close()
