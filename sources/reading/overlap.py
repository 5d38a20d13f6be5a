"""The same export dropped in twice, or two exports that overlap. Identical rows inside one sheet always count."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np
import polars as pl

from sources.findings import LOCATION, Place, combine, findings_at
from sources.reading.store import Entry, Summary, read_parts
from sources.tables.spec import Table

_ROWS_LISTED = 100_000
_PAIRS_LISTED = 200
Pair = tuple[Place, Place]


def _may_overlap(a: Summary, b: Summary) -> bool:
    same_days = not (a.days and b.days) or (a.days[0] <= b.days[1] and b.days[0] <= a.days[1])
    return bool(a.rows and b.rows) and same_days and (not a.plants or bool(set(a.plants) & set(b.plants)))


def suspect_pairs(entries: Mapping[Place, Entry]) -> list[Pair]:
    """Files of different months or plants are never read again for this check."""
    return [(a, b) for a, b in combinations(entries, 2) if _may_overlap(entries[a].summary, entries[b].summary)]


def _fingerprints(entry: Entry, columns: tuple[str, ...]) -> Iterator[pl.DataFrame]:
    for part in entry.parts:
        rows = read_parts([part], [*columns, "source_row"])
        yield rows.select("source_row", *{"date"} & {*columns}, fingerprint=rows.select(columns).hash_rows())


def _repeated_rows(entries: Mapping[Place, Entry], columns: tuple[str, ...]) -> dict[Place, pl.DataFrame]:
    """For each sheet, its rows that another has too."""
    distinct = [
        pl.concat(rows["fingerprint"] for rows in _fingerprints(entry, columns)).unique().to_numpy()
        for entry in entries.values()
    ]
    ordered = np.concatenate(distinct)
    ordered.sort()
    repeated = pl.Series("fingerprint", ordered[1:][ordered[1:] == ordered[:-1]]).unique()
    involved = [
        place
        for place, own in zip(entries, distinct, strict=True)
        if len(repeated) and pl.Series(own).is_in(repeated.implode()).any()
    ]
    return {
        place: pl.concat(_fingerprints(entries[place], columns)).join(repeated.to_frame(), on="fingerprint", how="semi")
        for place in involved
    }


def _is_copy(shared: pl.DataFrame, entries: tuple[Entry, Entry], columns: tuple[str, ...]) -> bool:
    """Two stores may well issue the same amount on one day. They do not share a voucher, or most of their rows."""
    if "voucher" in columns:
        vouchered = read_parts(entries[1].parts, ["source_row", "voucher"]).drop_nulls()
        if vouchered.join(shared, on="source_row", how="semi").height:
            return True
    counts = [entry.summary.rows for entry in entries]
    if "date" in columns and shared.height > 2:
        within = pl.col("date").is_between(pl.lit(shared["date"].min()), pl.lit(shared["date"].max()))
        counts = [read_parts(entry.parts, ["date"]).filter(within).height for entry in entries]
    return shared.height * 2 > min(counts)


def _report(shared: pl.DataFrame, first: Place, second: Place, is_copy: bool) -> pl.DataFrame:
    rows = shared.sort("source_row").head(_ROWS_LISTED)
    rows = rows.with_columns(source_file=pl.lit(second.file), source_sheet=pl.lit(second.sheet, pl.String), cell=None)
    en = (
        f"{shared.height:,} rows of this file are also in {first}, and so would count twice. "
        "Remove them from one, or set `allow_overlap = true` under [[files]] in the settings if both are real."
    )
    zh = (
        f"该文件有 {shared.height:,} 行与 {first} 相同，会被重复计算。请从其中一个文件删除；"
        "如确为不同业务，可在设置的 [[files]] 中写 allow_overlap = true。"
    )
    found = findings_at(rows, "cell", "overlapping_files", en, zh, "error" if is_copy else "warning")
    return found.with_columns(source_column=pl.lit(None, pl.String))


def overlaps(entries: Mapping[Place, Entry], pairs: list[Pair], table: Table) -> pl.DataFrame:
    # Two exports are compared on the columns that both fill: one may have been made without vouchers.
    by_columns: dict[tuple[str, ...], list[Pair]] = defaultdict(list)
    for a, b in pairs:
        both = set(entries[a].summary.filled_columns) & set(entries[b].summary.filled_columns)
        by_columns[tuple(sorted(both - {*LOCATION, "item_name"}))].append((a, b))
    found: list[pl.DataFrame] = []
    for columns, group in by_columns.items():
        if any(column.required and column.name not in columns for column in table.columns):
            continue
        repeated = _repeated_rows({place: entries[place] for pair in group for place in pair}, columns)
        for a, b in (pair for pair in group if pair[0] in repeated and pair[1] in repeated):
            shared = repeated[b].join(repeated[a], on="fingerprint", how="semi")
            if shared.height and (
                (is_copy := _is_copy(shared, (entries[a], entries[b]), columns)) or len(found) < _PAIRS_LISTED
            ):
                found.append(_report(shared, a, b, is_copy))
    return combine(found)
