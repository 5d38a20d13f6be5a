"""`sql`."""

import argparse
import csv
import json
import math
import sys
from decimal import Decimal
from typing import Any

from pipelines.commands import Subparsers, add_command
from warehouse.words import Words, short_figure
from warehouse.workspace import Workspace

ROWS_IN_TABLE = 1000
ROWS_PER_FETCH = 10_000


def _shown(value: object) -> object:
    if isinstance(value, float) and math.isfinite(value):
        return short_figure(value, 7) if value == 0 or 1e-6 <= abs(value) < 1e15 else f"{value:.7g}"
    return "NULL" if value is None else value


def _print_table(names: list[str], rows: list[tuple[Any, ...]], say: Words) -> None:
    from warehouse.terminal import console, table

    numeric = [i for i in range(len(names)) if any(isinstance(row[i], int | float | Decimal) for row in rows)]
    screen = console()
    drawn = table(names, ([_shown(value) for value in row] for row in rows[:ROWS_IN_TABLE]), numeric)
    # A wide result is better scrolled than squeezed into one letter per column.
    screen.width = max(screen.width, 100_000 if len(names) > 6 else 0)
    screen.print(drawn)
    if len(rows) > ROWS_IN_TABLE:
        screen.print(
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
        if arguments.format == "table":
            _print_table(names, result.fetchmany(ROWS_IN_TABLE + 1), say)
        elif arguments.format == "csv":
            writer = csv.writer(sys.stdout, lineterminator="\n")
            writer.writerow(names)
            while batch := result.fetchmany(ROWS_PER_FETCH):
                writer.writerows(batch)
        else:
            records = [dict(zip(names, map(_for_json, row), strict=True)) for row in result.fetchall()]
            print(json.dumps(records, ensure_ascii=False, indent=1, default=str))


def register(subparsers: Subparsers, say: Words) -> None:
    parser = add_command(
        subparsers, "sql", _sql, say("run a read-only query on the release", "对发布结果执行只读查询"), say
    )
    parser.add_argument("query", metavar="QUERY")
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
