"""A sheet of monthly sums beside the rows that it sums, which would count everything twice."""

from collections.abc import Mapping

import polars as pl

from sources.findings import Place, combine, findings_at
from sources.reading.store import Entry, read_parts

# Beyond this the check would slow a refresh down, so only the sheets of a ledger's smallest files are compared.
_ROWS_COMPARED = 500_000
_KEYS = ["plant_id", "item_id", "unit", "month"]


def compared_sheets(entries: Mapping[Place, Entry]) -> dict[Place, Entry]:
    chosen, rows = {}, 0
    for place, entry in sorted(entries.items(), key=lambda each: each[1].summary.rows):
        rows += entry.summary.rows
        if entry.summary.rows and rows <= _ROWS_COMPARED:
            chosen[place] = entry
    return chosen if len(chosen) > 1 else {}


def repeated_as_sums(entries: Mapping[Place, Entry]) -> pl.DataFrame:
    rows = pl.concat(
        read_parts(entry.parts, [*_KEYS[:3], "date", "quantity", "source_row"]).with_columns(sheet=number)
        for number, entry in enumerate(entries.values())
    )
    sums = rows.group_by("sheet", *_KEYS[:3], month=pl.col("date").dt.month_start()).agg(
        pl.col("quantity").sum().round_sig_figs(9), pl.col("source_row").min(), pl.col("date").min(), rows=pl.len()
    )
    is_monthly = (pl.col("date") == pl.col("month")) | (pl.col("date") == pl.col("date").dt.month_end())
    stated = sums.filter(is_monthly, pl.col("quantity") != 0, rows=1)
    equal = stated.join(sums, on=[*_KEYS, "quantity"], suffix="_detail")
    equal = equal.filter(pl.col("sheet") != pl.col("sheet_detail"))
    places, found = list(entries), []
    for (number,), same in sorted(equal.partition_by("sheet", as_dict=True).items()):
        summed = same.filter(pl.col("rows_detail") > 1).sort("source_row", "sheet_detail")
        # A few equal sums may be chance. Most of a sheet's rows are not.
        if not summed.height or same.n_unique(_KEYS) * 2 <= entries[places[number]].summary.rows:
            continue
        place, detail = places[number], places[summed["sheet_detail"][0]]
        en = (
            f"This row is the month's sum of rows in {detail}, which would count twice. Under [[files]] in the "
            "settings, leave one sheet out with `ignore = true`, or set `allow_overlap = true` if both are real."
        )
        zh = (
            f"该行是 {detail} 中明细的月度汇总，会被重复计算。请在设置的 [[files]] 中用 ignore = true 排除其一；"
            "如确为不同业务，可写 allow_overlap = true。"
        )
        located = summed.with_columns(source_file=pl.lit(place.file), source_sheet=pl.lit(place.sheet, pl.String))
        found.append(
            findings_at(located, "quantity", "summary_of_rows", en, zh, "error" if same.height > 1 else "warning")
        )
    return combine(found)
