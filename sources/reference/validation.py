"""Pandera rules for the shipped tables: a damaged installation must not price anything."""

import pandera.polars as pa
import polars as pl

from sources.findings import combine, finding
from sources.reference import reference_table

KEYS = {
    "factors": ["substance", "process", "region", "year"],
    "fuels": ["substance"],
    "gases": ["substance"],
    "grid_factors": ["series", "region", "technology", "year"],
    "regions": ["region"],
    "stand_ins": ["substance", "process"],
    "substances": ["substance"],
    "units": ["unit"],
}
NOT_NEGATIVE = ("value", "ncv", "carbon_tc_per_gj", "oxidation_percent", "scale")
FILLED = ("source", "substance", "unit")


def validate_reference(name: str) -> pl.DataFrame:
    frame = reference_table(name)
    columns = {
        column: pa.Column(checks=pa.Check.ge(0) if column in NOT_NEGATIVE else None, nullable=False)
        for column in frame.columns
        if column in FILLED or (column in NOT_NEGATIVE and frame[column].dtype.is_numeric())
    }
    try:
        pa.DataFrameSchema(columns, unique=KEYS.get(name, frame.columns)).validate(frame, lazy=True)
    except pa.errors.SchemaErrors as errors:
        return finding(
            "damaged_reference",
            "The shipped reference table is damaged. Install Boilerprint again.",
            "内置参考数据表已损坏，请重新安装 Boilerprint。",
            file=f"{name}.csv",
            value=str(errors.failure_cases["check"][0]),
        )
    return combine([])
