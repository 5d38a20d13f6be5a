"""Runs the catalogue's checks and collects every finding of a run in `raw_findings`."""

import re
from collections.abc import Set

import polars as pl

from transforms.catalogue import Check, checks, upstream
from transforms.engine import Engine, literal

_PLACE = {"source_file": "VARCHAR", "source_sheet": "VARCHAR", "source_row": "INTEGER", "source_column": "VARCHAR"}
_SCOPE = {"product_id": "VARCHAR", "plant_id": "VARCHAR", "period": "INTEGER", "order_id": "VARCHAR"}
_TEXT = dict.fromkeys(("severity", "code", "value", "message_en", "message_zh", "substance"), "VARCHAR")


def _message(template: str) -> str:
    parts = re.split(r"\{(\w+)\}", template)
    return "concat(" + ", ".join(f'"{p}"' if i % 2 else literal(p) for i, p in enumerate(parts)) + ")"


class Checker:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        # Checks that look at other findings go last.
        self._pending = sorted(checks(), key=lambda check: "raw_findings" in check.reads)
        # Tables that lack the rows of an unreadable file. Checks on them would only echo that fault.
        self.partial: set[str] = set()
        columns = ", ".join(f"NULL::{kind} AS {name}" for name, kind in (_PLACE | _SCOPE | _TEXT).items())
        engine.put("raw_findings", f"SELECT {columns} LIMIT 0")

    def record(self, findings: pl.DataFrame) -> None:
        if findings.height:
            self._engine.connection.register("new_findings", findings.to_arrow())
            self._engine.connection.execute("INSERT INTO raw_findings BY NAME FROM new_findings")
            self._engine.connection.unregister("new_findings")

    def error_count(self) -> int:
        return self._engine.count("raw_findings WHERE severity = 'error'")

    def severity(self, check: Check) -> str:
        if check.severity != "gap":
            return check.severity
        return "warning" if self._engine.settings["allow_incomplete"] else "error"

    def run(self, severities: Set[str]) -> None:
        """Run the checks of these severities that have not run yet, building what they read."""
        for check in list(self._pending):
            if self.severity(check) in severities and not any(upstream(name) & self.partial for name in check.reads):
                self._pending.remove(check)
                self._run(check)

    def _run(self, check: Check) -> None:
        self._engine.ensure(*sorted(check.reads))
        connection = self._engine.connection
        if connection.execute(f"CREATE OR REPLACE TEMP TABLE found AS\n{check.sql}").fetchall() == [(0,)]:
            return
        found = connection.table("found")
        shown = "shown" if "shown" in found.columns else check.column if check.column in found.columns else "NULL"
        selected = {name: name for name in (*_PLACE, *_SCOPE, "substance") if name in found.columns} | {
            "severity": literal(self.severity(check)),
            "code": literal(check.code),
            "value": f"{shown}::VARCHAR",
            "message_en": _message(check.message_en),
            "message_zh": _message(check.message_zh),
        }
        if check.column:
            selected["source_column"] = literal(check.column)
        columns = ", ".join(f"{expression} AS {name}" for name, expression in selected.items())
        connection.execute(f"INSERT INTO raw_findings BY NAME SELECT {columns} FROM found; DROP TABLE found")
