"""Columns that say what a row is. An export may mix issues with returns, receipts and cancelled documents."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import polars as pl

from sources.findings import Unreadable
from sources.reading.formats.grid import text_column
from sources.reading.header_words import KIND_HEADER, name_key
from sources.reading.layout import Layout
from sources.reading.rules import FileRule
from sources.tables.spec import Table

_MOVEMENT_HEADER = re.compile(r"移动类型|mvt|mvmttype|movementtype|bwart")
_REMARK_HEADER = re.compile(r"备注|摘要|说明|remarks?|notes?")
_VOID = re.compile(r"已?(作废|删除|取消|撤销)|暂存|草稿|void(ed)?|cancell?ed|deleted|draft")
_RETURN = re.compile(r"退[料库回]|^红字?$|^红字|return")
_NO_ISSUE = re.compile(
    r"(?<!出)入库|收货|调[拨入出]|移库|销售|采购|期初|receipt|transfer|"
    r"^(收入?|金额|费用|单价|计划|预算|定额|.*同期)(\(.*)?$"
)
# SAP's movement types for consumption: to a cost centre, project, asset, order, network or any account.
# The next number is each one's reversal.
_SAP_ISSUES = (201, 221, 241, 261, 281, 291)
_CAUSES = {
    "void_row": ("marks the row as cancelled or a draft", "表明该行已作废或尚未生效"),
    "not_an_issue": ("marks the row as something other than consumption", "表明该行不是领用或消耗"),
}


class Doubt(NamedTuple):
    rows: pl.DataFrame
    cells: str
    header: str
    code: str
    en: str
    zh: str
    severity: str = "error"


@dataclass(frozen=True)
class _KindColumn:
    cells: str
    header: str
    is_ledger: bool
    is_chosen: bool  # by `keep`, so the user vouches for the rows that remain

    def meaning(self, word: str) -> str | int | None:
        """The code of a doubt, or the sign that the row's quantity must have."""
        header, word = name_key(self.header), name_key(word)
        if word in ("是", "y", "yes", "true", "√"):
            word = re.sub("是否|状态|标志|标识", "", header)
        if _VOID.fullmatch(word):
            return None if self.is_chosen else "void_row"
        if not self.is_ledger or _REMARK_HEADER.fullmatch(header):
            return None
        is_movement = _MOVEMENT_HEADER.fullmatch(header) and re.fullmatch(r"[\dxyz]\d\d", word)
        if is_movement and word.isdigit() and (int(word) in _SAP_ISSUES or int(word) - 1 in _SAP_ISSUES):
            return 1 if int(word) % 2 else -1
        if is_movement or _NO_ISSUE.search(word):
            return None if self.is_chosen else "not_an_issue"
        return -1 if _RETURN.search(word) and not word.startswith(("未", "非")) else None


class RowKinds:
    def __init__(self, layout: Layout, table: Table, rule: FileRule) -> None:
        self._left_out = [
            *(~_is_among(layout, header, words) for header, words in rule.keep.items()),
            *(_is_among(layout, header, words) for header, words in rule.skip.items()),
        ]
        ignored, chosen = set(map(name_key, rule.ignore_columns)), set(map(name_key, rule.keep))
        self._columns = [
            _KindColumn(text_column(position), label.strip(), table.name == "ledger", key in chosen)
            for position, label in enumerate(layout.labels)
            if (key := name_key(label)) not in ignored
            and position not in layout.positions.values()
            and (KIND_HEADER.fullmatch(key) or _REMARK_HEADER.fullmatch(key))
        ]
        self._signs_seen: dict[tuple[str, str], set[int]] = defaultdict(set)

    def left_out(self, records: pl.DataFrame) -> pl.Series:
        """The numbers of the rows that `keep` and `skip` leave out."""
        return records.filter(pl.any_horizontal(False, *self._left_out))["source_row"]

    def _marked(self, records: pl.DataFrame) -> Iterator[tuple[_KindColumn, str, str | int, pl.Series]]:
        for column in self._columns:
            words = records[column.cells].unique().drop_nulls()
            if _REMARK_HEADER.fullmatch(name_key(column.header)):
                words = words.filter(words.str.contains(f"(?i){_VOID.pattern}"))
            for word in words.sort():
                if meaning := column.meaning(word):
                    yield column, word, meaning, records[column.cells].eq_missing(word)

    def judge(self, records: pl.DataFrame, typed: pl.DataFrame) -> tuple[pl.DataFrame, list[Doubt]]:
        """`typed` with issues positive and returns negative, and the rows that should perhaps not count."""
        doubts = []
        for column, word, meaning, marked in self._marked(records):
            rows = records.filter(marked).select("source_row", column.cells)
            if isinstance(meaning, str):
                doubts.append(Doubt(rows, column.cells, column.header, meaning, *_choose(meaning, column.header, word)))
                continue
            is_marked = pl.col("source_row").is_in(rows["source_row"].implode())
            signs = typed.select(pl.col("quantity").filter(is_marked).sign().drop_nulls().unique()).to_series()
            seen = self._signs_seen[column.cells, word]
            seen.update(int(sign) for sign in signs if sign)
            if len(seen) > 1:
                en = (
                    "Rows of this kind have quantities of both signs. If each sign is right as it stands, list this "
                    "column in `ignore_columns` under [[files]] in the settings."
                )
                zh = "此类记录的数量有正有负。如各行的正负号均无误，请在设置的 [[files]] 中将该列列入 ignore_columns。"
                doubts.append(Doubt(rows.head(1), column.cells, column.header, "mixed_signs", en, zh))
            elif seen == {-meaning}:
                amounts = pl.col("quantity", "green_quantity")
                typed = typed.with_columns(
                    pl.when(is_marked).then(meaning * amounts.abs()).otherwise(amounts).name.keep()
                )
                en = f"Rows of this kind count as {'issues' if meaning > 0 else 'returns'}: their sign is reversed."
                zh = f"此类记录按{'领用' if meaning > 0 else '退料'}计，数量已取相反数。"
                doubts.append(Doubt(rows.head(1), column.cells, column.header, "sign_reversed", en, zh, "note"))
        return typed, doubts


def _choose(code: str, header: str, word: str) -> tuple[str, str]:
    example = f'skip = {{ "{header}" = ["{word}"] }}'
    en, zh = _CAUSES[code]
    return (
        f"This value {en}. Under [[files]] in the settings, leave such rows out with {example}, or list the values "
        "that count in `keep`.",
        f"该值{zh}。请在设置的 [[files]] 中写 {example} 予以排除，或用 keep 列出应计入的值。",
    )


def _is_among(layout: Layout, header: str, words: list[str]) -> pl.Expr:
    keys = list(map(name_key, layout.labels))
    if name_key(header) not in keys:
        en = "`keep` or `skip` in the settings names a header that this sheet lacks."
        raise Unreadable("bad_setting", en, "设置中 keep 或 skip 所指的表头在该表中不存在。", value=header)
    return pl.col(text_column(keys.index(name_key(header)))).fill_null("").is_in([str(word) for word in words])
