"""Closing a period puts its rows of every published table in the archive. Reopening only adds to the log."""

import getpass
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from warehouse.errors import BoilerprintError, UsageError
from warehouse.history.archive import Archive, Closing, utc_now
from warehouse.history.tables import HISTORY_TABLES
from warehouse.parquet import write_parquet
from warehouse.publishing import exclusive_run
from warehouse.query import attach_release, current_run_id, table_columns
from warehouse.workspace import Workspace

# One row per input row, joined to `line_factors` by booking_id.
ROW_TABLES = ("ledger", "transport")
# What a period's rows refer to, by key.
DIMENSIONS = {
    "products": "product_id",
    "plants": "plant_id",
    "items": "item_id",
    "substances": "substance",
    "factors": "factor_id",
    "supplier_reports": "report_id",
}
# Pools go with the shares taken of them. Green-design figures go with the verdict, which is about a model as it is now.
_NOT_BY_PERIOD = {"pools", "green_figures", *HISTORY_TABLES}


def period_filters(tables: dict[str, dict[str, str]], period: int) -> dict[str, str]:
    """For each table of results by period, the condition on the rows that this period owns.

    Any table with the columns `plant_id` and `period` is covered, so a new one needs no entry here.
    """
    filters = {
        name: f"period = {period}"
        for name, columns in tables.items()
        if {"plant_id", "period"} <= columns.keys() and name not in _NOT_BY_PERIOD
    }
    # A share is dated by its pool, but belongs to the year in which its order was finished.
    return filters | {"allocations": f"order_id IN (SELECT order_id FROM orders WHERE period = {period})"}


def rate_tables(tables: dict[str, dict[str, str]]) -> list[str]:
    """`line_factors`, and whatever adds columns to it."""
    return [name for name, columns in tables.items() if "rate_id" in columns and "period" not in columns]


def description_tables(tables: dict[str, dict[str, str]]) -> list[str]:
    """Tables without a period, such as the products' parameters. A closing keeps them whole."""
    others = {*ROW_TABLES, *HISTORY_TABLES, *rate_tables(tables)}
    return [name for name, columns in tables.items() if "period" not in columns and name not in others]


def _frozen_rows(release: duckdb.DuckDBPyConnection, period: int) -> dict[str, str]:
    tables = table_columns(release)
    filters = period_filters(tables, period)
    release.execute(
        f"""CREATE TEMP TABLE used AS
        SELECT rate_id, booking_id, bool_or(l.basis <> 'direct' OR l.order_id IS NULL) AS shared
        FROM emission_lines l JOIN line_factors USING (rate_id) WHERE l.period = {period} GROUP BY ALL"""
    )
    behind_lines = (
        f"booking_id IN (SELECT booking_id FROM used) AND ({filters['allocations']}"
        " OR order_id IS NULL AND booking_id IN (SELECT booking_id FROM used WHERE shared))"
    )
    filters |= dict.fromkeys(ROW_TABLES, behind_lines) | dict.fromkeys(description_tables(tables), "true")
    filters |= dict.fromkeys(rate_tables(tables), "rate_id IN (SELECT rate_id FROM used)")
    filters["pools"] = f"pool_id IN (SELECT pool_id FROM allocations WHERE {filters['allocations']})"
    return {name: f"FROM {name} WHERE {condition}" for name, condition in filters.items()}


def _entry(archive: Archive, period: int, action: str, reason: str | None, tables: dict[str, str]) -> Closing:
    try:
        user = getpass.getuser()
    except (OSError, KeyError, ImportError):
        user = ""
    number, run_id = len(archive.closings) + 1, archive.release().run_id
    archive.add(entry := Closing(number, period, action, utc_now(), user, run_id, reason, tables))
    return entry


def close_period(workspace: Workspace, period: int, reason: str | None = None) -> Closing:
    workspace.require_inputs()
    with exclusive_run(workspace):
        archive = Archive(workspace.archive)
        latest = archive.release()
        if closing := archive.closed_periods().get(period):
            raise BoilerprintError(
                f"{period} is already closed, at release {closing.run_id}.",
                f"{period} 年度已按第 {closing.run_id} 次发布关账。",
            )
        with attach_release(workspace) as release, TemporaryDirectory(dir=workspace.work) as folder:
            # After a reopening, the warehouse shows the old frozen figures until the next refresh.
            if current_run_id(release) != latest.run_id or period in archive.closed_periods(latest.closings):
                raise BoilerprintError(
                    "The published figures are not the latest. Refresh and look at them before closing.",
                    "已发布的数值不是最新的。请先刷新并核对，再关账。",
                )
            periods = [row[0] for row in release.execute("SELECT DISTINCT period FROM boundary_footprints").fetchall()]
            if period not in periods:
                listed = ", ".join(map(str, sorted(periods))) or "–"
                raise BoilerprintError(
                    f"No footprint is published for {period}. The periods are: {listed}.",
                    f"{period} 年度没有已发布的碳足迹。现有年度：{listed}。",
                )
            tables = {
                name: archive.store_table(write_parquet(release, select, Path(folder) / name))
                for name, select in _frozen_rows(release, period).items()
            }
        return _entry(archive, period, "close", reason, tables)


def reopen_period(workspace: Workspace, period: int, reason: str) -> Closing:
    if not reason.strip():
        raise UsageError("Reopening needs a reason, which is kept.", "反关账须填写理由，理由将被存档。")
    workspace.require_inputs()
    with exclusive_run(workspace):
        archive = Archive(workspace.archive)
        if period not in archive.closed_periods():
            raise BoilerprintError(f"{period} is not closed.", f"{period} 年度未关账。")
        return _entry(archive, period, "reopen", reason.strip(), {})
