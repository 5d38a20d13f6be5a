"""The items that lack a substance, as a sheet of `items` that is ready to fill in."""

import difflib
import re
from functools import cache
from pathlib import Path

import polars as pl

from sources.reading.header_words import name_key
from sources.reference import reference_table
from sources.tables.activity import ITEMS
from sources.tables.spec import Column
from sources.templates import InputWorkbook

# Reading passes over these headers, so a suggestion never counts until it is copied.
_HINTS = (
    Column(
        "suggested_substance",
        "建议物质",
        "text",
        "A guess from the name. Copy it only if it is right",
        "按名称推测，确认无误后再复制到“物质”列",
    ),
    Column("ledger_quantity", "台账数量", "number", "All that the ledger books", "台账中的合计数量"),
    Column("ledger_unit", "台账单位", "text", "Its unit", "合计数量的单位"),
    Column("ledger_rows", "台账行数", "integer", "Ledger rows that wait for this item", "涉及的台账行数"),
)


@cache
def _spellings() -> list[tuple[str, str, str]]:
    """Each name of a shipped substance, with that substance's key and Chinese name."""
    return [
        (spelling.lower().replace("_", " "), row["substance"], row["name_zh"])
        for row in reference_table("substances").iter_rows(named=True)
        for spelling in (row["substance"], row["name_en"], row["name_zh"], *(row["aliases"] or "").split("|"))
        if spelling
    ]


def suggest_substance(name: str, language: str) -> str | None:
    """The substance with the longest name inside `name`; failing that, one whose name it nearly is."""
    words, key = set(re.findall("[a-z0-9]+", name.lower())), name_key(name)
    # One character says too little: 电 is in 电缆, and 水 in 水位计.
    inside = [
        each
        for each in _spellings()
        if (set(each[0].split()) <= words if each[0].isascii() else len(each[0]) > 1 and name_key(each[0]) in key)
    ]
    best = max(inside, key=lambda each: (len(each[0].encode()), key.rfind(each[0])), default=None)
    if best is None:
        by_spelling = {each[0]: each for each in _spellings()}
        near = difflib.get_close_matches(name.lower().replace("_", " "), by_spelling, n=1, cutoff=0.75)
        best = by_spelling[near[0]] if near else None
    return None if best is None else best[2] if language == "zh" else best[1]


def write_unmapped_items(items: pl.DataFrame, path: Path, language: str) -> None:
    """`items` has item_id, name, ledger_quantity, ledger_unit and ledger_rows."""
    columns = (*ITEMS.columns[:3], *_HINTS, *ITEMS.columns[3:])
    workbook = InputWorkbook(path, language)
    sheet = workbook.add_sheet(ITEMS, columns)
    for row, item in enumerate(items.iter_rows(named=True), 1):
        item["suggested_substance"] = suggest_substance(item["name"] or item["item_id"], language)
        for position, column in enumerate(columns):
            if isinstance(value := item.get(column.name), str):
                sheet.write_string(row, position, value)
            elif value is not None:
                sheet.write_number(row, position, value)
    workbook.close()
