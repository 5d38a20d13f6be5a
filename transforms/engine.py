"""Runs the catalogue's steps in DuckDB, each once and only after what it reads."""

import uuid
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import duckdb
import polars as pl

from transforms.catalogue import FOLDER, Step, steps, upstream


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def _scalars(settings: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in settings.items():
        if isinstance(value, Mapping) and not prefix:
            flat |= _scalars(value, f"{key}_")
        elif not isinstance(value, Mapping | list):
            flat[prefix + key] = value
    return flat


class Engine:
    """Results go to the database `built`, which is published whole; everything else goes to `scratch`.

    SQL reads input tables as `in_<name>`, shipped ones as `ref_<name>`, and the one-row table `settings`, whose
    columns are named `<section>_<key>`. `load(engine, name)` is called for any table that is not a step.
    """

    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        settings: Mapping[str, Any],
        load: Callable[["Engine", str], None],
        base: "Engine | None" = None,
    ) -> None:
        self.connection = connection
        self.settings = settings
        self.ready: set[str] = set()
        # Called with each large result as soon as it is whole.
        self.on_large_result: Callable[[str], None] = lambda name: None
        self._load = load
        self._base = base
        self._replaced: frozenset[str] = frozenset()
        self._schema = f"scratch.variant_{uuid.uuid4().hex}" if base else "scratch.main"
        self._search_path: str = f"{self._schema},{base._search_path if base else 'built.main'}"
        connection.execute(f"CREATE SCHEMA IF NOT EXISTS {self._schema}; SET search_path = '{self._search_path}'")

    @classmethod
    def open(cls, folder: Path, settings: Mapping[str, Any], load: Callable[["Engine", str], None]) -> "Engine":
        """A new build in `folder`; its results collect in `folder/warehouse.duckdb`."""
        resources = {name: value for name, value in settings.get("resources", {}).items() if value}
        connection = duckdb.connect(
            config={
                **resources,
                "temp_directory": str(folder / "spill"),
                "preserve_insertion_order": False,
                "autoinstall_known_extensions": False,
            }
        )
        connection.execute("SET enable_progress_bar = false")
        # The drivers inside BI tools are DuckDB 1.x, which refuse the newer file format.
        # A build that crashes is thrown away, so it needs no write-ahead log.
        options = "STORAGE_VERSION 'v1.0.0', RECOVERY_MODE 'no_wal_writes'"
        connection.execute(f"ATTACH {literal(folder / 'warehouse.duckdb')} AS built ({options})")
        connection.execute("ATTACH ':memory:' AS scratch")
        engine = cls(connection, settings, load)
        connection.execute((FOLDER / "macros.sql").read_text(encoding="utf-8"))
        engine.put("settings", pl.DataFrame([_scalars(settings)]).cast({pl.Null: pl.String}))
        return engine

    def put(self, name: str, rows: pl.DataFrame | str, kind: str = "table") -> None:
        """Store a frame, or what a SELECT gives, under `name`."""
        schema = "built.main" if kind == "result" and self._base is None else self._schema
        if isinstance(rows, str):
            self.connection.execute(f"CREATE {'VIEW' if kind == 'view' else 'TABLE'} {schema}.{name} AS\n{rows}")
        else:
            self.connection.register("incoming_rows", rows.to_arrow())
            self.connection.execute(f"CREATE TABLE {schema}.{name} AS FROM incoming_rows")
            self.connection.unregister("incoming_rows")
        self.ready.add(name)

    def _put_large(self, step: Step) -> None:
        """Naming each text column's compression spares DuckDB from trying them all on every block."""
        columns = []
        for name, kind, *_ in self.connection.execute(f"DESCRIBE\n{step.sql}").fetchall():
            method = "fsst" if name == step.distinct_text else "dictionary"
            columns.append(f'"{name}" {kind}' + (f" USING COMPRESSION {method}" if kind == "VARCHAR" else ""))
        self.connection.execute(f"CREATE OR REPLACE TABLE built.main.{step.name} ({', '.join(columns)})")
        self.connection.execute(f"INSERT INTO built.main.{step.name}\n{step.sql}")
        self.ready.add(step.name)
        self.on_large_result(step.name)

    def ensure(self, *names: str) -> None:
        for name in names:
            if name in self.ready:
                continue
            if self._base and not upstream(name) & self._replaced:
                self._base.ensure(name)
            elif name in steps():
                step = steps()[name]
                self.ensure(*sorted(step.reads))
                if step.large and self._base is None:
                    self._put_large(step)
                else:
                    self.put(name, step.compute(self) if step.compute else step.sql, step.kind)
            else:
                self._load(self, name)

    def frame(self, sql: str, parameters: list[Any] | None = None) -> pl.DataFrame:
        return self.connection.sql(sql, params=parameters).pl()

    def count(self, name: str) -> int:
        return int(self.connection.execute(f"SELECT count(*) FROM {name}").fetchall()[0][0])

    def variant(self, replacements: Mapping[str, pl.DataFrame | str]) -> "Engine":
        """The same calculation with some tables replaced. Only what rests on them is computed again.

        A replacement's SELECT sees the original tables. Nothing in a variant is published; `close` frees it.
        """
        self.ensure(*replacements)
        other = Engine(self.connection.cursor(), self.settings, self._load, base=self)
        other._replaced = frozenset(replacements)
        for name, rows in replacements.items():
            other.put(f"new_{name}", rows)
        for name in replacements:
            other.connection.execute(f"ALTER TABLE {other._schema}.new_{name} RENAME TO {name}")
            other.ready.add(name)
        return other

    def close(self) -> None:
        if self._base:
            self.connection.execute(f"DROP SCHEMA {self._schema} CASCADE")
        self.connection.close()
