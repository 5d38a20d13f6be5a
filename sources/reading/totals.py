"""Total rows are never counted. Each is held against the rows that it sums."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import polars as pl

from sources.findings import Place, combine

# A cell that is exactly this marks a total row wherever it stands.
TOTAL = r"^(?:本[页月期年日]|全年|年度|总)?\s*(?:合\s*计|小\s*计|总\s*计|累\s*计)\s*[:：]?$"
# These do so only in a row that is no complete record, since Total is also a supplier.
LOOSE_TOTAL = r"(?i)合\s*计|小\s*计|总\s*计|累计|汇总|共计|\b(?:sub)?totals?\b|^(?:sum|summe|gesamt|\*+):?$"
BARE_TOTAL = r"(?i)^(?:grand |sub[- ]?)?totals?:?$|(?:合计|小计|总计)[:：]?$"
# In a column of labels, even in a complete record: 焊接车间小计, 合计(kg), or Excel's own 焊接 汇总.
LABEL_TOTAL = (
    r"(?:合计|小计|总计|共计|累计|(?:^|\s)汇总)\s*(?:[(（].*[)）])?[:：]?$|^(?:第?[一二三四1-4]季度|[上下]半年|全年)$"
)
# The balances of a stock card, which are neither consumption nor a sum of the rows here.
CARRIED = (
    r"^(?:过次页|承前页|承上页|转下页|(?:上[年月期]|本[年月期])?结[转存余](?:下[年月期])?|期[初末](?:结存|余额|库存)?)$"
)


def tolerance(text: pl.Expr, rows: pl.Expr) -> pl.Expr:
    """A total may be rounded for display, and so may each of its rows."""
    decimals = text.str.extract(r"[.,](\d+)\D*$").str.len_chars().fill_null(0)
    return 0.5 * pl.lit(0.1).pow(decimals) * pl.when(decimals > 0).then(1 + rows.sqrt()).otherwise(0.999)


class Totals:
    """Keeps each column's running sum at every total row; a total is right if two of those differ by it."""

    def __init__(self) -> None:
        self._sums: dict[str, float] = defaultdict(float)
        self._stated: dict[str, list[pl.DataFrame]] = defaultdict(list)
        self.unsummable: set[str] = set()

    def add(self, column: str, rows: pl.Series, values: pl.Series, totals: pl.DataFrame | None) -> None:
        """`totals` has source_row, text, stated and running_total."""
        before = self._sums[column]
        self._sums[column] += float(values.sum())
        if totals is not None:
            counted = rows.search_sorted(totals["source_row"]).to_numpy()
            running = before + np.concatenate([[0], values.fill_null(0).cum_sum().to_numpy()])[counted]
            self._stated[column].append(totals.with_columns(running=running))

    def _wrong(self, column: str) -> pl.DataFrame:
        totals = pl.concat(self._stated[column]).with_columns(
            above=pl.col("running") - pl.col("running").shift(fill_value=0)
        )
        marks = np.sort(np.concatenate([[0, self._sums[column]], totals["running"].to_numpy()]))
        rows = (pl.col("source_row") - pl.col("source_row").shift(fill_value=0)).clip(upper_bound=100)
        totals = totals.with_columns(slack=tolerance(pl.col("text"), rows) + 1e-11 * np.abs(marks).max()).drop_nulls(
            "stated"
        )
        running, stated, slack = (totals[name].to_numpy() for name in ("running", "stated", "slack"))

        def marks_near(target: np.ndarray) -> np.ndarray:
            return np.searchsorted(marks, target + slack, "right") - np.searchsorted(marks, target - slack)

        # A total may stand below its rows or above them. A total of 0 always finds its own mark.
        own = np.abs(stated) <= slack
        return totals.filter((marks_near(running - stated) <= own) & (marks_near(running + stated) <= own))

    def findings(self, place: Place, refuse: bool) -> pl.DataFrame:
        return combine(self._findings(place, refuse))

    def _findings(self, place: Place, refuse: bool) -> Iterator[pl.DataFrame]:
        for column in sorted(self._stated.keys() - self.unsummable):
            for total in self._wrong(column).head(100).iter_rows(named=True):
                above, whole = f"{total['above']:.12g}", f"{self._sums[column]:.12g}"
                yield place.finding(
                    "wrong_total",
                    f"This total differs from its rows: those since the last total come to {above}, all rows to "
                    f"{whole}. "
                    "Is a row missing? `check_totals = false` under [[files]] in the settings accepts it.",
                    f"合计与明细不符：自上一合计行起的明细之和为 {above}，全部明细之和为 {whole}。请检查是否缺行；"
                    "如确认无误，可在设置的 [[files]] 中写 check_totals = false。",
                    # A total for the year to date includes other files.
                    "error" if refuse and not total["running_total"] else "warning",
                    total["source_row"],
                    column,
                    total["text"],
                )
