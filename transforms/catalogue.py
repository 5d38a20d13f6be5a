"""Every step and check of the method, found in this package's folders.

A step is `<folder>/<table>.sql`: a header and one SELECT. A check is a block of `<folder>/*.checks.sql`.
A step that needs Python is listed in `STEPS` of `<folder>/steps.py`. Lineage is read from the SQL itself.
"""

import importlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import polars as pl

    from transforms.engine import Engine

FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Step:
    name: str
    kind: str  # result (published), table or view (both private to the run)
    description: str
    reads: frozenset[str]
    sql: str = ""
    # Instead of `sql`: returns the rows, or a SELECT that gives them.
    compute: "Callable[[Engine], pl.DataFrame | str] | None" = None
    columns: Mapping[str, str] = field(default_factory=dict)
    group: str = ""


@dataclass(frozen=True)
class Check:
    code: str
    severity: str  # error, warning, note, or gap: an error that --allow-incomplete makes a warning
    column: str | None
    message_en: str
    message_zh: str
    sql: str
    reads: frozenset[str]


def tables_read(sql: str) -> frozenset[str]:
    """The names after FROM and JOIN, less the query's own named steps and table functions."""
    code = re.sub(r"--.*|'[^'\n]*'|DISTINCT FROM", "", sql)
    named = re.findall(r"(\w+)(?: ?\([\w, ]+\))? AS (?:NOT )?(?:MATERIALIZED )?\(", code)
    return frozenset(re.findall(r"\b(?:FROM|JOIN)\s+([a-z_][a-z0-9_]*)\b(?!\()", code)) - set(named)


def _column_meanings(text: str) -> dict[str, str]:
    return dict(re.findall(r"^-- @(\w+): (.+)$", text, re.MULTILINE))


def _sql_step(path: Path) -> Step:
    sql = path.read_text(encoding="utf-8")
    header = re.match(r"-- (result|table|view): (.+)", sql)
    if header is None:
        raise ValueError(f"{path.name} must open with '-- result:', '-- table:' or '-- view:' and its grain")
    return Step(
        name=path.stem,
        kind=header[1],
        description=header[2],
        reads=tables_read(sql),
        sql=sql,
        columns=_column_meanings(sql),
        group=path.parent.name,
    )


@cache
def steps() -> dict[str, Step]:
    found = [_sql_step(path) for path in sorted(FOLDER.glob("*/*.sql")) if not path.name.endswith(".checks.sql")]
    for path in sorted(FOLDER.glob("*/steps.py")):
        found += importlib.import_module(f"transforms.{path.parent.name}.steps").STEPS
    by_name = {step.name: step for step in found}
    if len(by_name) < len(found):
        raise ValueError("Two steps have the same name")
    return by_name


@cache
def checks() -> list[Check]:
    found = []
    for path in sorted(FOLDER.glob("*/*.checks.sql")):
        for block in path.read_text(encoding="utf-8").split("-- check: ")[1:]:
            header = re.match(r"(\w+) (error|gap|warning|note)(?: (\w+))?\n-- en: (.+)\n-- zh: (.+)\n", block)
            if header is None:
                raise ValueError(f"{path.name}: a check opens with its code and severity, then '-- en:' and '-- zh:'")
            sql = block[header.end() :]
            found.append(Check(header[1], header[2], header[3], header[4], header[5], sql, tables_read(sql)))
    return found


@cache
def upstream(name: str) -> frozenset[str]:
    """Everything that `name` rests on, itself included."""
    reads = steps()[name].reads if name in steps() else ()
    return frozenset({name}).union(*map(upstream, reads))


@cache
def shared_column_meanings() -> dict[str, str]:
    return _column_meanings((FOLDER / "columns.sql").read_text(encoding="utf-8"))
