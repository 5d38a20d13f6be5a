"""Pandera validation of typed rows, with each failure traced to its file, row and column."""

from collections.abc import Container, Iterator

import pandera.polars as pa
import polars as pl

from sources.findings import combine, findings_at
from sources.tables.spec import Column, Table


def _limits(column: Column) -> list[pa.Check]:
    limits = ((pa.Check.gt, column.above), (pa.Check.ge, column.at_least), (pa.Check.le, column.at_most))
    return [check(limit) for check, limit in limits if limit is not None]


def pandera_schema(table: Table, empty: Container[str] = ()) -> pa.DataFrameSchema:
    """An optional column that is empty can break no limit, and Pandera takes milliseconds for each."""
    return pa.DataFrameSchema(
        {
            column.name: pa.Column(column.dtype, _limits(column), nullable=not column.required)
            for column in table.columns
            if column.required or (_limits(column) and column.name not in empty)
        },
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


def _failure_cases(schema: pa.DataFrameSchema, frame: pl.DataFrame) -> pl.DataFrame | None:
    try:
        schema.validate(frame.select(list(schema.columns)), lazy=True)
    except pa.errors.SchemaErrors as errors:
        return errors.failure_cases
    return None


def _failures(frame: pl.DataFrame, table: Table) -> Iterator[pl.DataFrame]:
    empty = {cells.name for cells in frame if cells.null_count() == frame.height}
    failures = _failure_cases(pandera_schema(table, empty), frame) if frame.height else None
    for (name, check), cases in () if failures is None else failures.group_by("column", "check", maintain_order=True):
        # Pandera's index is a position in the frame, not the user's row.
        rows, column = frame[cases["index"]], table.column(str(name))
        if check == "not_nullable":
            yield findings_at(rows, column.name, "blank_cell", "This cell must be filled in.", "该单元格必须填写。")
        else:
            yield findings_at(rows, column.name, "out_of_range", *_range_words(column))


def row_failures(frame: pl.DataFrame, table: Table) -> pl.DataFrame:
    """What can be judged batch by batch: blanks and limits."""
    return combine(_failures(frame, table))


def duplicate_keys(frame: pl.DataFrame, table: Table) -> pl.DataFrame:
    """A key is unique over all files, so `frame` is the whole table."""
    key = list(table.key)
    schema = pa.DataFrameSchema({name: pa.Column(nullable=True) for name in key}, unique=key, name=table.name)
    if _failure_cases(schema, frame) is None:
        return combine([])
    rows = frame.drop_nulls([name for name in key if table.column(name).required]).filter(
        pl.struct(key).is_duplicated()
    )
    en, zh = f"More than one row has this {' and '.join(key)}.", "该编号在表中重复出现。"
    return findings_at(rows, key[0], "duplicate_key", en, zh)
