"""Text as ENUM, which DuckDB writes to Parquet as text, but without hashing every row."""

from collections.abc import Container

import duckdb

from warehouse.large_tables.blocks import select_columns

# Every row group repeats an ENUM's whole list.
MOST_WORDS = 30_000


def coded_copy(connection: duckdb.DuckDBPyConnection, table: str, wanted: Container[str]) -> str:
    """Gives the name of a copy in which these columns are coded."""
    texts = [
        name
        for name, kind in select_columns(connection, f"FROM {table}").items()
        if kind == "VARCHAR" and name in wanted
    ]
    counts = connection.execute(
        f"SELECT {', '.join(f'count(DISTINCT {name})' for name in texts)} FROM {table}"
    ).fetchall()
    coded = [name for name, count in zip(texts, counts[0], strict=True) if 0 < count <= MOST_WORDS]
    for name in coded:
        words = f"SELECT DISTINCT {name} FROM {table} WHERE {name} IS NOT NULL ORDER BY 1"
        connection.execute(f"CREATE TYPE {table}_{name} AS ENUM ({words})")
    casts = ", ".join(f"{name}::{table}_{name} AS {name}" for name in coded)
    connection.execute(f"CREATE TABLE coded_{table} AS SELECT * {f'REPLACE ({casts})' if coded else ''} FROM {table}")
    return f"coded_{table}"
