"""What the asset modules share: keys, and check results that show their rows."""

import dagster as dg
import polars as pl

ROWS_ATTACHED = 50
_SHOWN = ("severity", "source_file", "source_sheet", "source_row", "source_column", "value", "message_en", "message_zh")


def asset_key(table: str) -> dg.AssetKey:
    if table.startswith("in_"):
        return dg.AssetKey(["inputs", table.removeprefix("in_")])
    if table.startswith("ref_"):
        return dg.AssetKey(["reference", table.removeprefix("ref_")])
    return dg.AssetKey(table)


def check_result(findings: pl.DataFrame, asset: dg.AssetKey | None = None) -> dg.AssetCheckResult:
    errors = findings.filter(pl.col("severity") == "error")
    metadata: dict[str, int | dg.MetadataValue] = {"errors": errors.height, "others": findings.height - errors.height}
    if findings.height:
        shown = (errors if errors.height else findings).head(ROWS_ATTACHED).select(_SHOWN)
        metadata["rows"] = dg.MetadataValue.table([dg.TableRecord(row) for row in shown.iter_rows(named=True)])
    return dg.AssetCheckResult(asset_key=asset, passed=errors.is_empty(), metadata=metadata)
