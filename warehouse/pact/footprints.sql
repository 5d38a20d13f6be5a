-- One row per cradle-to-gate footprint, with what its PACT record needs. Sums of lines are tCO2e, before `scale`.
-- A table marked with a dollar sign has its rows for each period, so that a closed one keeps its descriptions.
WITH gate AS (
    FROM boundary_footprints WHERE boundary = 'cradle_to_gate'
),

lines AS (
    SELECT
        l.product_id, l.plant_id, l.period,
        sum(l.tco2e) FILTER (r.leg = 'outbound' AND l.product_id IS NOT NULL) AS outbound,
        sum(l.tco2e) FILTER (r.leg = 'outbound' AND l.primary_data) AS primary_outbound,
        sum(l.tco2e) FILTER (r.leg IS NULL AND l.category = 'transport') AS transport_without_leg,
        sum(l.tco2e) FILTER (r.ledger_stage = 'installation' AND r.leg IS DISTINCT FROM 'outbound') AS installation,
        sum(l.tco2e) FILTER (l.category = 'captured_co2') AS captured,
        sum(l.biogenic_tco2e) FILTER (l.gas <> 'co2') AS biogenic_other_gases,
        sum(l.biogenic_tco2e) FILTER (l.gas <> 'co2' AND l.primary_data) AS primary_other_gases,
        bool_or(l.category = 'green_power') AS has_green_power,
        list_sort(list(DISTINCT l.basis) FILTER (l.basis <> 'direct')) AS bases,
        -- Not suppliers' reports or the names of input files: those are no business of a customer.
        list_sort(list(DISTINCT {'name': r.factor_source, 'version': r.factor_year::VARCHAR}) FILTER (
            r.factor_id IS NOT NULL AND r.factor_year IS NOT NULL
        )) AS sources
    FROM emission_lines l JOIN line_factors r USING (rate_id)
    WHERE l.stage NOT IN ('use', 'end_of_life')
    GROUP BY ALL
),

masses AS (
    SELECT
        product_id, plant_id, period, sum(mass_t) / sum(units) AS mass_t,
        min({'order_id': order_id, 'file': source_file, 'row': source_row}) FILTER (coalesce(mass_t, 0) = 0) AS unweighed
    FROM orders
    GROUP BY ALL
),

omitted AS (
    SELECT
        product_id, plant_id, period, sum(estimate_tco2e) AS omitted_tco2e,
        count(*) > count(estimate_tco2e) AS unestimated,
        string_agg(description || ': ' || reason, '; ' ORDER BY description, reason) AS omissions
    FROM (FROM cutoff_checks UNION ALL BY NAME FROM power_cutoff_checks)
    WHERE stage NOT IN ('use', 'end_of_life')
    GROUP BY ALL
),

hollow AS (
    SELECT product_id, plant_id, period, min({'en': message_en, 'zh': message_zh}) AS hollow
    FROM findings
    WHERE code IN ('no_materials', 'no_production', 'negative_stage', 'no_fuel')
    GROUP BY ALL
),

-- The release since which a footprint has not moved, so that a nightly refresh does not make its record a new one.
standing AS (
    SELECT
        g.product_id, g.plant_id, g.period,
        greatest(
            min(h.run_id),
            max(h.run_id + 1) FILTER (NOT coalesce(abs(h.footprint - g.footprint) <= 1e-9 * abs(g.footprint), false))
        ) AS run_id
    FROM gate g
    JOIN boundary_history h
        ON h.product_id IS NOT DISTINCT FROM g.product_id
        AND h.plant_id = g.plant_id AND h.period = g.period AND h.boundary = g.boundary
    GROUP BY ALL
),

-- Rows of one footprint from each of the above become one.
joined AS (
    SELECT product_id, plant_id, period, any_value(COLUMNS(* EXCLUDE (product_id, plant_id, period)))
    FROM (
        SELECT product_id, plant_id, period, footprint, scale FROM gate
        UNION ALL BY NAME SELECT product_id, plant_id, period, provisional, primary_data_percent FROM footprints
        UNION ALL BY NAME SELECT plant_id, period, provisional, primary_data_percent, site_tco2e FROM power_footprints
        UNION ALL BY NAME FROM lines
        UNION ALL BY NAME FROM masses
        UNION ALL BY NAME FROM omitted
        UNION ALL BY NAME FROM hollow
        UNION ALL BY NAME FROM standing
    )
    GROUP BY product_id, plant_id, period
    HAVING count(provisional) > 0
)

SELECT
    j.*, r.published_at, w.region, w.name_en AS plant_en, w.name_zh AS plant_zh,
    p.name_en, p.name_zh, p.kind, p.rated_steam_t_h, p.rated_power_mw,
    coalesce(s.name_en, p.fuel) AS fuel_en, coalesce(s.name_zh, p.fuel) AS fuel_zh,
    if(j.product_id IS NULL, e.justification, r.settings ->> '$.allocation.justification') AS justification
FROM joined j
JOIN $plants w USING (plant_id, period)
LEFT JOIN $power_plants e USING (plant_id, period)
LEFT JOIN runs r USING (run_id)
LEFT JOIN $products p USING (product_id, period)
LEFT JOIN $substances s ON s.substance = p.fuel AND s.period = j.period
ORDER BY j.product_id, j.plant_id, j.period
