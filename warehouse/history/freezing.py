"""Puts the frozen rows of closed periods in place of a new build's own.

Bookings, pools and rates are numbered anew in every run. A frozen one takes the id of its twin in the build, if it
has an exact twin, and else comes in under a negative id. `ledger` and `transport` are never touched, so that each
input row is in them once; frozen rows that differ from theirs go to the period's own schema.
"""

from collections.abc import Mapping

import duckdb

from warehouse.history.archive import Archive, Closing
from warehouse.history.causes import IN_DATABASE, SIDE_BY_SIDE, add_text_hash, compare_footprints, noise
from warehouse.history.closing import DIMENSIONS, ROW_TABLES, description_tables, period_filters, rate_tables
from warehouse.parquet import literal
from warehouse.query import closed_schema, columns_of, table_columns

_PLACE = ("source_file", "source_sheet", "source_row")
_FLOATS = ("DOUBLE", "FLOAT")
# Dimensions of which a frozen and a current version can stand side by side, as no footprint is keyed by them.
_VERSIONED = ("factors", "supplier_reports")
_RECONCILIATIONS = ("reconciliation", "power_reconciliation")
_SHARED_LINE = "(l.basis <> 'direct' OR l.order_id IS NULL)"


class _Splice:
    """One closed period. Each temporary table `new_<id>` takes a frozen id (`old`) to its published one (`new`)."""

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, period: int, frozen: dict[str, str], files: Mapping[str, str]
    ) -> None:
        self._connection = connection
        self._run = connection.execute
        self._period = period
        self._frozen = frozen
        self._files = files
        self._tables = table_columns(connection)
        self._mapped: list[str] = []
        self._has_strays = self._any(f"stray_orders WHERE period = {period}")
        self._frozen_orders = f"order_id IN (SELECT order_id FROM {frozen['orders']})"
        self._current_orders = f"order_id IN (SELECT order_id FROM orders WHERE period = {period})"

    def _any(self, source: str) -> bool:
        return bool(self._run(f"FROM {source} LIMIT 1").fetchall())

    def _columns(self, table: str, without: tuple[str, ...] = ()) -> dict[str, str]:
        """Those that both have: the program that closed the period may be an older one."""
        frozen = columns_of(self._connection, self._frozen[table])
        return {name: kind for name, kind in self._tables[table].items() if name in frozen and name not in without}

    def _rows(self, table: str, condition: str = "true") -> str:
        """The frozen rows, under their published ids."""
        columns = self._columns(table)
        selected = {name: f'f."{name}"::{kind}' for name, kind in columns.items()}
        joins = ""
        for name in self._mapped:
            if name in columns:
                joins += f" LEFT JOIN new_{name} ON new_{name}.old = f.{name}"
                selected[name] = f"new_{name}.new"
        if "order_id" in columns and self._has_strays:
            joins += f" LEFT JOIN stray_orders s ON s.order_id = f.order_id AND s.period = {self._period}"
            selected["order_id"] = "coalesce(s.frozen_id, f.order_id)"
        if "key_id" in columns:
            selected["key_id"] = f"-(f.key_id * 1000 + {self._period % 1000})"
        if "source_file" in columns and self._files:
            renamed = " ".join(f"WHEN {literal(old)} THEN {literal(new)}" for old, new in self._files.items())
            selected["source_file"] = f"CASE f.source_file {renamed} ELSE f.source_file END"
        listed = ", ".join(f'{expression} AS "{name}"' for name, expression in selected.items())
        return f"SELECT {listed} FROM (FROM {self._frozen[table]} WHERE {condition}) f{joins}"

    def _insert(self, table: str, condition: str = "true") -> None:
        self._run(f"INSERT INTO {table} BY NAME {self._rows(table, condition)}")

    def _twins(self, table: str, key: str, ignoring: tuple[str, ...] = ()) -> str:
        columns = self._columns(table, (key, *_PLACE, *ignoring))
        floats = [f'"{name}"' for name, kind in columns.items() if kind in _FLOATS]
        exact = [f'"{name}"' for name, kind in columns.items() if kind not in _FLOATS]
        same = [f"f.{name} IS NOT DISTINCT FROM c.{name}" for name in exact] + [
            f"coalesce(abs(f.{name} - c.{name}) <= {noise(f'f.{name}', f'c.{name}')}, "
            f"f.{name} IS NULL AND c.{name} IS NULL)"
            for name in floats
        ]
        return f"""SELECT f.{key} AS old, if(bool_or(c.{key} = f.{key}), f.{key}, max(c.{key})) AS new
            FROM ({self._rows(table)}) f JOIN {table} c ON {" AND ".join(same)} GROUP BY f.{key}"""

    def _map(self, table: str, key: str, twins: str, fresh: str | None = None) -> str:
        """Settle every frozen id, and give the condition on the frozen rows that have no twin."""
        fresh = fresh or f"(SELECT least(min({key}), 0) FROM {table}) - row_number() OVER (ORDER BY old)"
        self._run(
            f"""CREATE OR REPLACE TEMP TABLE new_{key} AS
            SELECT old, t.new IS NULL AS alone, coalesce(t.new, {fresh}) AS new
            FROM (SELECT DISTINCT {key} AS old FROM {self._frozen[table]} WHERE {key} IS NOT NULL)
            LEFT JOIN ({twins}) t USING (old)"""
        )
        self._mapped.append(key)
        return f"{key} IN (SELECT old FROM new_{key} WHERE alone)"

    def _adopt_dimensions(self, run_id: int) -> None:
        for table, key in DIMENSIONS.items():
            if table in _VERSIONED:
                alone = self._map(table, key, self._twins(table, key), f"old || '@{run_id}'")
                used = f"{key} IN (SELECT {key} FROM {self._frozen['line_factors']})"
                self._insert(table, f"{alone} AND {used} AND {key} || '@{run_id}' NOT IN (SELECT {key} FROM {table})")
            else:
                users = "boundary_footprints" if table in ("products", "plants") else "line_factors"
                used = f"{key} IN (SELECT {key} FROM {self._frozen[users]})"
                self._insert(table, f"{used} AND {key} NOT IN (SELECT {key} FROM {table})")

    def _keep_apart(self, table: str) -> None:
        kept = f"{closed_schema(self._period)}.{table}"
        self._run(f"CREATE TABLE {kept} AS FROM {table} LIMIT 0; INSERT INTO {kept} BY NAME {self._rows(table)}")

    def _keep_descriptions(self) -> None:
        """A model has one row in `products`, so its parameters at the closing need a schema of their own."""
        self._run(f"CREATE SCHEMA {closed_schema(self._period)}")
        for table in description_tables(self._tables):
            if table in self._frozen and table not in _VERSIONED:
                self._keep_apart(table)

    def _compare_ledger_totals(self) -> None:
        """A row dated in this year can change without moving any of its footprints, if its order was finished later."""
        totals = " UNION ALL ".join(
            f"SELECT plant_id, ledger_tco2e AS tco2e, {frozen} AS frozen FROM {source} WHERE period = {self._period}"
            for table in _RECONCILIATIONS
            if table in self._frozen
            for frozen, source in ((True, self._frozen[table]), (False, table))
        )
        self._run(
            f"""INSERT INTO moved_ledgers
            SELECT plant_id, {self._period}, sum(if(frozen, tco2e, 0)) AS was, sum(if(frozen, 0, tco2e)) AS now
            FROM ({totals}) GROUP BY plant_id HAVING abs(now - was) > {noise("now", "was")}"""
        )

    def _adopt_rates(self) -> None:
        twins = self._twins("line_factors", "rate_id", ("pool_id",))
        self._insert("line_factors", self._map("line_factors", "rate_id", twins))
        elsewhere = f"SELECT rate_id FROM emission_lines WHERE period IS DISTINCT FROM {self._period}"
        for table in rate_tables(self._tables):
            if table != "line_factors" and table in self._frozen:
                self._run(f"DELETE FROM {table} WHERE rate_id IN (SELECT new FROM new_rate_id EXCEPT {elsewhere})")
                self._insert(table, f"rate_id IN (SELECT old FROM new_rate_id ANTI JOIN {table} t ON t.rate_id = new)")

    def _twin_bookings(self) -> str:
        """Bookings whose rows behind this period are the same, wherever in a file they now stand."""
        sums: dict[str, list[str]] = {"frozen": [], "current": []}
        for table in ROW_TABLES:
            columns = self._columns(table, ("booking_id", *_PLACE))
            # A priced row is arithmetic on that row alone, but a later program may round it otherwise.
            content = ", ".join(
                f'{"text_hash" if kind == "VARCHAR" else ""}("{name}"::{"FLOAT" if name == "tco2e" else kind})'
                for name, kind in columns.items()
            )
            summed = f"SELECT booking_id, count(*) AS entries, sum(hash({content}) >> 16) AS content FROM"
            sums["frozen"].append(f"{summed} {self._frozen[table]} GROUP BY booking_id")
            sums["current"].append(
                f"""{summed} {table} WHERE {self._frozen_orders} OR {self._current_orders}
                OR order_id IS NULL AND booking_id IN (SELECT booking_id FROM displaced WHERE shared)
                GROUP BY booking_id"""
            )
        # Its rates must have twins too, or a booking would be priced twice.
        rates = self._twins("line_factors", "rate_id", ("booking_id", "pool_id"))
        return f"""SELECT f.booking_id AS old, max(c.booking_id) AS new
            FROM ({" UNION ALL ".join(sums["frozen"])}) f
            JOIN ({" UNION ALL ".join(sums["current"])}) c USING (entries, content)
            ANTI JOIN (
                FROM {self._frozen["line_factors"]}
                WHERE rate_id NOT IN (SELECT old FROM ({rates})) OR pool_id IN (SELECT old FROM new_pool_id WHERE alone)
            ) r ON r.booking_id = f.booking_id
            GROUP BY f.booking_id"""

    def apply(self, run_id: int, restated: bool) -> None:
        self._run(
            f"""INSERT INTO displaced SELECT rate_id, booking_id, pool_id, bool_or({_SHARED_LINE})
            FROM emission_lines l JOIN line_factors USING (rate_id) WHERE l.period = {self._period} GROUP BY ALL"""
        )
        self._keep_descriptions()
        self._adopt_dimensions(run_id)
        self._insert("pools", self._map("pools", "pool_id", self._twins("pools", "pool_id", ("key_id",))))
        self._map("line_factors", "booking_id", self._twin_bookings())
        self._compare_ledger_totals()
        moved_total = self._any(f"moved_ledgers WHERE period = {self._period}")
        if moved_total or self._has_strays or self._any("new_booking_id WHERE alone"):
            for table in ROW_TABLES:
                self._keep_apart(table)
        self._adopt_rates()
        self._insert("allocations")
        filters = period_filters(self._tables, self._period)
        for table in sorted(filters.keys() - {"allocations"}):
            # A table that is newer than the closing keeps its rows only while they agree with the frozen figures.
            if table in self._frozen or restated:
                self._run(f"DELETE FROM {table} WHERE {filters[table]}")
            if table in self._frozen:
                self._insert(table)


def _sort_out_orders(connection: duckdb.DuckDBPyConnection, archive: Archive, closed: Mapping[int, Closing]) -> None:
    """Settle, before any frozen row comes in, which of the build's orders give way and which frozen ones clash.

    A frozen order whose id is in use for another year gets `@` and its release, so that no join counts it twice.
    """
    periods = ", ".join(map(str, closed))
    frozen = " UNION ALL ".join(
        f"SELECT order_id, period, {closing.run_id} AS run_id, {closing.closing_id} AS closing_id "
        f"FROM {archive.scans(closing)['orders']}"
        for closing in closed.values()
    )
    connection.execute(
        f"""CREATE OR REPLACE TEMP TABLE stray_orders AS
        SELECT order_id, period, order_id || '@' || run_id AS frozen_id FROM ({frozen})
        QUALIFY closing_id < max(closing_id) OVER (PARTITION BY order_id)
            OR order_id IN (SELECT order_id FROM orders WHERE period IS NULL OR period NOT IN ({periods}));
        CREATE OR REPLACE TEMP TABLE held_orders AS
        SELECT order_id, plant_id, o.period FROM orders o ANTI JOIN ({frozen}) USING (order_id)
        WHERE o.period IN ({periods});
        DELETE FROM allocations WHERE order_id IN (SELECT order_id FROM orders WHERE period IN ({periods}))"""
    )


def _drop_displaced(connection: duckdb.DuckDBPyConnection) -> None:
    """Take out the build's own rates and pools that only served the lines just replaced."""
    connection.execute(
        """DELETE FROM pools WHERE pool_id IN (SELECT pool_id FROM displaced WHERE shared)
            AND pool_id NOT IN (SELECT pool_id FROM allocations)"""
    )
    booked = " UNION ".join(f"SELECT booking_id FROM {table}" for table in ROW_TABLES)
    connection.execute(
        f"""DELETE FROM line_factors
        WHERE rate_id IN (SELECT rate_id FROM displaced EXCEPT SELECT rate_id FROM emission_lines)
            AND (booking_id IS NULL OR booking_id NOT IN ({booked}))"""
    )
    for table in rate_tables(table_columns(connection)):
        connection.execute(f"DELETE FROM {table} WHERE rate_id NOT IN (SELECT rate_id FROM line_factors)")


def _moved_files(archive: Archive, closing: Closing, files: Mapping[str, Mapping[str, object]]) -> dict[str, str]:
    """A frozen row number holds for the file as it was, so a file that has since changed is named with its release."""
    then = archive.release(closing.run_id).files
    names = (path.removeprefix("inputs/") for path, file in then.items() if files.get(path) != file)
    return {name: f"{name}@{closing.run_id}" for name in names}


def freeze(
    connection: duckdb.DuckDBPyConnection,
    archive: Archive,
    closed: Mapping[int, Closing],
    files: Mapping[str, Mapping[str, object]],
) -> None:
    """Also fills `restatements` with what the build would have changed."""
    for period, closing in closed.items():
        archive.verify(closing)
        compare_footprints(connection, archive.scans(closing), IN_DATABASE, period=period)
        connection.execute(f"INSERT INTO restatements {SIDE_BY_SIDE} ORDER BY ALL")
    restated = {row[0] for row in connection.execute("SELECT DISTINCT period FROM restatements").fetchall()}
    connection.execute(
        """CREATE OR REPLACE TEMP TABLE displaced (rate_id INT, booking_id INT, pool_id INT, shared BOOLEAN);
        CREATE OR REPLACE TEMP TABLE moved_ledgers (plant_id VARCHAR, period INTEGER, was DOUBLE, now DOUBLE)"""
    )
    add_text_hash(connection)
    _sort_out_orders(connection, archive, closed)
    for period, closing in closed.items():
        splice = _Splice(connection, period, archive.scans(closing), _moved_files(archive, closing, files))
        splice.apply(closing.run_id, period in restated)
    _drop_displaced(connection)
