"""Whether a second calculation gives the figures that a release published."""

from dataclasses import dataclass

import duckdb

from warehouse.history.archive import Archive, Release
from warehouse.history.tables import HISTORY_TABLES
from warehouse.query import Row, columns_of, rows, table_columns

# What a row is about. Ids and wording are left out, as a later program may number and word things otherwise.
_KEYS = (
    *("product_id", "plant_id", "period", "year", "order_id", "boundary", "stage", "category", "workshop", "item_id"),
    *("substance", "gas", "basis", "driver", "source", "impact", "requirement", "verdict", "status", "tier"),
)
# Shipped data may grow without touching a figure. What a release used of it is in `line_factors`.
_NOT_FIGURES = {"findings", "factors", "fuels", "substances", *HISTORY_TABLES}
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Difference:
    table: str
    groups: int  # how many groups of rows differ; 0 if the table is no longer calculated
    example: Row


def _compare(connection: duckdb.DuckDBPyConnection, table: str, stored: str) -> Difference | None:
    now = columns_of(connection, table)
    shared = {name: kind for name, kind in columns_of(connection, stored).items() if name in now}
    keys = [name for name in _KEYS if name in shared]
    figures = [name for name, kind in shared.items() if kind == "DOUBLE"]
    listed = ", ".join(f'"{name}"' for name in keys + figures) or "1"
    sums = {"rows": "1"} | {name: f'"{name}"' for name in figures}
    verdicts = []
    for name, value in sums.items():
        then, again = (f"sum({value}) FILTER (side = {side})" for side in (0, 1))
        differs = f"abs({then} - {again}) > {TOLERANCE} * sum(abs({value})) + 1e-12"
        verdicts.append(
            f"WHEN coalesce({differs}, ({then} IS NULL) <> ({again} IS NULL)) "
            f"THEN {{'figure': '{name}', 'published': {then}::DOUBLE, 'recomputed': {again}::DOUBLE}}"
        )
    found = rows(
        connection,
        f"""SELECT count(*) OVER () AS groups, * EXCLUDE (difference), unnest(difference) FROM (
            SELECT {"".join(f'"{key}", ' for key in keys)} CASE {" ".join(verdicts)} END AS difference
            FROM (SELECT 0 AS side, {listed} FROM {stored} UNION ALL SELECT 1, {listed} FROM {table})
            GROUP BY ALL
        ) WHERE difference IS NOT NULL ORDER BY ALL LIMIT 1""",
    )
    return Difference(table, found[0].pop("groups"), found[0]) if found else None


def compared_tables(release: Release) -> list[str]:
    return [name for name in release.tables if name not in _NOT_FIGURES]


def differences(connection: duckdb.DuckDBPyConnection, archive: Archive, release: Release) -> list[Difference]:
    calculated, stored = table_columns(connection), archive.scans(release)
    found = (
        _compare(connection, name, stored[name]) if name in calculated else Difference(name, 0, {})
        for name in compared_tables(release)
    )
    return [difference for difference in found if difference]
