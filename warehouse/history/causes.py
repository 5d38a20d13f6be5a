"""Why footprints differ between two sets of results, or from one year to the next."""

from collections.abc import Mapping
from pathlib import Path

import duckdb

from warehouse.history.tables import HISTORY_TABLES

CAUSES = ("activity", "factor", "allocation", "parameters")
# For each table, what follows FROM to read it.
Results = Mapping[str, str]
IN_DATABASE: Results = {name: name for name in ("boundary_footprints", "emission_lines", "line_factors")}


def noise(one: str, other: str) -> str:
    """The largest difference that is no change. Parallel sums differ in their last bits from run to run."""
    return f"(1e-10 * greatest(abs({one}), abs({other})) + 1e-12)"


def add_text_hash(connection: duckdb.DuckDBPyConnection) -> None:
    """DuckDB's hash is the same for many ids that differ in their 8th and 16th byte, so text goes in shifted too."""
    connection.execute("CREATE OR REPLACE TEMP MACRO text_hash(text) AS hash(text, '....' || text)")


def compare_footprints(
    connection: duckdb.DuckDBPyConnection, before: Results, after: Results, years: int = 0, period: int | None = None
) -> None:
    """Leaves two temporary tables: `compared`, each footprint and boundary that differs, and `causes`.

    `before` is taken `years` later. A figure that only one side has is in `compared`, and has no causes.
    """
    # Both boundaries share their lines, which the scale at the gate brings to one boiler or one MWh.
    sides = [
        f"""(SELECT * REPLACE (period + {shift} AS period),
            max(scale) FILTER (boundary = 'cradle_to_gate') OVER (PARTITION BY product_id, plant_id, period) AS per_unit
        FROM {results["boundary_footprints"]} WHERE {"true" if period is None else f"period + {shift} = {period}"})"""
        for results, shift in ((before, years), (after, 0))
    ]
    connection.execute(
        f"""CREATE OR REPLACE TEMP TABLE compared AS
        SELECT *, dense_rank() OVER (ORDER BY product_id, plant_id, period)::INTEGER AS pair_id FROM (
            SELECT
                coalesce(a.product_id, b.product_id) AS product_id, coalesce(a.plant_id, b.plant_id) AS plant_id,
                coalesce(a.period, b.period) AS period, coalesce(a.boundary, b.boundary) AS boundary,
                coalesce(a.unit, b.unit) AS unit, a.with_later_stages,
                b.footprint AS footprint_before, a.footprint AS footprint_after,
                {noise("a.footprint", "b.footprint")} AS noise,
                b.per_unit AS per_unit_0, a.per_unit AS per_unit_1,
                b.scale / b.per_unit AS to_unit_0, a.scale / a.per_unit AS to_unit_1
            FROM {sides[0]} b FULL JOIN {sides[1]} a
                ON a.product_id IS NOT DISTINCT FROM b.product_id
                AND a.plant_id = b.plant_id AND a.period = b.period AND a.boundary = b.boundary
        )
        WHERE (footprint_before IS NULL) <> (footprint_after IS NULL)
            OR abs(footprint_after - footprint_before) > noise;
        CREATE OR REPLACE TEMP TABLE moved AS FROM compared WHERE footprint_before + footprint_after IS NOT NULL"""
    )
    if not connection.execute("FROM moved LIMIT 1").fetchall():
        connection.execute(f"CREATE OR REPLACE TEMP TABLE causes ({HISTORY_TABLES['changes'].definition})")
        return
    add_text_hash(connection)
    used = (
        "rate_id, booking_id, product_id, plant_id, year, workshop, item_id, substance, supplier_id, report_id, leg, "
        "stage, category, amount_unit, factor_origin, factor_tco2e_per_unit, counted_as"
    )
    query = (
        (Path(__file__).parent / "causes.sql")
        .read_text(encoding="utf-8")
        .format(
            years=years,
            lines_0=before["emission_lines"],
            lines_1=after["emission_lines"],
            rates_0=f"(SELECT {used} FROM {before['line_factors']})",
            rates_1=f"(SELECT {used} FROM {after['line_factors']})",
        )
    )
    connection.execute(f"CREATE OR REPLACE TEMP TABLE causes AS\n{query}")


# After `compare_footprints`: one row per footprint and boundary that differs, with a column for each cause.
SIDE_BY_SIDE = f"""
SELECT
    m.product_id, m.plant_id, m.period, m.boundary, m.unit, m.footprint_before, m.footprint_after,
    m.footprint_after - m.footprint_before AS delta,
    100 * (m.footprint_after - m.footprint_before) / nullif(abs(m.footprint_before), 0) AS delta_percent,
    {", ".join(f"sum(if(c.cause = '{cause}', c.delta, 0 * c.delta)) AS {cause}" for cause in CAUSES)}
FROM compared m
LEFT JOIN causes c
    ON c.product_id IS NOT DISTINCT FROM m.product_id
    AND c.plant_id = m.plant_id AND c.period = m.period AND c.boundary = m.boundary
GROUP BY m.product_id, m.plant_id, m.period, m.boundary, m.unit, m.footprint_before, m.footprint_after
"""
