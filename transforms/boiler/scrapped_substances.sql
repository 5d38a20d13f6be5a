-- table: one row per footprint and substance at its end of life, with what the footprint consumed of it, per boiler
WITH scrapped AS (
    SELECT
        e.product_id, coalesce(n.substance, e.substance) AS substance,
        sum(e.handled_t) AS handled_t, sum(e.recovered_t) AS recovered_t,
        unnest(min({'source_file': e.source_file, 'source_sheet': e.source_sheet, 'source_row': e.source_row}))
    FROM in_end_of_life e
    LEFT JOIN substance_names n ON n.name = name_key(e.substance)
    GROUP BY 1, 2
),

-- Green design weighs the gases by a table of its own, and its credit must match what it charged.
reweighed AS (
    SELECT f.factor_id, c.value / g.gwp100 AS green_ratio
    FROM factors f
    JOIN ref_gases g ON g.substance = f.gas
    JOIN ref_characterisation_factors c ON c.gas = f.gas AND c.impact = 'climate_change'
    WHERE NOT f.as_co2e
),

consumed AS (
    SELECT
        o.product_id, o.plant_id, o.period, r.substance,
        sum(a.amount * r.t_per_unit) AS mass_t,
        strict_sum(a.amount * r.factor_tco2e_per_unit) AS tco2e,
        strict_sum(a.amount * r.factor_tco2e_per_unit * coalesce(r.green_ratio, 1)) AS green_tco2e,
        bool_or(r.proxy) AS proxy
    FROM order_activity a
    JOIN (FROM ledger_rates LEFT JOIN reweighed USING (factor_id)) r USING (rate_id)
    JOIN orders o USING (order_id)
    -- Lines that cannot be weighed would raise the mean without adding tonnes.
    WHERE r.stage = 'materials' AND r.t_per_unit IS NOT NULL AND r.substance IN (SELECT substance FROM scrapped)
    GROUP BY ALL
)

SELECT
    m.plant_id, m.period, s.*, c.mass_t / m.units AS consumed_t, c.tco2e / m.units AS consumed_tco2e, c.proxy,
    ratio(c.green_tco2e, c.tco2e) AS green_ratio
FROM finished_models m
JOIN scrapped s USING (product_id)
LEFT JOIN consumed c USING (product_id, plant_id, period, substance)
