"""The layout of a sheet: where each column of the table comes from, and in which unit."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath

import polars as pl

from sources import units
from sources.findings import Unreadable
from sources.reading import header_units
from sources.reading.carriers import names_substance
from sources.reading.formats.grid import HEAD_ROWS, Grid, Row
from sources.reading.header_words import DECISIVE, KIND_HEADER, UNNEEDED, name_key
from sources.reading.headers import (
    CARRIER_GIVES,
    FIRST_ALIAS,
    MAPPED,
    OWN_NAME,
    Match,
    Vocabulary,
    column_named,
    find_header,
    monthly_column,
    readings,
    without_note,
)
from sources.reading.months import YEARLESS, header_month, only_year
from sources.reading.rules import FileRule
from sources.tables.spec import Column, Table

_YEAR_TOTAL = re.compile(r"(全年|年度?|本年)?(合计|总计|累计)|全年|(annual|year)?total")
_TITLE_UNIT = re.compile(r"(?:^|[\s(,;]|计量)(?:单位|unit)\s*:\s*([^\s),;]+)", re.IGNORECASE)
_SHOW_EN = "Rename it, or map it with `columns` under [[files]] in the settings."
_SHOW_ZH = "请改名，或在设置的 [[files]] 中用 columns 指定对应关系。"


@dataclass(frozen=True)
class Month:
    position: int
    header: str
    year: int | None
    month: int
    has_own_year: bool


@dataclass(frozen=True)
class Carrier:
    position: int
    header: str
    item_id: str
    unit: str


@dataclass
class Layout:
    header: Row  # its last row, if it has two
    labels: list[str]
    furniture: list[Row]  # the titles and the header, which each printed page may repeat
    positions: dict[str, int] = field(default_factory=dict)
    scales: dict[str, float] = field(default_factory=dict)
    # For a number column whose header has a unit: the unit column's name, and that unit.
    header_units: dict[str, tuple[str, str]] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    months: list[Month] = field(default_factory=list)
    year_total: int | None = None
    carriers: list[Carrier] = field(default_factory=list)
    # The year of the title or the names, if any date depends on it.
    named_year: int | None = None
    unit_in_item: bool = False  # 电（万kWh）
    findings: list[pl.DataFrame] = field(default_factory=list)

    @property
    def spread(self) -> list[Month | Carrier]:
        """The columns of which each cell makes a row."""
        return [*self.months, *self.carriers]

    @property
    def is_chinese(self) -> bool:
        return bool(re.search("[\u4e00-\u9fff]", "".join(self.labels)))


class NoHeader(Unreadable):
    """The sheet does not look like the table at all."""


class _LayoutReader:
    def __init__(self, grid: Grid, table: Table, rule: FileRule) -> None:
        self._grid, self._table, self._rule = grid, table, rule
        self._vocabulary = Vocabulary(table, rule)
        score, labels, first, last = find_header(grid, self._vocabulary)
        if score < (1 if rule.constants else 2):
            expected = [column for column in table.columns if column.required]
            raise NoHeader(
                "no_header",
                f"No row is a header of {table.name}, which needs {', '.join(each.name for each in expected)}. "
                "Other headers can be mapped with `columns` under [[files]] in the settings.",
                f"找不到{table.zh}表的表头，应含：{'、'.join(each.zh for each in expected)}。"
                "其他表头可在设置的 [[files]] 中用 columns 指定对应关系。",
            )
        header = Row(grid.head[last].number, max(grid.head[last].cells, labels, key=len))
        self._titles = [" ".join(filter(None, row.cells)) for row in grid.head[:first]]
        self._above = grid.head[:first]
        self.layout = Layout(header, labels, grid.head[: last + 1])
        self._row = header.number

    def _report(
        self, code: str, column: str, en: str, zh: str, severity: str = "error", value: str | None = None
    ) -> None:
        self.layout.findings.append(self._grid.place.finding(code, en, zh, severity, self._row or None, column, value))

    def _choose(self) -> dict[str, Match]:
        rivals = defaultdict(list)
        for position, label in enumerate(self.layout.labels):
            if label and (found := self._vocabulary.match(label, position)):
                rivals[found.column.name].append(found)
        chosen = {}
        for name, matches in rivals.items():
            best, *rest = sorted(matches, key=lambda match: match.rank)
            chosen[name] = best
            # The wrong one of two quantities, or of two units, would give a wrong figure.
            decisive = best.column.type in ("number", "unit") and best.rank != MAPPED
            if rest and (rest[0].rank == best.rank or decisive):
                both = f"{best.header}, {rest[0].header}"
                en = f"Two columns could be {name}: {both}. Choose with `columns` under [[files]] in the settings."
                zh = f"有两列都可能是“{best.column.zh}”：{both}。请在设置的 [[files]] 中用 columns 指定。"
                self._report("repeated_column", name, en, zh)
            elif best.rank != MAPPED:
                for other in rest:
                    en, zh = (
                        f"This column is not used: {name} is read from {best.header}.",
                        f"该列未被使用：已采用“{best.header}”列。",
                    )
                    self._report("unused_column", other.header, en, zh, "note")
        if "item_id" not in chosen and "item_name" in chosen and "item_id" not in self.layout.constants:
            chosen["item_id"] = chosen.pop("item_name")
        if self._table.name == "plants" and "plant_id" not in chosen and "name" in chosen:
            chosen["plant_id"] = chosen["name"]
        return chosen

    def _title_unit(self) -> str | None:
        notes = (_TITLE_UNIT.search(unicodedata.normalize("NFKC", title.replace("⁴", "^4"))) for title in self._titles)
        return next((note[1] for note in notes if note and units.dimension(note[1])), None)

    def _read_unit(self, match: Match, has_unit_column: bool) -> None:
        column, note = match.column, match.note
        companion = header_units.unit_column(column, self._table)
        if note and header_units.is_remark(note, column):
            note = None
        title = self._title_unit()
        if note is None and title and column.unit and name_key(match.header) != name_key(column.name):
            note = title if units.scale(title, column.unit) else None
        elif note is None and column.name == "quantity" and not has_unit_column:
            note = title
        if note and companion:
            unit = header_units.stated_unit(note, companion, match.header, self._row)
            self.layout.header_units[column.name] = (companion.name, unit)
            if companion.choices:
                self.layout.scales[column.name] = units.scale(note, f"GJ/{unit}") or 1
        elif note:
            self.layout.scales[column.name] = header_units.header_scale(note, column, match.header, self._row)
        elif match.rank >= FIRST_ALIAS and column.unit not in (None, "h", "%", "°C"):
            en = (
                f"This header does not say its unit. Write it as {match.header}({column.unit}), or with the unit it "
                "has."
            )
            zh = f"该表头未注明单位。请写成“{match.header}({column.unit})”，或注明其实际单位。"
            raise Unreadable("header_unit", en, zh, self._row, match.header)

    def _named_year(self) -> int | None:
        place = self._grid.place
        # The date of printing is no evidence of the year.
        titles = [
            re.sub(r"(打印|制表|填报|导出|print|export).*", "", title, flags=re.IGNORECASE) for title in self._titles
        ]
        return only_year(*titles, place.sheet or "" if only_year(place.sheet or "") else place.file)

    def _first_cells(self, name: str) -> list[str]:
        at = self.layout.positions[name]
        below = (cells for number, cells in self._grid.head if number > self._row)
        return [cell for cells in below if (cell := "".join(cells[at : at + 1]).strip())]

    def _read_period(self) -> None:
        """The year of dates that are written without one, or the month of a sheet that has no dates at all."""
        layout, place = self.layout, self._grid.place
        if layout.months or not self._table.has("date") or "date" in layout.constants:
            return
        if "date" not in layout.positions:
            named = header_month(place.sheet or "") or header_month(PurePosixPath(place.file).stem)
            if named and (year := named[0] or self._rule.year or self._named_year()):
                layout.constants["date"] = f"{year}-{named[1]:02}"
        elif "year" not in layout.positions and not self._rule.year:
            cells = (re.match(YEARLESS, cell) for cell in self._first_cells("date"))
            months = [found[1] for cell in cells if cell and (found := header_month(cell[0]))]
            # A list that starts in October and reaches January spans two years.
            if months and months[0] == min(months):
                layout.named_year = self._named_year()

    def _read_carriers(self, chosen: dict[str, Match]) -> None:
        layout = self.layout
        if layout.months or CARRIER_GIVES & {*chosen, *layout.constants}:
            return
        for position, label in enumerate(layout.labels):
            if label and (found := self._vocabulary.carrier(label)):
                layout.carriers.append(Carrier(position, label.strip(), *found))
        numbers = [match.header for match in chosen.values() if match.column.type == "number"]
        if layout.carriers and (numbers or len({each.item_id for each in layout.carriers}) < len(layout.carriers)):
            en = "A sheet with a column per item needs each item once, and can hold no green part or calorific value."
            zh = "按品种分列的表中，每个品种只能出现一次，且不能含绿电量或热值列。请改为每行一个品种。"
            raise Unreadable("bad_item_columns", en, zh, self._row, next(iter(numbers), None))

    def _read_item_units(self) -> None:
        if self._table.name == "ledger" and "item_id" in self.layout.positions:
            notes = (without_note(cell)[1] for cell in self._first_cells("item_id"))
            lacks_unit = self._table.column("unit") in self._absent()
            self.layout.unit_in_item = lacks_unit and any(units.dimension(note) for note in notes if note)

    def _read_months(self, chosen: dict[str, Match]) -> None:
        amount = monthly_column(self._table)
        dated = {
            at: found
            for at, label in enumerate(self.layout.labels)
            if label and (found := self._vocabulary.month(label))
        }
        if amount is None or "date" in chosen or not dated:
            return
        named = self._named_year()
        yearless = [month for year, month in dated.values() if year is None]
        if yearless and not self._rule.year and "year" not in chosen:
            self.layout.named_year = named
        # After December comes January of another year.
        if yearless != sorted(yearless) and yearless != sorted(yearless, reverse=True):
            en = "These months seem to span two years. Write each header with its year, as 2024-01."
            raise Unreadable("missing_year", en, "这些月份似乎跨年。请在各表头中写明年份，如 2024年1月。", self._row)
        for position, (year, month) in dated.items():
            label = self.layout.labels[position].strip()
            self.layout.months.append(Month(position, label, year or self._rule.year or named, month, year is not None))
        if any(month.year is None for month in self.layout.months) and "year" not in chosen:
            en = (
                "The months have no year, or the title and names disagree on it. Set `year` under [[files]] in the "
                "settings."
            )
            raise Unreadable(
                "missing_year",
                en,
                "月份缺少年份，或标题与名称中的年份不一致。请在设置的 [[files]] 中填写 year。",
                self._row,
            )
        notes = {without_note(month.header)[1] for month in self.layout.months}
        repeated = len({(month.year, month.month) for month in self.layout.months}) < len(dated)
        amounts = [match.header for match in chosen.values() if match.column.adds_up]
        if repeated or amounts or len(notes) > 1:
            en = "A sheet with months as columns needs each month once, in one unit, and no other column of amounts."
            zh = "按月分列的表中，每个月份只能出现一次、单位须一致，且不能另有数量列。"
            raise Unreadable("bad_months", en, zh, self._row, next(iter(amounts), None))
        totals = [
            at for at, label in enumerate(self.layout.labels) if _YEAR_TOTAL.fullmatch(name_key(without_note(label)[0]))
        ]
        self.layout.year_total = next(iter(totals), None)
        has_unit_column = "unit" in chosen or "unit" in self.layout.constants
        self._read_unit(Match(amount, OWN_NAME, 0, self.layout.months[0].header, notes.pop()), has_unit_column)

    def _absent(self) -> list[Column]:
        layout = self.layout
        given = {*layout.positions, *layout.constants, *(name for name, _ in layout.header_units.values())}
        if layout.months and (amount := monthly_column(self._table)):
            given |= {"date", amount.name}
        given |= CARRIER_GIVES if layout.carriers else {"unit"} if layout.unit_in_item else set()
        return [column for column in self._table.columns if column.name not in given]

    def _unknown_headers(self) -> Iterator[str]:
        used = {
            *self.layout.positions.values(),
            *(each.position for each in self.layout.spread),
            self.layout.year_total,
        }
        for position, label in enumerate(self.layout.labels):
            keys = {key for key, _ in readings(label)}
            known = keys & UNNEEDED or keys & self._vocabulary.ignored or self._vocabulary.match(label, position)
            is_read = KIND_HEADER.fullmatch(name_key(label)) and self._table.name == "ledger"
            chooses = keys & set(map(name_key, (*self._rule.keep, *self._rule.skip)))
            if name_key(label) and position not in used and not (known or is_read or chooses):
                yield label.strip()

    def _is_neutral(self, label: str) -> bool:
        """Whether a short sheet shows that no row has a return, or a divisor or multiplier other than 1."""
        at = [each.strip() for each in self.layout.labels].index(label)
        neutral = r"(0(\.0*)?)?" if self._table.name == "ledger" else r"(1(\.0*)?)?"
        cells = ("".join(cells[at : at + 1]).strip() for number, cells in self._grid.head if number > self._row)
        return len(self._grid.head) < HEAD_ROWS and all(re.fullmatch(neutral, cell) for cell in cells)

    def _report_headers(self) -> None:
        absent = self._absent()
        for label in self._unknown_headers():
            meant = _misspelt(label, absent)
            decisive = DECISIVE.get(self._table.name)
            if decisive and any(decisive.fullmatch(key) for key, _ in readings(label)):
                en = (
                    "This column seems to change the amounts, but is not read. Work it into the amounts, or list it "
                    "in `ignore_columns` under [[files]] in the settings if they allow for it."
                )
                zh = "该列似乎影响数量，但未被读取。请折算到数量中；如已折算，请在 [[files]] 中列入 ignore_columns。"
                if not self._is_neutral(label):
                    self._report("decisive_column", label, en, zh)
            elif self.layout.carriers and names_substance(label):
                en, zh = f"Give this header its unit, as in {label}(t).", f"请在表头中注明单位，如“{label}(t)”。"
                self._report("header_unit", label, en, zh)
            elif meant and not meant.required and meant.name not in ("name", "name_en", "item_name"):
                en = f"Did you mean {meant.name}? {_SHOW_EN} If it is something else, list it in `ignore_columns`."
                zh = f"是否指“{meant.zh}”？{_SHOW_ZH}如确非此列，请列入 ignore_columns。"
                self._report("misspelt_column", label, en, zh)
            else:
                en, zh = (f" Did you mean {meant.name}?", f"是否指“{meant.zh}”？") if meant else ("", "")
                self._report("unused_column", label, f"This column is not used.{en}", f"该列未被使用。{zh}", "warning")
        for column in (column for column in absent if column.required):
            en = (
                "This required column is missing. Add it, or use `columns` or `constants` under [[files]] in the "
                "settings."
            )
            zh = f"缺少必填列“{column.zh}”。请补充，或在设置的 [[files]] 中使用 columns 或 constants。"
            self._report("missing_column", column.name, en, zh, value=" | ".join(self.layout.labels)[:200])

    def _refuse_rows_above(self) -> None:
        required = [
            (c, self.layout.positions[c.name])
            for c in self._table.columns
            if c.required and c.name in self.layout.positions
        ]
        for number, cells in self._above:
            if len(required) > 2 and all(
                re.fullmatch(
                    r"[-\d.,]+" if column.type == "number" else r"[^:：]+", "".join(cells[at : at + 1]).strip()
                )
                for column, at in required
            ):
                en, zh = "This row looks like data, but stands above the header.", "该行像是数据，却位于表头之上。"
                raise Unreadable("row_above_header", en, zh, number)

    def read(self) -> Layout:
        layout = self.layout
        layout.constants = {
            column_named(name, self._table).name: str(value) for name, value in self._rule.constants.items()
        }
        if self._rule.year and self._table.has("year"):
            layout.constants.setdefault("year", str(self._rule.year))
        chosen = self._choose()
        layout.positions = {name: match.position for name, match in chosen.items()}
        for match in chosen.values():
            if match.column.type in ("number", "integer"):
                self._read_unit(match, "unit" in chosen or "unit" in layout.constants)
        self._read_months(chosen)
        self._read_carriers(chosen)
        self._read_period()
        self._read_item_units()
        self._report_headers()
        self._refuse_rows_above()
        return layout


def _misspelt(label: str, absent: list[Column]) -> Column | None:
    key = readings(label)[-1][0]

    def likeness(column: Column) -> float:
        # In Chinese, one wrong character of three is a slip.
        one_off = len(key) == len(column.zh) > 2 and sum(a != b for a, b in zip(key, column.zh, strict=True)) == 1
        # Without its order column a ledger still adds up, and spreads every line over all orders.
        names_order = (
            column.name == "order_id"
            and re.search("order|订单|工单", key)
            and not re.search("purchase|sales|采购|销售|date|type|类型|日期", key)
        )
        ratios = (difflib.SequenceMatcher(None, key, name_key(word)).ratio() for word in (column.name, column.zh))
        return max(*ratios, 0.8 if one_off or names_order else 0)

    best = max(absent, key=likeness, default=None)
    return best if best and likeness(best) >= 0.8 else None


def read_layout(grid: Grid, table: Table, rule: FileRule) -> Layout:
    return _LayoutReader(grid, table, rule).read()
