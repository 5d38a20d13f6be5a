"""`output/findings.csv`, which people open in a spreadsheet."""

from pathlib import Path

import polars as pl


def _as_text(cells: pl.Expr) -> pl.Expr:
    formula = cells.str.contains(r"^\s*[=+\-@]") & cells.cast(pl.Float64, strict=False).is_null()
    return pl.when(formula).then("'" + cells).otherwise(cells)


def write_findings(findings: pl.DataFrame, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    texts = [name for name, dtype in findings.schema.items() if dtype == pl.String]
    draft = path.with_name(f".{path.name}")
    # Excel needs the byte-order mark to show Chinese.
    findings.with_columns(_as_text(pl.col(name)).alias(name) for name in texts).write_csv(draft, include_bom=True)
    draft.replace(path)
