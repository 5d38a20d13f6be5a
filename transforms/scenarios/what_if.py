"""Runs each scenario through the calculation itself, with the latest tables replaced that will do."""

from contextlib import ExitStack, closing
from typing import Any

import polars as pl

from transforms.catalogue import tables_read
from transforms.engine import Engine

_RESULTS = pl.Schema(
    {
        "product_id": pl.String, "plant_id": pl.String, "period": pl.Int32, "boundary": pl.String,
        "footprint": pl.Float64, "scale": pl.Float64, "standard_conditions": pl.Boolean, "lacks": pl.String,
        "unused": pl.String, "scenario_id": pl.Int32,
    }
)  # fmt: skip

# In this SQL {id} is the scenario's number.
_COVERED_ORDERS = (
    "FROM orders SEMI JOIN (FROM scenario_baselines WHERE scenario_id = {id}) USING (product_id, plant_id, period)"
)

# No scenario moves a share, so the allocation is kept and only the covered orders are worked out again.
_ALWAYS = {
    "orders": _COVERED_ORDERS,
    "allocation_keys": f"FROM allocation_keys SEMI JOIN ({_COVERED_ORDERS}) USING (order_id)",
    "pools": "FROM pools",
    "activity": f"""
        SELECT a.* REPLACE (coalesce(a.amount * green.green_power_percent / 100, a.green_amount) AS green_amount)
        FROM activity a
        LEFT JOIN (
            SELECT booking_id, green_power_percent FROM bookings CROSS JOIN scenario_choices
            WHERE scenario_id = {{id}} AND kind = 'electricity' AND ledger_stage IS DISTINCT FROM 'use'
        ) green USING (booking_id)
        WHERE a.order_id IS NULL OR a.order_id IN (SELECT order_id FROM ({_COVERED_ORDERS}))""",
    # What was measured on one fuel says nothing of another; on the same fuel, it scales with the fuel burnt.
    "in_products": """
        WITH changed AS (
            SELECT
                p.product_id, s.*, coalesce(s.fuel <> p.fuel, false) AS switched,
                if(switched, NULL, coalesce(p.efficiency_percent / s.efficiency_percent, 1)) AS fuel_ratio
            FROM products p CROSS JOIN scenario_choices s
            WHERE s.scenario_id = {id}
                AND p.product_id IN (SELECT product_id FROM scenario_baselines WHERE scenario_id = {id})
        )
        SELECT p.* REPLACE (
            coalesce(s.efficiency_percent, p.efficiency_percent) AS efficiency_percent,
            coalesce(s.load_percent, p.load_percent) AS load_percent,
            coalesce(s.hours_per_year, p.hours_per_year) AS hours_per_year,
            coalesce(s.years, p.years) AS years,
            coalesce(s.auxiliary_kw, p.auxiliary_kw) AS auxiliary_kw,
            coalesce(s.fuel, p.fuel) AS fuel,
            if(s.switched, NULL, p.fuel_ncv) AS fuel_ncv,
            p.intensity_kgco2e_per_gj * s.fuel_ratio AS intensity_kgco2e_per_gj,
            p.direct_intensity_kgco2e_per_gj * s.fuel_ratio AS direct_intensity_kgco2e_per_gj
        )
        FROM in_products p JOIN changed s USING (product_id)""",
}

_SAME_PRICES = {name: f"FROM {name}" for name in ("ledger_rates", "power_activity", "power_footprints")}

# A scenario's factor serves every line of its substance, but for an item that the scenario gives a supplier.
_NEW_PRICES = {
    "factors": """
        FROM factors ANTI JOIN (FROM scenario_factors WHERE scenario_id = {id}) USING (substance, process)
        UNION ALL BY NAME
        FROM scenario_factors WHERE scenario_id = {id}""",
    "bookings": """
        SELECT b.* REPLACE (
            coalesce(s.report_id, if(f.substance IS NULL, b.report_id, NULL)) AS report_id,
            coalesce(s.supplier_id, if(f.substance = 'electricity', NULL, b.supplier_id)) AS supplier_id
        )
        FROM bookings b
        LEFT JOIN (FROM scenario_suppliers WHERE scenario_id = {id}) s ON s.item_id = b.item_id
        LEFT JOIN (FROM scenario_factors WHERE scenario_id = {id}) f
            ON f.substance = b.substance AND f.process = b.process""",
}

_ON_BLEND_FUEL = """
    SELECT p.* REPLACE (
        s.blend_fuel AS fuel, NULL::DOUBLE AS fuel_ncv, NULL::DOUBLE AS intensity_kgco2e_per_gj,
        NULL::DOUBLE AS direct_intensity_kgco2e_per_gj
    )
    FROM in_products p CROSS JOIN scenario_choices s WHERE s.scenario_id = {id}"""

# The use stage is linear in each fuel's share of the energy, and in the share of power that is not green.
_USE_RATES = """
    SELECT r.* REPLACE (
        r.amount * CASE
            WHEN r.substance = 'electricity' THEN 1 - coalesce(s.use_green_power_percent, 0) / 100
            WHEN r.blended THEN m.blend_share
            ELSE 1 - m.blend_share
        END AS amount
    )
    FROM (SELECT *, false AS blended FROM use_rates UNION ALL BY NAME SELECT *, true AS blended FROM blend_rates) r
    JOIN scenario_models m USING (product_id)
    JOIN scenario_choices s USING (scenario_id)
    WHERE scenario_id = {id}"""

_OUTCOME = """
    WITH used AS (FROM line_factors SEMI JOIN (
        FROM emission_lines l SEMI JOIN scenario_baselines b
            ON b.scenario_id = {id} AND b.plant_id = l.plant_id AND b.product_id IS NOT DISTINCT FROM l.product_id
    ) USING (rate_id)),
    idle AS (
        SELECT written_substance AS name FROM scenario_factors ANTI JOIN used USING (factor_id) WHERE scenario_id = {id}
        UNION ALL
        SELECT written_id FROM scenario_suppliers ANTI JOIN used USING (report_id) WHERE scenario_id = {id}
    )
    SELECT
        f.product_id, f.plant_id, f.period, f.boundary, f.footprint, f.scale, p.standard_conditions, u.lacks,
        (SELECT string_agg(name, ', ' ORDER BY name) FROM idle) AS unused, {id} AS scenario_id
    FROM boundary_footprints f
    LEFT JOIN products p USING (product_id)
    LEFT JOIN unsettled_factors u
        ON u.plant_id = f.plant_id AND u.period = f.period AND u.product_id IS NOT DISTINCT FROM f.product_id"""

READS = frozenset().union(*map(tables_read, [*_ALWAYS.values(), *_SAME_PRICES.values(), *_NEW_PRICES.values()]))


def _rerun(engine: Engine, scenario: dict[str, Any]) -> pl.DataFrame:
    with ExitStack() as variants:

        def vary(base: Engine, replacements: dict[str, str]) -> Engine:
            numbered = {name: sql.format(id=scenario["scenario_id"]) for name, sql in replacements.items()}
            return variants.enter_context(closing(base.variant(numbered)))

        changed = vary(
            engine, _ALWAYS | (_NEW_PRICES if scenario["factors"] or scenario["suppliers"] else _SAME_PRICES)
        )
        if scenario["blend_fuel"] or scenario["use_green_power_percent"]:
            blended = vary(changed, {"in_products": _ON_BLEND_FUEL}) if scenario["blend_fuel"] else changed
            blended.ensure("use_rates")
            fuel_rates = blended.frame("FROM use_rates WHERE substance <> 'electricity'")
            changed.put("blend_rates", fuel_rates if scenario["blend_fuel"] else fuel_rates.clear())
            changed = vary(changed, {"use_rates": _USE_RATES})
        changed.ensure(*sorted(tables_read(_OUTCOME)))
        return changed.frame(_OUTCOME.format(id=scenario["scenario_id"])).cast(_RESULTS)


def run(engine: Engine) -> pl.DataFrame:
    # One that names something unknown is refused by a check, and would only add echoes of that fault.
    sound = engine.frame(
        """FROM scenario_choices SEMI JOIN scenario_baselines USING (scenario_id)
        ANTI JOIN (FROM scenario_factors WHERE substance IS NULL) USING (scenario_id)
        ANTI JOIN (FROM scenario_suppliers WHERE report_id IS NULL) USING (scenario_id)
        WHERE (fuel IS NULL) = (written_fuel IS NULL) AND (blend_fuel IS NULL) = (written_blend_fuel IS NULL)"""
    )
    return pl.concat([_RESULTS.to_frame(), *(_rerun(engine, scenario) for scenario in sound.iter_rows(named=True))])
