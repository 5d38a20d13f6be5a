"""A CSV file as text cells under the table's own column names, each row with its number."""

from pathlib import Path

import polars as pl

from sources.findings import combine, finding
from sources.reading.cells import name_key
from sources.tables.spec import Table


def read_csv(path: Path, shown_path: str, table: Table) -> tuple[pl.DataFrame | None, pl.DataFrame]:
    """The cells, or None if the file cannot be used, and the findings."""
    try:
        grid = pl.read_csv(path, has_header=False, infer_schema=False, glob=False)
    except (pl.exceptions.PolarsError, OSError) as error:
        cause = str(error).splitlines()[0]
        en, zh = f"The file cannot be read as UTF-8 CSV: {cause}", f"无法按 UTF-8 CSV 读取该文件：{cause}"
        return None, finding("unreadable_file", en, zh, file=shown_path)

    known = {name_key(word): column.name for column in table.columns for word in (column.name, column.zh)}
    positions: dict[str, str] = {}
    problems = []

    def report(code: str, column: str, en: str, zh: str, severity: str = "error") -> None:
        problems.append(finding(code, en, zh, severity=severity, file=shown_path, row=1, column=column))

    for position, header in grid.row(0, named=True).items():
        name = known.get(name_key(header or ""))
        if name is None:
            report("unused_column", header, "This column is not used.", "该列未被使用。", "warning")
        elif positions.setdefault(name, position) != position:
            report("repeated_column", name, "This column appears twice.", "该列出现了两次。")
    for column in table.columns:
        if column.required and column.name not in positions:
            report("missing_column", column.name, "This required column is missing.", f"缺少必填列“{column.zh}”。")
    findings = combine(problems)
    if (findings["severity"] == "error").any():
        return None, findings
    rows = grid.with_row_index("source_row", offset=1).slice(1)
    return rows.filter(pl.any_horizontal(pl.col(grid.columns).is_not_null())).select(
        *(pl.col(position).alias(name) for name, position in positions.items()),
        pl.lit(shown_path).alias("source_file"),
        pl.lit(None, pl.String).alias("source_sheet"),
        pl.col("source_row").cast(pl.Int32),
    ), findings
