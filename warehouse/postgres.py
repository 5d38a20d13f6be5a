"""Replaces the reporting tables in PostgreSQL, in one transaction."""

import os
from collections.abc import Collection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import duckdb

from warehouse.errors import BoilerprintError
from warehouse.parquet import literal
from warehouse.query import attach_release, table_columns, table_comments
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    from psycopg import Connection

ADDRESS_VARIABLE = "BOILERPRINT_POSTGRES_URL"
# Ends the comment of each table that the export made. It touches no other.
OWNER_MARK = " [Boilerprint]"
_TYPES = {
    "DOUBLE": "double precision",
    "FLOAT": "real",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "HUGEINT": "numeric",
    "BOOLEAN": "boolean",
    "DATE": "date",
    "TIMESTAMP": "timestamp without time zone",
}


def _connect() -> "Connection[Any]":
    try:
        import psycopg
    except ImportError as error:
        install = "pip install 'boilerprint[postgres]'"
        raise BoilerprintError(
            f"Exporting to PostgreSQL needs an extra: {install}", f"导出到 PostgreSQL 需要安装可选组件：{install}"
        ) from error
    example = "postgresql://USER:PASSWORD@HOST/DATABASE"
    unusable = BoilerprintError(
        f"Set the environment variable {ADDRESS_VARIABLE} to an address such as {example}",
        f"请将环境变量 {ADDRESS_VARIABLE} 设为数据库地址，形如 {example}",
    )
    if not (address := os.environ.get(ADDRESS_VARIABLE, "").strip()):
        raise unusable
    try:
        return psycopg.connect(address, connect_timeout=20, client_encoding="UTF8")
    except psycopg.ProgrammingError:
        # Its message quotes the address, password and all.
        raise unusable from None


def _run(server: "Connection[Any]", template: str, *names: str | tuple[str, ...], text: str | None = None) -> None:
    from psycopg import sql

    quoted = [sql.Identifier(*name) if isinstance(name, tuple) else sql.Identifier(name) for name in names]
    server.execute(sql.SQL(template).format(*quoted, *([] if text is None else [sql.Literal(text)])))


def _own_tables(server: "Connection[Any]", schema: str, wanted: Collection[str]) -> set[str]:
    found = server.execute(
        """SELECT relname, coalesce(obj_description(c.oid, 'pg_class'), '') FROM pg_class c
        JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = %s""",
        [schema],
    ).fetchall()
    if foreign := ", ".join(sorted(name for name, text in found if name in wanted and not text.endswith(OWNER_MARK))):
        raise BoilerprintError(
            f"The schema {schema} holds {foreign}, which Boilerprint did not make and will not overwrite. "
            "Choose another with postgres.schema_name.",
            f"模式 {schema} 中的 {foreign} 不是由 Boilerprint 创建的，不会被覆盖。"
            "请用 postgres.schema_name 指定其他模式。",
        )
    return {name for name, text in found if text.endswith(OWNER_MARK)}


def _empty_table(server: "Connection[Any]", table: tuple[str, str], columns: dict[str, str]) -> None:
    """Deleting the rows, unlike dropping the table, keeps a team's views and grants and lets its queries go on."""
    _run(server, "CREATE TABLE IF NOT EXISTS {} ()", table)
    _run(server, "DELETE FROM {}", table)
    query = "SELECT column_name, data_type FROM information_schema.columns WHERE table_schema = %s AND table_name = %s"
    present = dict(server.execute(query, table).fetchall())
    for name, kind in columns.items():
        wanted = _TYPES.get(kind, "numeric" if kind.startswith("DECIMAL") else "text")
        if name not in present:
            _run(server, f"ALTER TABLE {{}} ADD {{}} {wanted}", table, name)
        elif present[name] != wanted:
            _run(server, f"ALTER TABLE {{}} ALTER {{}} TYPE {wanted} USING NULL", table, name)


def _copy(server: "Connection[Any]", release: duckdb.DuckDBPyConnection, table: tuple[str, str], file: Path) -> None:
    from psycopg import sql

    release.execute(f"COPY {table[1]} TO {literal(file)} (FORMAT csv, HEADER false)")
    names = sql.SQL(", ").join(map(sql.Identifier, release.table(table[1]).columns))
    statement = sql.SQL("COPY {} ({}) FROM STDIN (FORMAT csv)").format(sql.Identifier(*table), names)
    with server.cursor().copy(statement) as copy, file.open("rb") as rows:
        while chunk := rows.read(1 << 20):
            copy.write(chunk)


def replace_tables(workspace: Workspace, schema: str, leave_out: Collection[str]) -> list[str]:
    with attach_release(workspace) as release, TemporaryDirectory() as scratch:
        tables, comments = table_columns(release), table_comments(release)
        if unknown := ", ".join(sorted(set(leave_out) - tables.keys())):
            raise BoilerprintError(
                f"postgres.leave_out names {unknown}, but the release has no such table.",
                f"postgres.leave_out 中的 {unknown} 不是发布结果中的表。",
            )
        wanted = [name for name in tables if name not in leave_out]
        try:
            with _connect() as server:
                # Two exports at once would each add their rows.
                server.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
                server.execute("SELECT pg_advisory_xact_lock(hashtext(%s))", [f"boilerprint {schema}"])
                # IF NOT EXISTS would still ask for the right to create schemas.
                if not server.execute("SELECT 1 FROM pg_namespace WHERE nspname = %s", [schema]).fetchall():
                    _run(server, "CREATE SCHEMA {}", schema)
                for stale in _own_tables(server, schema, wanted) - set(wanted):
                    _run(server, "DROP TABLE {}", (schema, stale))
                for name in wanted:
                    _empty_table(server, (schema, name), tables[name])
                    _copy(server, release, (schema, name), Path(scratch) / "rows.csv")
                    _run(server, "COMMENT ON TABLE {} IS {}", (schema, name), text=comments[name, None] + OWNER_MARK)
                    for column in tables[name]:
                        _run(server, "COMMENT ON COLUMN {} IS {}", (schema, name, column), text=comments[name, column])
        except Exception as error:
            if not type(error).__module__.startswith("psycopg"):
                raise
            raise BoilerprintError(
                f"PostgreSQL keeps the tables that it had: {error}", f"导出失败，PostgreSQL 中的原有数据未改变：{error}"
            ) from error
    return wanted
