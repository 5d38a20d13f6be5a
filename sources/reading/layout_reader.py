"""Works out a sheet's layout from its header, its titles and its names."""

import re
import unicodedata
from collections import defaultdict
from pathlib import PurePosixPath

from sources import units
from sources.findings import Unreadable
from sources.reading import header_units
from sources.reading.formats.grid import Grid, Row
from sources.reading.header_checks import HeaderChecks
from sources.reading.header_words import name_key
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
    without_note,
)
from sources.reading.layout import Carrier, Layout, Month
from sources.reading.months import header_month, only_year
from sources.reading.rules import FileRule
from sources.tables.spec import Table

_YEAR_TOTAL = re.compile(r"(全年|年度?|本年)?(合计|总计|累计)|全年|(annual|year)?total")
_TITLE_UNIT = re.compile(r"(?:^|[\s(,;]|计量)(?:单位|unit)\s*:\s*([^\s),;]+)", re.IGNORECASE)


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
        self.layout = Layout(grid.place, header, labels, grid.head[: last + 1])
        self._row = header.number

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
                self.layout.report("repeated_column", name, en, zh)
            elif best.rank != MAPPED:
                for other in rest:
                    en, zh = (
                        f"This column is not used: {name} is read from {best.header}.",
                        f"该列未被使用：已采用“{best.header}”列。",
                    )
                    self.layout.report("unused_column", other.header, en, zh, "note")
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
            cells = (re.match(layout.yearless, cell) for cell in self._first_cells("date"))
            months = [found[1] for cell in cells if cell and (found := header_month(cell[0].rstrip("月") + "月"))]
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
            lacks_unit = self._table.column("unit") in self.layout.absent(self._table)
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
        HeaderChecks(self._grid, self._table, self._rule, self._vocabulary, layout).run(chosen, self._above)
        return layout


def read_layout(grid: Grid, table: Table, rule: FileRule) -> Layout:
    return _LayoutReader(grid, table, rule).read()
