"""Finds the header among a sheet's first rows, and the column that each of its cells names."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

from sources import units
from sources.findings import Unreadable
from sources.reading.carriers import carrier, names_substance
from sources.reading.formats.grid import Grid, Row
from sources.reading.header_words import ALIASES, name_key
from sources.reading.months import header_month
from sources.reading.rules import FileRule
from sources.tables.spec import Column, Table

# A year in a column of its own, beside dates or headers that name only the month.
YEAR_COLUMN = Column("year", "年份", "integer", "")
_UNIT_SUFFIX = re.compile(r"_(t|km|mwh|gj|kw|mw|mpa|c|percent|kj_kg|t_h|tco2e|kgco2e_per_gj|tc_per_gj|kg_per_tj)$")
_BRACKETS = re.compile(r"(.+?)\s*[(\[【](.+)[)\]】][\s*]*", re.DOTALL)
_PLAIN_NUMBER = re.compile(r"-?\d{1,3}(\.\d+)?")
# Above 数量, these say that it is not the amount issued.
_OTHER_AMOUNTS = re.compile(r".*(收入|入库|结存|库存|期初|期末|计划|申请|退[料库]).*")
# How well a header names its column; lower wins.
MAPPED, OWN_NAME, FIRST_ALIAS = 0, 1, 2
CARRIER_GIVES = {"item_id", "item_name", "quantity", "unit"}


@dataclass(frozen=True)
class Match:
    column: Column
    rank: int
    position: int
    header: str
    note: str | None  # what stood in brackets


def monthly_column(table: Table) -> Column | None:
    """The column that a sheet may spread over one column per month."""
    amounts = [column for column in table.columns if column.required and column.type == "number"]
    return amounts[0] if len(amounts) == 1 and table.has("date") else None


@lru_cache(maxsize=4096)
def readings(header: str) -> list[tuple[str, str | None]]:
    """The ways to cut a header into a name and a note."""
    text = unicodedata.normalize("NFKC", header.replace("⁴", "^4")).strip()
    found: list[tuple[str, str | None]] = [(name_key(text), None)]
    if bracketed := _BRACKETS.fullmatch(text):
        found.append((name_key(bracketed[1]), re.sub(r"^(单位|unit)\s*:", "", bracketed[2]).strip()))
    for cut in re.finditer(r"[/_\s,]+|(?=%$)", text[:60]):
        if units.is_unit(note := text[cut.end() :]):
            found.append((name_key(text[: cut.start()]), note))
    return found


def column_named(word: str, table: Table) -> Column:
    columns = {name_key(name): column for column in _columns(table) for name in (column.name, column.zh)}
    if name_key(word) not in columns:
        near = difflib.get_close_matches(word, [column.name for column in table.columns], n=1)
        en = f"The settings name a column {word}, which {table.name} lacks." + "".join(
            f" Did you mean {n}?" for n in near
        )
        zh = f"设置中的列 {word} 不属于{table.zh}表。" + "".join(f"是否指 {n}？" for n in near)
        raise Unreadable("bad_setting", en, zh, value=word)
    return columns[name_key(word)]


def _columns(table: Table) -> tuple[Column, ...]:
    return (*table.columns, YEAR_COLUMN) if table.has("date") and not table.has("year") else table.columns


class Vocabulary:
    def __init__(self, table: Table, rule: FileRule) -> None:
        self.words: dict[str, tuple[Column, int]] = {}
        for column in _columns(table):
            stem = [_UNIT_SUFFIX.sub("", column.name)] if column.unit else []
            usual = (*ALIASES.get(column.name, ()), *ALIASES.get(f"{table.name}.{column.name}", ()))
            for rank, word in enumerate((*column.aliases, *usual, *stem), FIRST_ALIAS):
                self.words.setdefault(name_key(word), (column, rank))
        self.words |= {name_key(word): (each, OWN_NAME) for each in _columns(table) for word in (each.name, each.zh)}
        self.words |= {name_key(header): (column_named(name, table), MAPPED) for header, name in rule.columns.items()}
        self.ignored = set(map(name_key, rule.ignore_columns))
        self._has_constants = bool(rule.constants)
        self.takes_months = monthly_column(table) is not None
        self._is_ledger = table.name == "ledger"

    def match(self, header: str, position: int) -> Match | None:
        cuts = readings(header)
        for key, note in cuts:
            if key in self.ignored:
                break
            if key in self.words:
                column, rank = self.words[key]
                if rank == MAPPED and _BRACKETS.fullmatch(unicodedata.normalize("NFKC", header).strip()):
                    # Mapping 领用量(kg) by its whole header must not lose the kg.
                    note = note or (cuts[1][1] if units.is_unit(str(cuts[1][1])) else None)
                return Match(column, rank, position, header.strip(), note)
        return None

    def month(self, header: str) -> tuple[int | None, int] | None:
        wanted = self.takes_months and name_key(header) not in self.ignored
        return header_month(without_note(header)[0]) if wanted and len(header) < 40 else None

    def carrier(self, header: str) -> tuple[str, str] | None:
        """The item and the unit, if the header is one such as 天然气(m3)."""
        name, note = without_note(header)
        if note is None and "/" in header:
            name, _, note = header.partition("/")
        unwanted = not self._is_ledger or {name_key(header), name_key(name)} & self.ignored
        return None if unwanted or self.match(header, 0) or self.month(header) else carrier(name, note)

    def score(self, labels: list[str]) -> int:
        columns = {found.column.name for label in labels if label and (found := self.match(label, 0))}
        if "date" in columns and not columns & CARRIER_GIVES and any(map(self.carrier, labels)):
            return len(columns) + 2
        # Beside amounts, a month is a record's date.
        may_be_header = columns or (self._has_constants and not any(map(_PLAIN_NUMBER.fullmatch, labels)))
        return len(columns) + (2 if may_be_header and "date" not in columns and any(map(self.month, labels)) else 0)


def without_note(header: str) -> tuple[str, str | None]:
    bracketed = _BRACKETS.fullmatch(unicodedata.normalize("NFKC", header.replace("⁴", "^4")).strip())
    return (bracketed[1], bracketed[2]) if bracketed else (header, None)


def _stacked_carrier(top: str, bottom: str, vocabulary: Vocabulary) -> str | None:
    """电 above kWh, or above 用量(kWh)."""
    amount = vocabulary.match(bottom, 0) if bottom and names_substance(top) else None
    unit = amount.note if amount and amount.column.name == "quantity" else bottom.strip("()（）[] ")
    return f"{top}({unit})" if top and unit and units.dimension(unit) and vocabulary.carrier(f"{top}({unit})") else None


def _stacked(upper: Row, lower: Row, grid: Grid, vocabulary: Vocabulary) -> list[str] | None:
    """Two rows as one header: 实发 above 数量, 2024年 above 3月, or 数量 above (kg)."""
    above = list(upper.cells)
    for merge in (merge for merge in grid.merges if merge.first_row == upper.number):
        for position in range(merge.first_column, min(merge.last_column + 1, len(above))):
            above[position] = above[merge.first_column]
    labels, fitting = [], 0
    for top, bottom in zip_longest(above, lower.cells, fillvalue=""):
        if re.fullmatch(r"[-\d.,]+", bottom) and not vocabulary.month(bottom):
            return None
        is_unit = bottom and units.is_unit(bottom.strip("()（）[] ")) and (found := vocabulary.match(top, 0))
        if is_unit and found and found.column.type == "number":
            bottom = f"{top}({bottom.strip('()（）[] ')})"
        elif item := _stacked_carrier(top, bottom, vocabulary):
            labels.append(item)
            fitting += 1
            continue
        elif bottom == "单位" and vocabulary.match(top, 0):
            bottom = ""  # the label of a row of units
        elif _OTHER_AMOUNTS.fullmatch(top) and not vocabulary.match(top + bottom, 0):
            bottom = top + bottom if bottom else ""
            top = "" if bottom else top
        elif vocabulary.month(top) and bottom:
            # Under a month, 用量 is that month's amount and 金额 something else.
            amount = vocabulary.match(bottom, 0)
            if amount and amount.column.required and amount.column.type == "number":
                top, bottom = "", f"{top}({amount.note})" if amount.note else top
        elif bottom and vocabulary.month(bottom) and (note := without_note(top)[1]) and units.is_unit(note):
            bottom = f"{bottom}({note})"
        known = [
            text for text in (top + bottom, bottom) if bottom and (vocabulary.match(text, 0) or vocabulary.month(text))
        ]
        fitting += bool(known)
        labels.append(known[0] if known else top + bottom)
    return labels if fitting else None


def find_header(grid: Grid, vocabulary: Vocabulary) -> tuple[int, list[str], int, int]:
    """The best score, its labels, and the index in `grid.head` of the header's first and last row."""
    best: tuple[int, list[str], int, int] = (0, [], 0, 0)
    for index, row in enumerate(grid.head):
        if not (score := vocabulary.score(row.cells)):
            continue
        candidates = [(score, row.cells, index, index)]
        for lower in grid.head[index + 1 : index + 2]:
            stacked = _stacked(row, lower, grid, vocabulary)
            if stacked and (both := vocabulary.score(stacked)) >= score and both > vocabulary.score(lower.cells):
                candidates.insert(0, (both, stacked, index, index + 1))
        best = max([best, *candidates], key=lambda candidate: candidate[0])
    return best
