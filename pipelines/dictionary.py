"""What each published table and column means: the source of the warehouse's comments and of its page in the docs."""

from collections.abc import Callable

from sources.tables import input_tables
from sources.tables.spec import Column
from transforms.catalogue import shared_column_meanings, steps
from transforms.engine import Engine, literal
from warehouse.history.tables import HISTORY_TABLES


def _meaning(column: Column) -> str:
    unit = f" ({column.unit})" if column.unit else ""
    return f"{column.meaning}{unit} | {column.zh}{unit}"


def column_meanings(table: str) -> dict[str, str]:
    """A table's own header wins, then the input table of its name, the shared list, and any other input table."""
    if history := HISTORY_TABLES.get(table):
        inherited = column_meanings(history.extends) if history.extends else {}
        return inherited | {name: meaning for name, (_, meaning) in history.columns.items()}
    inputs = {name: {column.name: _meaning(column) for column in spec.columns} for name, spec in input_tables().items()}
    anywhere = {name: meaning for columns in inputs.values() for name, meaning in columns.items()}
    return anywhere | shared_column_meanings() | inputs.get(table, {}) | dict(steps()[table].columns)


def table_meaning(table: str) -> str:
    return HISTORY_TABLES[table].description if table in HISTORY_TABLES else steps()[table].description


def comment_results(engine: Engine, wanted: Callable[[str], bool] = lambda table: True) -> None:
    tables = engine.connection.execute(
        """SELECT schema_name, table_name, list(column_name) FROM duckdb_columns()
        WHERE database_name = 'built' GROUP BY ALL"""
    ).fetchall()
    statements = []
    for schema, table, columns in tables:
        if wanted(table) and (table in steps() or table in HISTORY_TABLES):
            meanings = column_meanings(table)
            statements.append(f"COMMENT ON TABLE built.{schema}.{table} IS {literal(table_meaning(table))}")
            statements += [
                f'COMMENT ON COLUMN built.{schema}.{table}."{name}" IS {literal(meanings[name])}'
                for name in columns
                if name in meanings
            ]
    engine.connection.execute(";".join(["BEGIN", *statements, "COMMIT"]))
