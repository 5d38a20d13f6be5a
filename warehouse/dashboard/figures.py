"""What the dashboard shows, as compact tables. The page filters and totals them, and works out no footprint."""

from typing import Any

import duckdb

from warehouse.as_closed import table_by_period
from warehouse.cautions import SERIOUS_FINDINGS
from warehouse.power_words import POWER_STAGES, PowerWords

SPOTS_SHOWN = 8
FINDINGS_SHOWN = 5_000
# The page words the other two itself, from the footprint.
_CAUTIONS = tuple(code for code in SERIOUS_FINDINGS if code not in ("no_use_stage", "pending_restatement"))

# Other tables name a footprint by its `id`, which is its position in the page's list.
_NUMBERED = """
numbered AS (
    SELECT row_number() OVER (ORDER BY product_id, plant_id, period) - 1 AS id, product_id, plant_id, period, scale
    FROM boundary_footprints
    WHERE boundary = 'cradle_to_gate'
),

spot_names AS (
    SELECT row_number() OVER (ORDER BY name) - 1 AS name_id, name FROM (SELECT DISTINCT name FROM hot_spots)
)
"""
_JOIN = """JOIN numbered n
    ON n.product_id IS NOT DISTINCT FROM t.product_id AND n.plant_id = t.plant_id AND n.period = t.period"""


def _short(number: str) -> str:
    """Parts of a footprint are many, and show with three or four digits."""
    return f"printf('%.6g', {number})::DOUBLE"


def _movements(table: str) -> str:
    return f"""
        SELECT
            id, boundary = 'cradle_to_grave' AS grave, any_value(footprint_before) AS before,
            list(cause) AS causes, list(delta) AS deltas
        FROM {table} t {_JOIN}
        GROUP BY ALL"""


_TABLES = {
    "plants": "SELECT plant_id, name_en, name_zh, kind FROM plants ORDER BY plant_id",
    "products": """
        SELECT product_id, name_en, name_zh FROM products
        WHERE product_id IN (SELECT product_id FROM footprints)""",
    "substances": """
        SELECT substance, name_en, name_zh FROM substances
        WHERE substance IN (SELECT name FROM spot_names UNION SELECT fuel FROM fuels_by_period)""",
    "footprints": f"""
        SELECT
            t.product_id, t.plant_id, t.period, status, provisional, standard_conditions, units, heat_gj, delivered_mwh,
            {_short("primary_data_percent")} AS primary_data_percent,
            {_short("biogenic_tco2e")} AS biogenic_tco2e,
            {_short("exhaust_gas_tco2e")} AS exhaust_gas_tco2e,
            {_short("green_power_mwh")} AS green_power_mwh,
            biogenic_kgco2e_per_kwh, electricity_share, basis, fuel, fuel_class, use_lacks
        FROM (FROM footprints UNION ALL BY NAME FROM power_footprints) t {_JOIN}
        LEFT JOIN fuels_by_period p ON p.product_id = t.product_id AND p.period = t.period
        ORDER BY id""",
    "results": f"""
        SELECT
            id, boundary = 'cradle_to_grave' AS grave, footprint AS value,
            {_short("simulated_low")} AS low, {_short("simulated_high")} AS high,
            round(derived_percent) AS derived_percent
        FROM uncertainty t {_JOIN}""",
    "stages": f"""
        SELECT id, boundary = 'cradle_to_grave' AS grave, list(stage) AS stages, list({_short("contribution")}) AS parts
        FROM stage_shares t {_JOIN}
        GROUP BY ALL""",
    "spot_names": "SELECT name FROM spot_names ORDER BY name_id",
    "spots": f"""
        SELECT
            id, boundary = 'cradle_to_grave' AS grave, dimension,
            list(name_id) FILTER (listed) AS name_ids,
            list_transform(list(contribution) FILTER (listed), lambda part: {_short("part")}) AS parts,
            sum(members) FILTER (NOT listed) AS others,
            {_short("sum(contribution) FILTER (NOT listed)")} AS rest
        FROM (SELECT *, rank <= {SPOTS_SHOWN} AND NOT is_rest AS listed FROM hot_spots) t {_JOIN}
        JOIN spot_names s ON s.name IS NOT DISTINCT FROM t.name
        WHERE dimension <> 'stage' AND contribution IS NOT NULL
        GROUP BY ALL""",
    # The one pass over the lines: `allocations` is as long, and holds pools of the use stage too.
    "bases": f"""
        SELECT id, list(basis) AS bases, list({_short("tco2e * scale")}) AS parts
        FROM (
            SELECT product_id, plant_id, period, basis, sum(tco2e) AS tco2e
            FROM (
                SELECT order_id, basis, sum(tco2e) AS tco2e FROM emission_lines
                WHERE stage = 'materials' OR stage = 'production'
                GROUP BY ALL
            )
            JOIN orders USING (order_id)
            GROUP BY ALL
        ) t {_JOIN}
        GROUP BY ALL""",
    "period_changes": _movements("period_changes"),
    "changes": _movements("changes"),
    "restatements": f"SELECT id, boundary = 'cradle_to_grave' AS grave, pending FROM restatements t {_JOIN}",
    # A warning on a whole works marks its boilers only if it is serious, or nearly every row would carry the mark.
    "warned": f"""
        SELECT id, list(message ORDER BY code) FILTER (code IN {_CAUTIONS}) AS cautions
        FROM (
            SELECT id, code, arg_min([message_en, message_zh], finding_id) AS message
            FROM (
                SELECT id, t.* FROM findings t JOIN numbered n ON n.product_id = t.product_id
                WHERE coalesce(t.plant_id, n.plant_id) = n.plant_id AND coalesce(t.period, n.period) = n.period
                UNION ALL
                SELECT id, t.* FROM findings t JOIN numbered n ON n.plant_id = t.plant_id
                WHERE t.product_id IS NULL AND coalesce(t.period, n.period) = n.period
                    AND (n.product_id IS NULL OR code IN {SERIOUS_FINDINGS})
            )
            WHERE severity <> 'note'
            GROUP BY ALL
        )
        GROUP BY id""",
    "closed": "SELECT DISTINCT period FROM closings WHERE in_force",
    "findings": f"""
        SELECT
            severity, product_id, plant_id, period, source_file, source_sheet, source_row, occurrences,
            message_en, message_zh
        FROM findings
        ORDER BY finding_id
        LIMIT {FINDINGS_SHOWN}""",
    "release": """
        SELECT
            run_id, strftime(published_at, '%Y-%m-%d %H:%M') AS published_at,
            (SELECT count(*) FROM findings) AS findings,
            (SELECT count(*) FROM restatements) AS restatements
        FROM runs
        ORDER BY run_id DESC
        LIMIT 1""",
}
_TERMS = ("materials", "production", "use", "end_of_life", "waste_heat", "error", "warning", "note", "unmapped")


def dashboard_figures(release: duckdb.DuckDBPyConnection) -> dict[str, Any]:
    tables: dict[str, dict[str, list]] = {}
    # A closed period keeps the fuel that it was calculated with.
    fuels = f"SELECT product_id, period, fuel, fuel_class, use_lacks FROM {table_by_period(release, 'products')}"
    for name, sql in _TABLES.items():
        result = release.execute(f"WITH {_NUMBERED}, fuels_by_period AS ({fuels}) {sql}")
        tables[name] = {"columns": [column[0] for column in result.description], "rows": result.fetchall()}
    bases = {basis for _, listed, _ in tables["bases"]["rows"] for basis in listed}
    bases |= {basis for (basis,) in release.execute("SELECT basis FROM power_footprints").fetchall() if basis}
    terms = {key: (PowerWords("en").term(key), PowerWords("zh").term(key)) for key in (*_TERMS, *sorted(bases))}
    return {"tables": tables, "terms": terms | POWER_STAGES}
