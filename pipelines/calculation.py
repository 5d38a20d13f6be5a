"""One calculation of a workspace: joins the readers to the method, and collects the findings of both."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from datetime import datetime
from pathlib import Path
from threading import Event, Lock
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
from transforms.ahead import Ahead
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
        self._reading, self._validating = Lock(), Lock()
        self._threads = ThreadPoolExecutor(3)
        self._inputs_read = Event()
        self._ahead: list[Future[None]] = []
        self._checking: Future[None] | None = None

    def work_ahead(self, also: Sequence[str] = ()) -> None:
        """Begin every result, and these steps, in other threads. What fails there is raised to whoever asks for it."""
        self._checking = self._threads.submit(self._read_and_start, [*result_names(), *also])
        self._ahead.append(self._checking)

    def await_inputs(self) -> None:
        """A fault in reading is left for whoever asks for the table."""
        self.progress("in_ledger")
        self._inputs_read.wait()

    def _read_and_start(self, wanted: list[str]) -> None:
        try:
            self._validate_inputs()
        finally:
            self._inputs_read.set()
        at_once = self.engine.steps_at_once
        if at_once > 1 and not self.checker.error_count():
            ahead = Ahead(self.engine, wanted)
            self._ahead += [self._threads.submit(ahead.work) for _ in range(at_once)]
            self._check()

    def _staged(self, name: str) -> StagedTable:
        with self._reading:
            return self.inputs.stage(input_tables()[name.removeprefix("in_")])

    def _load(self, engine: Engine, name: str) -> None:
        if name.startswith("ref_"):
            engine.put(name, reference_table(name.removeprefix("ref_")))
            return
        staged = self._staged("in_ledger" if name == "ledger_files" else name)
        if not staged.whole:
            self.checker.partial.add(name)
        if name == "ledger_files":
            engine.put(name, staged.files)
        elif name == "in_ledger":
            # The ledger stays on disk; the other tables are small and read often.
            place = "file_index AS part, file_row_number AS part_row"
            engine.put(name, f"SELECT *, {place} FROM {scan(*staged.parts)}", "view")
        else:
            engine.put(name, f"FROM {scan(*staged.parts)}")

    def load_source(self, name: str) -> int:
        """Read `in_<table>` or `ref_<table>`, and give its row count."""
        self.progress(name)
        self.engine.ensure(name)
        return self.engine.count(name)

    def validate_source(self, name: str) -> pl.DataFrame:
        with self._validating:
            if name not in self._source_findings:
                self.engine.ensure(name)
                shipped = name.startswith("ref_")
                found = validate_reference(name.removeprefix("ref_")) if shipped else self._staged(name).findings
                self.checker.record(found)
                self._source_findings[name] = found
            return self._source_findings[name]

    def _validate_inputs(self) -> None:
        for name in sorted(input_tables(), key=lambda name: name != "ledger"):
            self.validate_source(f"in_{name}")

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
            if self._checking:
                self._checking.result()
            self._check()
            self.engine.ensure("findings")
        return self.engine.frame("FROM findings ORDER BY finding_id")

    def _check(self) -> None:
        """A second call finds little left to do, and findings that are recorded twice count once."""
        self._validate_inputs()
        with self._reading:
            self.checker.record(self.inputs.unused())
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

    def wait(self) -> None:
        """Returns once the work ahead is done."""
        if self._checking:
            self._checking.result()
        wait(self._ahead)

    def stop(self) -> None:
        """Returns once no other thread is at work."""
        while not all(each.done() for each in self._ahead):
            self.inputs.stop()
            self.engine.stop()
            wait(self._ahead[:], timeout=0.05)
        self._threads.shutdown()

    def close(self) -> None:
        self.stop()
        self.engine.close()
