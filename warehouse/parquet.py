"""Tables to and from Parquet files."""

from pathlib import Path

import duckdb


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def scan(*paths: Path, options: str = "") -> str:
    """What follows FROM to read these files. DuckDB takes a path as a pattern, and a folder may be `plant [old]`."""
    patterns = ("".join(f"[{letter}]" if letter in "[*?" else letter for letter in str(path)) for path in paths)
    return f"read_parquet([{', '.join(map(literal, patterns))}], hive_partitioning = false{options})"


def write_parquet(connection: duckdb.DuckDBPyConnection, select: str, path: Path) -> Path:
    # Snappy is the one codec that every BI tool reads.
    # Giving up early on a dictionary of vouchers or quantities saves a fifth of the time.
    options = "FORMAT parquet, COMPRESSION snappy, DICTIONARY_SIZE_LIMIT 4000, WRITE_BLOOM_FILTER false"
    connection.execute(f"COPY ({select}) TO {literal(path)} ({options})")
    return path
