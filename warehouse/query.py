"""Read-only access to the published warehouse."""

from typing import Any

import duckdb

from warehouse.errors import BoilerprintError
from warehouse.parquet import literal
from warehouse.workspace import Workspace

Row = dict[str, Any]


def attach_release(workspace: Workspace) -> duckdb.DuckDBPyConnection:
    """The current release, read-only, on a connection that may read and write other files."""
    if not workspace.warehouse.is_file():
        raise workspace.no_release()
    # A connection by path would be shared within the process, and go on serving a file that was since replaced.
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    try:
        connection.execute(f"ATTACH {literal(workspace.warehouse)} AS warehouse (READ_ONLY); USE warehouse")
    except duckdb.IOException as error:
        raise BoilerprintError(
            f"The release cannot be opened. If a tool has it open for writing, close that tool or make it read-only; "
            f"if the file is damaged, a refresh writes it again. {error}",
            "无法打开发布结果。如有工具以可写方式打开了该文件，请将其关闭或改为只读；"
            f"如文件已损坏，刷新即可重建。{error}",
        ) from error
    return connection.execute("SET enable_progress_bar = false")


def open_release(workspace: Workspace) -> duckdb.DuckDBPyConnection:
    """The current release. The connection can neither change it nor touch another file."""
    return attach_release(workspace).execute("SET enable_external_access = false")


def rows(connection: duckdb.DuckDBPyConnection, sql: str, parameters: list[Any] | Row | None = None) -> list[Row]:
    result = connection.execute(sql, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def run_users_query(connection: duckdb.DuckDBPyConnection, sql: str) -> duckdb.DuckDBPyConnection:
    try:
        statements = connection.extract_statements(sql)
        if len(statements) != 1 or statements[0].type.name not in ("SELECT", "EXPLAIN"):
            raise BoilerprintError("Give one query that only reads.", "请给出一条只读查询语句。")
        return connection.execute(statements[0])
    except duckdb.Error as error:
        raise BoilerprintError(f"The query failed: {error}", f"查询失败：{error}") from error


def table_columns(connection: duckdb.DuckDBPyConnection) -> dict[str, dict[str, str]]:
    """Each table of the database in use, with the type of each column, in their order."""
    tables: dict[str, dict[str, str]] = {}
    for table, column, kind in connection.execute(
        """SELECT table_name, column_name, data_type FROM duckdb_columns()
        WHERE database_name = current_database() AND schema_name = 'main' AND NOT internal
        ORDER BY table_name, column_index"""
    ).fetchall():
        tables.setdefault(table, {})[column] = kind
    return tables


def table_comments(connection: duckdb.DuckDBPyConnection) -> dict[tuple[str, str | None], str]:
    """By table and column; a table's own comment is under the column None."""
    found = connection.execute(
        """SELECT table_name, column_name, coalesce(comment, '')
        FROM (FROM duckdb_columns() UNION ALL BY NAME FROM duckdb_tables())
        WHERE database_name = current_database() AND schema_name = 'main'"""
    )
    return {(table, column): comment for table, column, comment in found.fetchall()}


def columns_of(connection: duckdb.DuckDBPyConnection, source: str) -> dict[str, str]:
    """The columns, with their types, of whatever may follow FROM."""
    relation = connection.sql(f"FROM {source}")
    return dict(zip(relation.columns, map(str, relation.types), strict=True))


def current_run_id(release: duckdb.DuckDBPyConnection) -> int:
    return int(release.execute("SELECT max(run_id) FROM runs").fetchall()[0][0])


def closed_schema(period: int) -> str:
    return f"closed_{period}"


def view_period(release: duckdb.DuckDBPyConnection, period: int) -> None:
    """From here on, `products` and the other tables without a period read as they stood when this period was closed.

    So do `ledger` and `transport`, if its rows in them have changed. For an open period all read as they are now.
    """
    schema = closed_schema(period)
    closed = release.execute("FROM duckdb_schemas() WHERE schema_name = ?", [schema]).fetchall()
    release.execute(f"SET search_path = '{f'warehouse.{schema},' if closed else ''}warehouse.main'")
