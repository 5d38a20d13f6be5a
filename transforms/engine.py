"""Runs the catalogue's steps in DuckDB, each once and only after what it reads."""

import threading
import uuid
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import duckdb
import polars as pl

from transforms.catalogue import FOLDER, Step, steps, upstream

# Below this, two large steps at once could exhaust the limit that one would keep to.
SIDE_BY_SIDE_FROM_BYTES = 900_000_000
# Puts a step's rows under its name, in another way than by one CREATE TABLE.
Writer = Callable[[Step], None]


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
    Any thread may ask for a table, and has a connection of its own.
    """

    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        settings: Mapping[str, Any],
        load: Callable[["Engine", str], None],
        base: "Engine | None" = None,
    ) -> None:
        self._database = connection
        self._connections: dict[int, duckdb.DuckDBPyConnection] = {}
        self._lock = threading.Lock()
        self._table_locks: dict[str, threading.Lock] = {}
        self._failures: dict[str, BaseException] = {}
        self._stopped: threading.Event = base._stopped if base else threading.Event()
        self.settings = settings
        self.ready: set[str] = set()
        self.writers: Mapping[str, Writer] = {}
        # Called with each result as soon as it is whole.
        self.on_result: Callable[[str], None] = lambda name: None
        self._load = load
        self._base = base
        self._replaced: frozenset[str] = frozenset()
        self._schema = f"scratch.variant_{uuid.uuid4().hex}" if base else "scratch.main"
        self._search_path: str = f"{self._schema},{base._search_path if base else 'built.main'}"
        self._cores, limit_bytes = connection.execute(
            "SELECT current_setting('threads'), parse_formatted_bytes(current_setting('memory_limit'))"
        ).fetchall()[0]
        self.steps_at_once: int = min(self._cores, 2) if limit_bytes >= SIDE_BY_SIDE_FROM_BYTES else 1
        connection.execute(f"CREATE SCHEMA IF NOT EXISTS {self._schema}")

    @property
    def connection(self) -> duckdb.DuckDBPyConnection:
        with self._lock:
            if (thread := threading.get_ident()) not in self._connections:
                self._connections[thread] = self._database.cursor().execute(
                    f"SET enable_progress_bar = false; SET search_path = '{self._search_path}'"
                )
            return self._connections[thread]

    def leave_cores(self, count: int) -> None:
        """Take these from DuckDB's own threads. A query costs far less on one core than when it is shared out."""
        self.connection.execute(f"SET threads = {max(1, self._cores - count)}")

    @classmethod
    def open(cls, folder: Path, settings: Mapping[str, Any], load: Callable[["Engine", str], None]) -> "Engine":
        """A new build in `folder`; its results collect in `folder/warehouse.duckdb`."""
        resources = {name: value for name, value in settings.get("resources", {}).items() if value}
        connection = duckdb.connect(
            config={
                **resources,
                "temp_directory": str(folder / "spill"),
                # Nearly all text repeats, and trying every method on every block takes longer than storing it.
                "force_compression": "dictionary",
                # Rows are compressed while they are still in the processor's cache.
                "write_buffer_row_group_count": 1,
                # Merging half-filled row groups would compress them all over again.
                "max_vacuum_tasks": 0,
                # Lets sums by booking or by rate use an array instead of a hash table.
                "perfect_ht_threshold": 18,
                # Dozens of queries open the same large files, and none is written again once it has been read.
                "parquet_metadata_cache": True,
                # Else a commit stops to store all small tables, which the last checkpoint does on every core.
                "checkpoint_threshold": "1TB",
                "preserve_insertion_order": False,
                "autoinstall_known_extensions": False,
            }
        )
        # The drivers inside BI tools are DuckDB 1.x, which refuse the newer file format.
        # A build that crashes is thrown away, so it needs no write-ahead log.
        options = "STORAGE_VERSION 'v1.0.0', RECOVERY_MODE 'no_wal_writes'"
        connection.execute(f"ATTACH {literal(folder / 'warehouse.duckdb')} AS built ({options})")
        connection.execute("ATTACH ':memory:' AS scratch")
        engine = cls(connection, settings, load)
        engine.connection.execute((FOLDER / "macros.sql").read_text(encoding="utf-8"))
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

    def _build(self, name: str) -> None:
        if name not in steps():
            self._load(self, name)
            return
        step = steps()[name]
        if name in self.writers:
            self.writers[name](step)
            self.ready.add(name)
        else:
            self.put(name, step.compute(self) if step.compute else step.sql, step.kind)
        if step.kind == "result":
            self.on_result(name)

    def _build_once(self, name: str) -> None:
        with self._table_locks.setdefault(name, threading.Lock()):
            if name in self._failures:
                raise self._failures[name]
            if self._stopped.is_set():
                raise duckdb.InterruptException("The calculation was stopped")
            try:
                if name not in self.ready:
                    self._build(name)
            except BaseException as error:
                self._failures[name] = error
                raise

    def ensure(self, *names: str) -> None:
        for name in names:
            if name in self.ready:
                continue
            if self._base and not upstream(name) & self._replaced:
                self._base.ensure(name)
                continue
            if name in steps():
                self.ensure(*sorted(steps()[name].reads))
            self._build_once(name)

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

    def stop(self) -> None:
        """Break off what other threads are building, and refuse every further step."""
        self._stopped.set()
        with self._lock:
            for connection in self._connections.values():
                connection.interrupt()

    def close(self) -> None:
        if self._base:
            self._database.execute(f"DROP SCHEMA {self._schema} CASCADE")
        with self._lock:
            while self._connections:
                self._connections.popitem()[1].close()
        self._database.close()
