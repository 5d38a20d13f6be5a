"""Tells records from the rest of a printed report: blank rows, page headers, totals and signatures."""

import re
from dataclasses import dataclass

import polars as pl

from sources.reading.formats.grid import text_column
from sources.reading.layout import Layout
from sources.reading.totals import BARE_TOTAL, CARRIED, LABEL_TOTAL, LOOSE_TOTAL, TOTAL
from sources.tables.spec import Table

BLANKS = " \t\r\n\xa0\u3000\ufeff\u200b\u2007\u202f"
_ROLES = (
    r"制\s*[表单]|编\s*制|审\s*[核批]|复\s*核|批\s*准|填\s*[表报]|经[办手]|负责|主[管任]|保管|签[字名章]|盖章|打印|导出"
)
_SIGNATURE = (
    rf"(?i)^(?:\w{{0,4}}(?:{_ROLES})\w{{0,3}}|备?注|说明|日期|(?:prepared|approved|checked|reviewed|signed|printed|"
    r"exported|generated|created)(?: by| on| at)?|signature|notes?|source)\s*[:：]"
)
_FOOTER = (
    rf"(?i)^(?:\w{{0,4}}(?:{_ROLES})|(?:prepared|approved|checked|reviewed|signed|printed|exported|generated)\b|"
    r"第\s*\d+\s*页|共\s*\d+\s*[页条行]|page \d|end\b|以下空白|\(?\d+ (?:rows?|records?)\b|#[^A-Z]|[-=_+|*\s]+$)"
)

# A heading such as 车间：焊接 or 单位：吨 speaks for the rows below it, and a line with another delimiter is a record.
_NO_REMARK = (
    r"(?i)^(?:生产|计量)?(?:订单|工单|车间|工厂|order|workshop|plant|unit)\w{0,3}\s*[:：]|单位\s*[:：]\s*\S{1,4}$|"
    r"(?:[,;\t|][^,;\t| ]*){2}\d"
)
_UNTIDY = (
    r"^[\s\x{feff}\x{200b}#='\-—–/\\无]|[\s\x{feff}\x{200b}:：]$|^(?i:null|n/a|none)$|"
    r"计|汇总|结[转存余]|页$|^期[初末]|^同上|^[〃″]|(?i:total)|[０-ｚ\xa0\p{Mn}]|\d[Ee]\+\d"
)

_REMARK = ("skipped_row", "This row is a remark or signature, and is not counted.", "该行是说明或签字栏，未被计入。")
# By a row's role: its finding's code, words and severity.
ROLE_FINDINGS = {
    "footer": (*_REMARK, "note"),
    "remark": (*_REMARK, "warning"),
    "balance": ("skipped_row", "This row is a balance, and is not counted.", "该行是结转或结存，未被计入。", "warning"),
    "heading": (
        "heading_row",
        "This row seems to be a heading for the rows below it. Put what it says into a column of each row.",
        "该行像是下方各行的分组标题。请将其内容作为一列填入每一行。",
        "error",
    ),
}


@dataclass(frozen=True)
class Sorted:
    records: pl.DataFrame
    totals: pl.DataFrame  # with `running_total`
    footers: pl.DataFrame  # source_row, text, and a role of ROLE_FINDINGS


def _is_plain(cells: pl.Series) -> bool:
    """Whether no cell needs trimming or could be a label, placeholder or error. Most columns of a large file are."""
    if cells.null_count() == len(cells):
        return True
    sample = cells.head(20_000)
    distinct = cells.unique() if sample.n_unique() < len(sample) * 0.6 else cells
    return not distinct.str.contains(_UNTIDY).any()


def untidy_columns(batch: pl.DataFrame, numeric: set[str]) -> list[str]:
    texts = [name for name, dtype in batch.schema.items() if dtype == pl.String]
    return [
        name
        for name in texts
        if not (
            batch[name].cast(pl.Float64, strict=False).null_count() == batch[name].null_count()
            if name in numeric
            else _is_plain(batch[name])
        )
    ]


class RowSorter:
    def __init__(self, layout: Layout, table: Table) -> None:
        self._layout = layout
        present = [
            (column, text_column(layout.positions[column.name]))
            for column in table.columns
            if column.name in layout.positions
        ]
        self._labels = [name for column, name in present if column.required and column.type != "number"]
        self._required = [name for column, name in present if column.required]
        self._months = [text_column(each.position) for each in layout.spread]
        self.numeric = {name for column, name in present if column.type == "number"} | set(self._months)
        # A remark may say 上年结转 of an order, or of the stock that a true issue came from.
        self._may_say_balance = [
            text_column(position)
            for position, label in enumerate(layout.labels)
            if table.name == "ledger" and not re.search("(?i)备注|说明|remark|note", label)
        ]
        self._has_headings = table.name == "ledger" and not layout.spread
        self._repeats = [_squeezed("".join(row.cells)) for row in layout.furniture]

    def _suspects(self, batch: pl.DataFrame, untidy: list[str]) -> pl.Expr:
        """A cheap net for every row that might be no record."""
        if batch.height < 5_000:
            return pl.repeat(True, pl.len())
        first_header = [pl.col(name) == self._layout.header.cells[int(name[1:])].strip() for name in self._required[:1]]
        return pl.any_horizontal(
            False,
            *(pl.col(name).is_null() for name in self._required),
            *first_header,
            *(
                pl.col(name).str.contains(f"计|汇总|[:：]$|(?i:total)|{CARRIED}")
                for name in untidy
                if name not in self.numeric
            ),
            *(~pl.col(name).str.contains(r"^\W?\d[^:：]*$") for name in untidy if name in self.numeric),
        )

    def sort(self, batch: pl.DataFrame, untidy: list[str]) -> Sorted:
        texts = pl.col(pl.String)
        suspects = batch.filter(self._suspects(batch, untidy))
        if suspects.is_empty():
            footers = pl.DataFrame(schema={"source_row": pl.Int32, "text": pl.String, "role": pl.String})
            return Sorted(batch, suspects.with_columns(running_total=False), footers)
        first, joined = pl.coalesce(texts), pl.concat_str(texts, separator=" ", ignore_nulls=True)
        incomplete = pl.any_horizontal(False, *(pl.col(name).is_null() for name in self._required))
        has_amount = pl.any_horizontal(
            False, *(pl.col(name).str.contains(r"^\W*\d[\d\W]*([eE][-+]?\d+)?$") for name in self.numeric)
        ).fill_null(False)
        # A label merged down leaves a record incomplete too, so a loose word counts only outside free text.
        known = {text_column(position) for name, position in self._layout.positions.items() if "name" not in name}
        label_cells = [
            name for name, dtype in batch.schema.items() if dtype == pl.String and (name in known or name == "c0")
        ]
        unlabelled = pl.any_horizontal(False, *(pl.col(name).is_null() for name in self._labels))
        is_total = pl.any_horizontal(
            texts.str.contains(TOTAL),
            *(pl.col(name).str.contains(BARE_TOTAL) for name in self._labels),
            *(pl.col(name).str.contains(LABEL_TOTAL) for name in known - self.numeric),
            unlabelled & texts.str.contains(BARE_TOTAL),
            *(unlabelled & pl.col(name).str.contains(LOOSE_TOTAL) for name in label_cells),
        )
        is_lone = pl.sum_horizontal(texts.is_not_null()) == 1
        lone_remark = is_lone & first.str.contains(r"^\D.*(\s\S+\s|[:：，。])")
        role = (
            pl.when(first.is_null() | joined.str.replace_all(r"[\s\x{feff}]", "").is_in(self._repeats))
            .then(pl.lit("blank"))
            # With no figure to check it against, a record that merely looks like a total must not vanish unseen.
            .when(is_total & ~unlabelled & ~has_amount)
            .then(pl.lit("remark"))
            .when(is_total)
            .then(pl.lit("total"))
            .when(pl.any_horizontal(False, *(pl.col(name).str.contains(CARRIED) for name in self._may_say_balance)))
            .then(pl.lit("balance"))
            .when(~has_amount & (first.str.contains(_SIGNATURE) | first.str.contains(r"^[-=_+]{3,}$")))
            .then(pl.lit("footer"))
            .when(~has_amount & incomplete & first.str.contains(_FOOTER))
            .then(pl.lit("footer"))
            .when(~has_amount & incomplete & lone_remark & ~first.str.contains(_NO_REMARK))
            .then(pl.lit("remark"))
            .when(self._has_headings & is_lone & pl.col("c0").str.contains(r"^\p{Han}[^,;\t|]*$") & incomplete)
            .then(pl.lit("heading"))
        )
        others = suspects.with_columns(role=role, text=joined).drop_nulls("role")
        totals = others.filter(role="total").with_columns(running_total=pl.col("text").str.contains("累\\s*计"))
        footers = others.filter(pl.col("role").is_in(list(ROLE_FINDINGS)), pl.col("text").str.contains(r"[^\W_]"))
        records = batch.filter(~pl.col("source_row").is_in(others["source_row"].implode())) if others.height else batch
        return Sorted(records, totals.drop("role", "text"), footers.select("source_row", "text", "role"))


def _squeezed(text: str) -> str:
    return re.sub(r"[\s\ufeff]", "", text)
