"""A report as plain data with its numbers, widths and bar lengths settled, which is all that a renderer sees."""

import dataclasses
import re
from collections.abc import Sequence
from typing import Any

from warehouse.reports.content import Bar, BarChart, BoundaryDiagram, Group, Heading, Missing, Report, Table, Total
from warehouse.reports.formats.column_widths import column_percents
from warehouse.words import Words

Layout = dict[str, Any]

COLOURS = {
    "ink": "1f2933",
    "muted": "5f6b76",
    "accent": "14506b",
    "bar": "2b7f9e",
    "credit": "4c9a6a",
    "tint": "eaf1f5",
    "rule": "c5d0d8",
    "alert": "a8400c",
    "alert_tint": "fdf4e7",
}
_LONGEST_ON_COVER = 160
# XML cannot hold most of these, and the others would reverse the text around them.
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def _plain(value: Any) -> Any:
    """Each text becomes {"text", "missing"}."""
    if isinstance(value, str):
        return {"text": _CONTROLS.sub(" ", value), "missing": isinstance(value, Missing)}
    if dataclasses.is_dataclass(value):
        fields = {field.name: _plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
        return fields | {"type": type(value).__name__}
    return [_plain(part) for part in value] if isinstance(value, Sequence) else value


def _shortened(text: str) -> str:
    """The cover is one page, however long a name is."""
    return text if len(text) <= _LONGEST_ON_COVER else text[: _LONGEST_ON_COVER - 1] + "…"


def _table(table: Table) -> Layout:
    rows = [
        ("group", [row.text])
        if isinstance(row, Group)
        else ("result" if row.shaded else "total", row.cells)
        if isinstance(row, Total)
        else ("", row)
        for row in table.rows
    ]
    full = [cells for style, cells in rows if style != "group"]
    if any(len(cells) != len(table.headers) for cells in full):
        raise ValueError(f"A row of the table {table.caption!r} does not match its headers")
    return {
        "rows": [{"style": style, "cells": _plain(cells)} for style, cells in rows],
        "widths": column_percents(table.headers, full, table.numeric),
    }


def _bars(bars: Sequence[Bar]) -> Layout:
    """Positions are percents of the plot's width."""
    values = [bar.value or 0 for bar in bars]
    low, high = min([0, *values]), max([0, *values])
    scale = 100 / (high - low) if high > low else 0
    return {
        "zero": -low * scale,
        "bars": [
            _plain(bar) | {"start": (min(value, 0) - low) * scale, "length": abs(value) * scale, "negative": value < 0}
            for bar, value in zip(bars, values, strict=True)
        ],
    }


def lay_out(report: Report) -> Layout:
    say = Words(report.language)
    chapter = section = tables = figures = 0
    blocks = []
    for position, block in enumerate(report.blocks):
        laid = _plain(block)
        if isinstance(block, Heading):
            label = block.label
            if label is None:
                chapter, section = (chapter + 1, 0) if block.level == 1 else (chapter, section + 1)
                label = f"{chapter}.{section}" if section else str(chapter)
            laid |= {"text": _plain(f"{label}\u2002{block.text}".lstrip()), "anchor": f"section_{position}"}
        elif isinstance(block, BarChart | BoundaryDiagram):
            figures += 1
            laid["caption"] = _plain(f"{say('Figure', '图')} {figures}\u2002{block.caption}")
        elif caption := getattr(block, "caption", ""):
            tables += 1
            laid["caption"] = _plain(f"{say('Table', '表')} {tables}\u2002{caption}")
        if isinstance(block, Table):
            laid |= _table(block)
        elif isinstance(block, BarChart):
            laid |= _bars(block.bars)
        blocks.append(laid)
    subtitle = "\n".join(_shortened(line) for line in report.subtitle.split("\n")[:3])
    cover = [(name, _shortened(value)) for name, value in report.cover]
    return _plain(dataclasses.replace(report, blocks=(), subtitle=subtitle, cover=cover)) | {
        "document_title": _plain(" – ".join((report.title, *subtitle.split("\n"))))["text"],
        "language": report.language,
        "blocks": blocks,
        "colours": COLOURS,
        "words": {"contents": say("Contents", "目录"), "sign": say("Signature", "签字"), "date": say("Date", "日期")},
    }
