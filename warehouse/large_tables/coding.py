"""Text as ENUM, which DuckDB writes to Parquet as text, but without hashing every row."""

import re
from collections.abc import Container, Iterable

import duckdb

from warehouse.query import columns_of

# Every row group repeats an ENUM's whole list.
MOST_WORDS = 30_000


def _coded(connection: duckdb.DuckDBPyConnection, table: str, name: str) -> str:
    words = f"SELECT DISTINCT {name} FROM {table} WHERE {name} IS NOT NULL"
    if not 0 < connection.execute(f"SELECT count(*) FROM ({words})").fetchall()[0][0] <= MOST_WORDS:
        return name
    connection.execute(f"CREATE TYPE {table}_{name} AS ENUM ({words} ORDER BY 1)")
    return f"{name}::{table}_{name} AS {name}"


def _coded_copy(connection: duckdb.DuckDBPyConnection, table: str, used: Container[str]) -> str:
    columns = columns_of(connection, table)
    kept = [_coded(connection, table, name) if columns[name] == "VARCHAR" else name for name in columns if name in used]
    connection.execute(f"CREATE TABLE coded_{table} AS SELECT {', '.join(kept)} FROM {table}")
    return f"coded_{table}"


def with_coded_text(connection: duckdb.DuckDBPyConnection, select: str, tables: Iterable[str]) -> str:
    """The same SELECT, on coded copies of these small tables. It must name each column that it reads of them."""
    used = set(re.findall(r"\w+", re.sub(r"--.*", "", select)))
    copies = ", ".join(f"{table} AS (FROM {_coded_copy(connection, table, used)})" for table in tables)
    return f"WITH {copies} FROM (\n{select}\n)"
