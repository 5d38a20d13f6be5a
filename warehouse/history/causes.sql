-- One row per moved footprint, boundary and cause. Side 0 is before and side 1 after; docs/history.md gives the formulas.
-- Ids are numbered anew in every run, so the two sides meet on what their rates are about.
WITH footprints AS (
    SELECT
        pair_id, any_value(product_id) AS product_id, any_value(plant_id) AS plant_id, any_value(period) AS period,
        any_value(per_unit_0) AS per_unit_0, any_value(per_unit_1) AS per_unit_1
    FROM moved GROUP BY pair_id
),

rates AS (
    SELECT
        side, rate_id, amount_unit,
        stage IN ('use', 'end_of_life') AS later_stage,
        stage = 'use' AND booking_id IS NULL AS from_parameters,
        factor_origin IS NOT DISTINCT FROM 'product' AS measured_on_product,
        hash(side, booking_id, text_hash(product_id), text_hash(plant_id), year, stage, category, text_hash(substance))
            AS source_key,
        if(counted_as = 'total', factor_tco2e_per_unit, 0) AS factor,
        hash(text_hash(plant_id), stage, category, text_hash(coalesce(item_id, substance)), booking_id IS NULL) AS item_key,
        hash(item_key, year, text_hash(workshop)) AS pool_key,
        hash(text_hash(supplier_id), text_hash(report_id), text_hash(amount_unit), leg) AS variant
    FROM (
        SELECT 0 AS side, * REPLACE (year + {years} AS year) FROM {rates_0}
        UNION ALL BY NAME
        SELECT 1 AS side, * FROM {rates_1}
    )
),

-- Suppliers and reports are told apart only where both sides have the same. Otherwise their lines are taken together,
-- so that a new report shows as a change of factor, and not as one activity that ends and another that begins.
variants AS (
    SELECT pool_key, bool_and(sides = 2) OR max(sides) = 1 AND min(first_side) = max(first_side) AS alike
    FROM (SELECT pool_key, count(DISTINCT side) AS sides, min(side) AS first_side FROM rates GROUP BY pool_key, variant)
    GROUP BY pool_key
),

keyed_rates AS (
    SELECT
        r.*, s.gases,
        hash(pool_key, if(v.alike, variant, 0)) AS shared_key,
        -- From one year to the next, it does not matter when or where a boiler's own steel was booked.
        if({years} = 0, hash(shared_key, 'direct'), item_key) AS direct_key,
        text_hash(amount_unit) AS unit_key
    FROM rates r
    JOIN variants v USING (pool_key)
    -- A factor given gas by gas repeats its amount on each gas.
    JOIN (SELECT source_key, count(*) AS gases FROM rates GROUP BY source_key) s USING (source_key)
),

-- Where one factor serves both sides, all that a boiler's own bookings move is activity. Most lines are such, and are
-- summed without being matched.
steady_keys AS (
    SELECT direct_key FROM keyed_rates
    GROUP BY direct_key
    HAVING min(factor) = max(factor) AND min(unit_key) = max(unit_key)
        AND bool_and(factor IS NOT NULL AND gases = 1 AND NOT from_parameters AND NOT measured_on_product)
),

-- A use is a rate on one side, in shared or in direct lines. With one number for it, lines find it in an array.
uses AS MATERIALIZED (
    SELECT
        4 * rate_id + 2 * side + shared::INTEGER AS use_id, side, later_stage, from_parameters, measured_on_product,
        gases, unit_key, if(shared, shared_key, direct_key) AS key,
        NOT shared AND direct_key IN (SELECT direct_key FROM steady_keys) AS steady
    FROM keyed_rates CROSS JOIN (VALUES (false), (true)) ways (shared)
),

sided_lines AS NOT MATERIALIZED (
    SELECT 0 AS side, product_id, plant_id, period + {years} AS period, rate_id, amount, tco2e, share, basis FROM {lines_0}
    UNION ALL
    SELECT 1, product_id, plant_id, period, rate_id, amount, tco2e, share, basis FROM {lines_1}
),

lines AS NOT MATERIALIZED (
    SELECT
        f.pair_id, f.period, f.product_id IS NULL AS of_plant, l.amount, l.tco2e, l.share,
        l.basis <> 'direct' OR l.product_id IS NULL AS shared, 4 * l.rate_id + 2 * l.side + shared::INTEGER AS use_id,
        if(l.side = 0, f.per_unit_0, f.per_unit_1) AS per_unit
    FROM sided_lines l
    JOIN footprints f ON f.plant_id = l.plant_id AND f.period = l.period AND f.product_id IS NOT DISTINCT FROM l.product_id
),

-- A power plant's pool is taken per MWh, as more output from the same coal is no matter of allocation.
pool_amounts AS (
    SELECT
        period, key,
        sum(amount / gases) FILTER (side = 0) AS pool_0, sum(amount / gases) FILTER (side = 1) AS pool_1
    FROM (
        SELECT period, use_id, max(amount / nullif(share, 0) * if(of_plant, per_unit, 1)) AS amount
        FROM lines WHERE shared GROUP BY period, use_id
    )
    JOIN uses USING (use_id)
    GROUP BY ALL
),

matched AS (
    SELECT
        pair_id, period, later_stage, from_parameters, key,
        sum(if(side = 0, amount * per_unit / gases, 0)) AS amount_0,
        sum(if(side = 1, amount * per_unit / gases, 0)) AS amount_1,
        sum(if(side = 0, tco2e * per_unit, 0)) AS tco2e_0,
        sum(if(side = 1, tco2e * per_unit, 0)) AS tco2e_1,
        bool_or(measured_on_product) AS measured_on_product,
        coalesce(min(if(side = 0, unit_key, NULL)) <> min(if(side = 1, unit_key, NULL)), false) AS other_unit
    FROM lines JOIN uses USING (use_id)
    WHERE NOT steady
    GROUP BY ALL
),

stepped AS (
    SELECT
        pair_id, later_stage, from_parameters,
        tco2e_1 - tco2e_0 AS delta,
        coalesce(tco2e_0 / nullif(amount_0, 0), tco2e_1 / nullif(amount_1, 0), 0) AS factor_0,
        coalesce(tco2e_1 / nullif(amount_1, 0), factor_0) AS factor_1,
        -- The new activity at the old share.
        if(pool_0 <> 0 AND pool_1 <> 0, amount_0 * pool_1 / pool_0, amount_1) AS amount_between,
        if(from_parameters OR other_unit, 0, (amount_between - amount_0) * factor_0) AS activity,
        if(from_parameters OR other_unit, 0, (amount_1 - amount_between) * factor_1) AS allocation,
        CASE
            WHEN measured_on_product THEN delta
            WHEN from_parameters THEN (amount_1 - amount_0) * factor_1
            ELSE 0
        END AS parameters
    FROM matched LEFT JOIN pool_amounts USING (period, key)
    UNION ALL BY NAME
    SELECT pair_id, later_stage, sum(if(side = 0, -tco2e, tco2e) * per_unit) AS delta, delta AS activity, 0 AS allocation,
        0 AS parameters
    FROM lines JOIN uses USING (use_id)
    WHERE steady
    GROUP BY pair_id, later_stage
),

per_stage AS (
    SELECT
        pair_id, later_stage, sum(activity) AS activity, sum(delta - activity - allocation - parameters) AS factor,
        sum(allocation) AS allocation, sum(parameters) AS parameters
    FROM stepped GROUP BY ALL
),

-- What turns tCO2e per boiler into the boundary's unit holds the heat output, which is a parameter and so goes last.
per_boundary AS (
    SELECT
        m.pair_id, m.boundary,
        any_value(m.to_unit_0) * sum(s.activity) AS activity,
        any_value(m.to_unit_0) * sum(s.factor) AS factor,
        any_value(m.to_unit_0) * sum(s.allocation) AS allocation,
        any_value(m.to_unit_0) * sum(s.parameters) + any_value(m.footprint_after * (1 - m.to_unit_0 / m.to_unit_1))
            AS parameters
    FROM moved m JOIN per_stage s ON s.pair_id = m.pair_id AND (m.with_later_stages OR NOT s.later_stage)
    GROUP BY m.pair_id, m.boundary
),

causes AS (
    SELECT m.*, c.cause, c.delta
    FROM (UNPIVOT per_boundary ON activity, factor, allocation, parameters INTO NAME cause VALUE delta) c
    JOIN moved m USING (pair_id, boundary)
    WHERE abs(c.delta) > m.noise / 10
)

-- The largest cause takes the rounding dust, so that the causes add up to the difference.
SELECT
    product_id, plant_id, period, boundary, unit, cause,
    delta + if(
        row_number() OVER (PARTITION BY pair_id, boundary ORDER BY abs(delta) DESC, cause) = 1,
        footprint_after - footprint_before - sum(delta) OVER (PARTITION BY pair_id, boundary),
        0
    ) AS delta,
    footprint_before, footprint_after
FROM causes
ORDER BY product_id, plant_id, period, boundary, list_position(['activity', 'factor', 'allocation', 'parameters'], cause)
