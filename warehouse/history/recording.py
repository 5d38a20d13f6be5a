"""Turns a finished build into a release: closed periods, the history tables, Parquet files and the archive."""

import json
from collections.abc import Container
from pathlib import Path

import duckdb

from warehouse.durable import flush
from warehouse.history.archive import Archive, Release, value_sha256
from warehouse.history.causes import IN_DATABASE, compare_footprints
from warehouse.history.closing import ROW_TABLES
from warehouse.history.freezing import freeze
from warehouse.history.tables import HISTORY_TABLES
from warehouse.parquet import scan, write_parquet
from warehouse.query import columns_of, table_columns

# The results that `add_history` reads, for a new release without closed periods.
HISTORY_READS = {*IN_DATABASE, *(table.extends for table in HISTORY_TABLES.values() if table.extends)}


def _insert(connection: duckdb.DuckDBPyConnection, table: str, rows: list[dict[str, object]]) -> None:
    if rows:
        shape = json.dumps([{name: kind for name, (kind, _) in HISTORY_TABLES[table].columns.items()}])
        connection.execute(
            f"INSERT INTO {table} SELECT unnest(from_json_strict($1, '{shape}'), recursive := true)", [json.dumps(rows)]
        )


def _add_logs(connection: duckdb.DuckDBPyConnection, archive: Archive, releases: list[Release]) -> None:
    runs: list[dict[str, object]] = []
    run_inputs: list[dict[str, object]] = []
    for release in releases:
        inputs = {
            path.removeprefix("inputs/"): file for path, file in release.files.items() if path.startswith("inputs/")
        }
        run_inputs += [{"run_id": release.run_id, "source_file": name} | file for name, file in inputs.items()]
        runs.append(
            {
                "run_id": release.run_id,
                "published_at": release.published_at,
                "program_version": release.program["version"],
                "program_sha256": release.program["code_sha256"],
                "reference_sha256": release.program["reference_sha256"],
                "inputs_sha256": value_sha256(inputs),
                "input_files": len(inputs),
                "settings": json.dumps(release.settings, ensure_ascii=False),
                "allow_incomplete": release.settings["allow_incomplete"],
            }
        )
    _insert(connection, "runs", runs)
    _insert(connection, "run_inputs", run_inputs)
    in_force = list(archive.closed_periods(releases[-1].closings).values())
    logged = [name for name in HISTORY_TABLES["closings"].columns if name != "in_force"]
    closings = [
        {name: getattr(closing, name) for name in logged} | {"in_force": closing in in_force}
        for closing in archive.closings[: releases[-1].closings]
    ]
    _insert(connection, "closings", closings)


def _add_past(
    connection: duckdb.DuckDBPyConnection, archive: Archive, name: str, table: str, earlier: list[Release]
) -> None:
    run_id = len(earlier) + 1
    connection.execute(f"CREATE TABLE {name} AS SELECT {run_id}::INTEGER AS run_id, * FROM {table}")
    if earlier:
        hashes = [release.tables[table] for release in earlier]
        stored = scan(*map(archive.table_path, set(hashes)), options=", filename = true, union_by_name = true")
        known = columns_of(connection, table)
        columns = ", ".join(f'"{column}"' for column in columns_of(connection, stored) if column in known)
        connection.execute(
            f"""INSERT INTO {name} BY NAME SELECT run_id, {columns} FROM {stored}
            JOIN unnest($1::VARCHAR[]) WITH ORDINALITY r (sha256, run_id)
                ON r.sha256 = parse_filename(filename, true)""",
            [hashes],
        )


def settle_results(connection: duckdb.DuckDBPyConnection, archive: Archive, release: Release) -> None:
    """Bring the method's tables to what `release` publishes, by putting its closed periods in."""
    for name, table in HISTORY_TABLES.items():
        if not table.extends:
            connection.execute(f"CREATE TABLE {name} ({table.definition})")
    if closed := archive.closed_periods(release.closings):
        freeze(connection, archive, closed, release.files)
        findings = (Path(__file__).parent / "closed_findings.sql").read_text(encoding="utf-8")
        connection.execute(findings.format(language="zh" if release.settings["language"] == "zh" else "en"))


def add_history(connection: duckdb.DuckDBPyConnection, archive: Archive, release: Release) -> None:
    """`release` is new, or one from the archive whose output is being written again."""
    earlier = archive.releases[: release.run_id - 1]
    if release.tables:
        # To the last bit the figures that were published, which a second calculation does not promise.
        archive.verify(release)
        for name, stored in archive.scans(release).items():
            connection.execute(f"DELETE FROM {name}; INSERT INTO {name} BY NAME FROM {stored}")
    else:
        if earlier:
            archive.verify(earlier[-1])
            compare_footprints(connection, archive.scans(earlier[-1]), IN_DATABASE)
            connection.execute("INSERT INTO changes FROM causes")
        compare_footprints(connection, IN_DATABASE, IN_DATABASE, years=1)
        connection.execute("INSERT INTO period_changes FROM causes")
    _add_logs(connection, archive, [*earlier, release])
    for name, table in HISTORY_TABLES.items():
        if table.extends:
            _add_past(connection, archive, name, table.extends, earlier)


def write_table(connection: duckdb.DuckDBPyConnection, name: str, folder: Path) -> None:
    flush(write_parquet(connection, f"FROM {name}", folder / f"{name}.parquet"))


def write_tables(connection: duckdb.DuckDBPyConnection, folder: Path, done: Container[str] = ()) -> None:
    for name in table_columns(connection):
        if name not in done:
            write_table(connection, name, folder)
    flush(folder)


def archive_tables(archive: Archive, parquet: Path) -> dict[str, str]:
    """Keeps the results, and gives their hashes. The inputs give the ledger again, and the records give the logs."""
    left_out = {*ROW_TABLES, *HISTORY_TABLES} - {"changes", "period_changes", "restatements"}
    return {path.stem: archive.store_table(path) for path in sorted(parquet.iterdir()) if path.stem not in left_out}
