"""Descriptions that go with the figures of each period, for outputs that span closed and open periods.

An output about a single period calls `query.view_period` instead.
"""

import duckdb

from warehouse.query import closed_schema


def table_of_period(release: duckdb.DuckDBPyConnection, table: str, period: int) -> str:
    """The name under which a table without a period stands as it was when this one was closed, or else as it is."""
    schema = closed_schema(period)
    kept = release.execute("FROM duckdb_tables() WHERE schema_name = ? AND table_name = ?", [schema, table]).fetchall()
    return f"{schema if kept else 'main'}.{table}"


def table_by_period(release: duckdb.DuckDBPyConnection, table: str) -> str:
    """A subquery of that table's rows once for each period that has a footprint, with the column `period`."""
    periods = [period for (period,) in release.execute("SELECT DISTINCT period FROM boundary_footprints").fetchall()]
    parts = [f"SELECT *, {period} AS period FROM {table_of_period(release, table, period)}" for period in periods]
    return f"({' UNION ALL BY NAME '.join(parts) or f'SELECT *, 0 AS period FROM {table} LIMIT 0'})"
