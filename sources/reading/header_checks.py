"""What a header lacks, and what it has that the reading would wrongly pass over."""

import difflib
import re
from collections.abc import Iterator

from sources.findings import Unreadable
from sources.reading import header_words
from sources.reading.carriers import names_substance
from sources.reading.formats.grid import HEAD_ROWS, Grid, Row
from sources.reading.header_words import DECISIVE, KIND_HEADER, UNNEEDED, name_key
from sources.reading.headers import (
    MAPPED,
    Match,
    Vocabulary,
    readings,
)
from sources.reading.layout import Layout
from sources.reading.rules import FileRule
from sources.tables.spec import Column, Table

_SHOW_EN = "Rename it, or map it with `columns` under [[files]] in the settings."
_SHOW_ZH = "请改名，或在设置的 [[files]] 中用 columns 指定对应关系。"


class HeaderChecks:
    def __init__(self, grid: Grid, table: Table, rule: FileRule, vocabulary: Vocabulary, layout: Layout) -> None:
        self._grid, self._table, self._rule, self._vocabulary = grid, table, rule, vocabulary
        self.layout, self._row = layout, layout.header.number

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
        absent = self.layout.absent(self._table)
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
                    self.layout.report("decisive_column", label, en, zh)
            elif self.layout.carriers and names_substance(label):
                en, zh = f"Give this header its unit, as in {label}(t).", f"请在表头中注明单位，如“{label}(t)”。"
                self.layout.report("header_unit", label, en, zh)
            elif meant and not meant.required and meant.name not in ("name", "name_en", "item_name"):
                en = f"Did you mean {meant.name}? {_SHOW_EN} If it is something else, list it in `ignore_columns`."
                zh = f"是否指“{meant.zh}”？{_SHOW_ZH}如确非此列，请列入 ignore_columns。"
                self.layout.report("misspelt_column", label, en, zh)
            else:
                en, zh = (f" Did you mean {meant.name}?", f"是否指“{meant.zh}”？") if meant else ("", "")
                self.layout.report(
                    "unused_column", label, f"This column is not used.{en}", f"该列未被使用。{zh}", "warning"
                )
        for column in (column for column in absent if column.required):
            en = (
                "This required column is missing. Add it, or use `columns` or `constants` under [[files]] in the "
                "settings."
            )
            zh = f"缺少必填列“{column.zh}”。请补充，或在设置的 [[files]] 中使用 columns 或 constants。"
            self.layout.report("missing_column", column.name, en, zh, value=" | ".join(self.layout.labels)[:200])

    def _refuse_mixed_pair(self, chosen: dict[str, Match]) -> None:
        if "quantity" not in chosen or "unit" not in chosen or MAPPED == chosen["quantity"].rank == chosen["unit"].rank:
            return
        quantity, unit = name_key(chosen["quantity"].header), name_key(chosen["unit"].header)
        others = set(map(name_key, self.layout.labels)) - {quantity} - self._vocabulary.ignored
        not_base = header_words.ENTRY_QUANTITY.fullmatch(quantity) or any(
            map(header_words.BASE_QUANTITY.fullmatch, others)
        )
        not_entry = header_words.BASE_QUANTITY.fullmatch(quantity) or any(
            map(header_words.ENTRY_QUANTITY.fullmatch, others)
        )
        if (header_words.BASE_UNIT.fullmatch(unit) and not_base) or (
            header_words.ENTRY_UNIT.fullmatch(unit) and not_entry
        ):
            pair = chosen["quantity"].header, chosen["unit"].header
            en = "{} may not be in the unit of {}. Name both columns with `columns` under [[files]] in the settings."
            zh = "“{}”未必以“{}”计。请在设置的 [[files]] 中用 columns 同时指定数量列和单位列。"
            self.layout.report("mixed_units", "unit", en.format(*pair), zh.format(*pair))

    def _report_title_fields(self, above: list[Row]) -> None:
        """A printed slip names its order above the rows, which would otherwise be shared among all orders."""
        absent = {column.name for column in self.layout.absent(self._table)}
        for title in (" ".join(filter(None, row.cells)) for row in above):
            for label in re.findall(r"([^\s:：]+)\s*[:：]", title):
                found = self._vocabulary.match(label, 0)
                if found and found.column.name in absent and (found.column.name == "order_id" or "车间" in label):
                    name = found.column.name
                    en = (
                        f"The title names {label}, but the rows do not. Give them a column for it, or under [[files]] "
                        f"in the settings set {name} in `constants`, or list the word in `ignore_columns`."
                    )
                    zh = (
                        f"标题中写有“{label}”，但各行没有该列。请增加该列，或在设置的 [[files]] 中用 constants 指定 "
                        f"{name}；如无关，请列入 ignore_columns。"
                    )
                    self.layout.report("title_field", name, en, zh, "error" if name == "order_id" else "warning", title)

    def _refuse_rows_above(self, above: list[Row]) -> None:
        required = [
            (c, self.layout.positions[c.name])
            for c in self._table.columns
            if c.required and c.name in self.layout.positions
        ]
        for number, cells in above:
            if len(required) > 2 and all(
                re.fullmatch(
                    r"[-\d.,]+" if column.type == "number" else r"[^:：]+", "".join(cells[at : at + 1]).strip()
                )
                for column, at in required
            ):
                en, zh = "This row looks like data, but stands above the header.", "该行像是数据，却位于表头之上。"
                raise Unreadable("row_above_header", en, zh, number)

    def run(self, chosen: dict[str, Match], above: list[Row]) -> None:
        self._report_headers()
        self._refuse_mixed_pair(chosen)
        self._report_title_fields(above)
        self._refuse_rows_above(above)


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
