"""Shipped reference data: every CSV file in this folder is a table that SQL reads as `ref_<name>`."""

from functools import cache
from pathlib import Path

import polars as pl

FOLDER = Path(__file__).parent


def reference_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.csv"))


@cache
def reference_table(name: str) -> pl.DataFrame:
    return pl.read_csv(FOLDER / f"{name}.csv", infer_schema_length=None)
