"""Pandera validation of a staged table, with each failure traced to its file, row and column."""

from collections.abc import Iterator

import pandera.polars as pa
import polars as pl

from sources.findings import LOCATION, combine, findings_at
from sources.reading import StagedTable
from sources.tables.spec import Column, Table

_CELL = [*LOCATION, "source_column"]


def _limits(column: Column) -> list[pa.Check]:
    limits = ((pa.Check.gt, column.above), (pa.Check.ge, column.at_least), (pa.Check.le, column.at_most))
    return [check(limit) for check, limit in limits if limit is not None]


def pandera_schema(table: Table) -> pa.DataFrameSchema:
    return pa.DataFrameSchema(
        {
            column.name: pa.Column(column.dtype, _limits(column), nullable=not column.required)
            for column in table.columns
            if column.required or _limits(column)
        },
        unique=list(table.key) or None,
        name=table.name,
    )


def _range_words(column: Column) -> tuple[str, str]:
    words = (
        ("above", "大于", column.above),
        ("at least", "不小于", column.at_least),
        ("at most", "不大于", column.at_most),
    )
    unit = f" {column.unit}" if column.unit else ""
    en = " and ".join(f"{word} {limit:g}" for word, _, limit in words if limit is not None)
    zh = "且".join(f"{word} {limit:g}" for _, word, limit in words if limit is not None)
    if column.unit == "%":
        return f"Must be {en} %. Write 98 % as 98, not 0.98.", f"应{zh} %。98% 请填 98，不要填 0.98。"
    return f"Must be {en}{unit}. Check the unit.", f"应{zh}{unit}，请核对单位。"


def _failures(frame: pl.DataFrame, table: Table) -> Iterator[pl.DataFrame]:
    try:
        pandera_schema(table).validate(frame, lazy=True)
    except pa.errors.SchemaErrors as errors:
        columns = {column.name: column for column in table.columns}
        for (name, check), cases in errors.failure_cases.group_by("column", "check", maintain_order=True):
            if check == "multiple_fields_uniqueness":
                key = list(table.key)
                rows = frame.drop_nulls(key).filter(pl.struct(key).is_duplicated())
                en, zh = f"More than one row has this {' and '.join(key)}.", "该编号在表中重复出现。"
                yield findings_at(rows, key[0], "duplicate_key", en, zh)
                continue
            # Pandera's index is a position in the frame, not the user's row.
            rows, column = frame[cases["index"]], columns[str(name)]
            if check == "not_nullable":
                yield findings_at(rows, column.name, "blank_cell", "This cell must be filled in.", "该单元格必须填写。")
            else:
                yield findings_at(rows, column.name, "out_of_range", *_range_words(column))


def validate(staged: StagedTable) -> pl.DataFrame:
    """All findings of a table: those from reading it, and Pandera's."""
    columns = [*pandera_schema(staged.table).columns, *LOCATION]
    # A key is unique over all files; other tables go part by part, to bound memory.
    batches = [staged.parts] if staged.table.key else [[part] for part in staged.parts]
    failures = combine(
        failure
        for parts in batches
        for failure in _failures(pl.read_parquet(parts, columns=columns, glob=False), staged.table)
    )
    # An unreadable cell is null by now, and must not be called blank as well.
    unreadable = staged.findings.filter(pl.col("severity") == "error")
    return combine([staged.findings, failures.join(unreadable, on=_CELL, how="anti", nulls_equal=True)])
