"""Tables and findings on a terminal. Users' text is shown as it is, never read as markup or escape codes."""

import re
import sys
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from warehouse.words import Words

PROBLEMS_SHOWN = 12
_SHOWN_PER_CODE = 3
UNMAPPED_ITEMS_FILE = "unmapped_items.xlsx"
_COLOURS = {"error": "bold red", "warning": "yellow", "note": "cyan"}


def console(stderr: bool = False) -> Console:
    # In a pipe or a log, nothing should wrap.
    width = None if (sys.stderr if stderr else sys.stdout).isatty() else 100_000
    return Console(stderr=stderr, width=width, markup=False, highlight=False, emoji=False)


def plain(value: object, style: str = "") -> Text:
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", str(value)), style=style)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]], right_aligned: Iterable[int] = ()) -> Table:
    drawn = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    right = set(right_aligned)
    for position, header in enumerate(headers):
        drawn.add_column(plain(header), justify="right" if position in right else "left", overflow="fold")
    for row in rows:
        drawn.add_row(*map(plain, row))
    return drawn


def _place(finding: Mapping[str, Any], say: Words) -> str:
    parts = (
        ("{}", "{}", "source_file"),
        ("sheet {}", "工作表 {}", "source_sheet"),
        ("row {}", "第 {} 行", "source_row"),
        ("column {}", "列 {}", "source_column"),
        ('value "{:.60}"', "值“{:.60}”", "value"),
    )
    if not finding["source_file"]:
        return ""
    return say(", ", "，").join(say(en, zh).format(finding[key]) for en, zh, key in parts if finding[key] is not None)


def _first_problems(problems: list[list[Mapping[str, Any]]]) -> list[list[Mapping[str, Any]]]:
    """A thousand unmapped items must not push the one unreadable file off the screen."""
    seen: Counter[str] = Counter()
    crowding = []
    for first, *_ in problems:
        seen[first["code"]] += 1
        crowding.append(max(seen[first["code"]], _SHOWN_PER_CODE))
    return [problems[at] for at in sorted(sorted(range(len(problems)), key=crowding.__getitem__)[:PROBLEMS_SHOWN])]


def show_findings(screen: Console, findings: Sequence[Mapping[str, Any]], say: Words) -> None:
    """The first problems, each once, however many rows have it."""
    problems: dict[tuple[str | None, ...], list[Mapping[str, Any]]] = {}
    for finding in findings:
        column = None if finding["code"] == "unused_column" else finding["source_column"]
        problems.setdefault((finding["source_file"], column, finding["message"]), []).append(finding)
    for first, *others in _first_problems(list(problems.values())):
        if first["code"] == "unused_column":
            columns = dict.fromkeys(finding["source_column"] for finding in (first, *others))
            first, others = {**first, "source_column": " | ".join(columns)}, []
        place = _place(first, say)
        more = sum(finding["occurrences"] for finding in (first, *others)) - 1
        if more:
            place += say(f" and {more:,} more rows", f"，另有 {more:,} 行")
        line = f"{place}\n    {first['message']}" if place else first["message"]
        screen.print(plain(say.term(first["severity"]), _COLOURS[first["severity"]]), plain(line), soft_wrap=True)
    if (hidden := len(problems) - PROBLEMS_SHOWN) > 0:
        screen.print(say(f"… and {hidden:,} more.", f"……另有 {hidden:,} 项。"))
    if any(finding["code"] == "unmapped_item" for finding in findings):
        en = "output/{} lists the unmapped items. Move it into inputs/ and fill in their substances."
        zh = "未对应的物料已列在 output/{} 中。请将其移入 inputs/ 并填写物质。"
        screen.print(say(en, zh).format(UNMAPPED_ITEMS_FILE), soft_wrap=True)
