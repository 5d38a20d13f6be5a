"""`sql`."""

import argparse
import csv
import json
import math
import sys
from decimal import Decimal
from typing import Any
from unicodedata import combining, east_asian_width

from pipelines.commands import Subparsers, add_command
from warehouse.errors import BoilerprintError
from warehouse.words import Words, short_figure
from warehouse.workspace import Workspace

ROWS_IN_TABLE = 1000
ROWS_PER_FETCH = 10_000
_CONTROL_CODES = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)], " ")


def _shown(value: object) -> str:
    if isinstance(value, float) and math.isfinite(value):
        return short_figure(value, 7) if value == 0 or 1e-6 <= abs(value) < 1e15 else f"{value:.7g}"
    return "NULL" if value is None else str(value)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if combining(letter) else 2 if east_asian_width(letter) in "WF" else 1 for letter in text)


def _aligned(column: list[str], to_the_right: bool) -> list[str]:
    cells = [cell.translate(_CONTROL_CODES) for cell in column]
    widths = list(map(_width, cells))
    widest = max(widths)
    gaps = (" " * (widest - width) for width in widths)
    header, *body = (gap + cell if to_the_right else cell + gap for cell, gap in zip(cells, gaps, strict=True))
    return [header, "─" * widest, *body]


def _print_table(names: list[str], rows: list[tuple[Any, ...]], say: Words) -> None:
    """Laid out here, since Rich takes longer to load and to draw a wide table than DuckDB takes to answer."""
    columns = [
        _aligned(
            [name, *(_shown(row[at]) for row in rows[:ROWS_IN_TABLE])],
            any(isinstance(row[at], int | float | Decimal) for row in rows),
        )
        for at, name in enumerate(names)
    ]
    print("\n".join("  ".join(cells).rstrip() for cells in zip(*columns, strict=True)))
    if len(rows) > ROWS_IN_TABLE:
        print(
            say("First {:,} rows; --format csv gives all.", "仅显示前 {:,} 行；全部结果请用 --format csv。").format(
                ROWS_IN_TABLE
            )
        )


def _for_json(value: object) -> object:
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return float(value) if isinstance(value, Decimal) else value


def _sql(arguments: argparse.Namespace, say: Words) -> None:
    from warehouse.query import open_release, run_users_query

    with open_release(Workspace(arguments.directory)) as release:
        result = run_users_query(release, arguments.query)
        names = [column[0] for column in result.description]
        if arguments.format == "table" and names == ["explain_key", "explain_value"]:
            print(*(plan for _, plan in result.fetchall()), sep="\n")
        elif arguments.format == "table":
            _print_table(names, result.fetchmany(ROWS_IN_TABLE + 1), say)
        elif arguments.format == "csv":
            writer = csv.writer(sys.stdout, lineterminator="\n")
            writer.writerow(names)
            while batch := result.fetchmany(ROWS_PER_FETCH):
                writer.writerows(batch)
        else:
            if len(set(names)) < len(names):
                raise BoilerprintError(
                    "Two columns have one name, and JSON would keep only the last. Rename one with AS.",
                    "查询结果中有同名的列，JSON 只能保留其一。请用 AS 改名。",
                )
            records = [dict(zip(names, map(_for_json, row), strict=True)) for row in result.fetchall()]
            print(json.dumps(records, ensure_ascii=False, indent=1, default=str))


def register(subparsers: Subparsers, say: Words) -> None:
    parser = add_command(
        subparsers, "sql", _sql, say("run a read-only query on the release", "对发布结果执行只读查询"), say
    )
    parser.add_argument("query", metavar="QUERY")
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
