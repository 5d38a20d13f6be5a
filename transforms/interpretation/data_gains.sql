-- table: the ten actions that narrow each interval most. A scope is a result_id or, if negative, a plant's whole year
WITH results AS (
    SELECT *, -dense_rank() OVER (ORDER BY plant_id, period, boundary)::INTEGER AS plant_scope
    FROM numbered_footprints
    WHERE footprint IS NOT NULL
),

scopes AS (
    SELECT unnest([result_id, plant_scope]) AS scope, footprint_id, with_later_stages, footprint / scale AS tco2e
    FROM results
),

errors AS (
    SELECT s.scope, t.stream, sum(if(s.with_later_stages, l.grave_tco2e, l.gate_tco2e) * t.percent) AS error
    FROM footprint_terms l
    JOIN (
        SELECT term_id, unnest([factor_number, -source_number]) AS stream,
            unnest([factor_percent, activity_percent]) AS percent
        FROM terms
    ) t USING (term_id)
    JOIN scopes s USING (footprint_id)
    GROUP BY ALL
),

totals AS (
    SELECT scope, squared_error, tco2e
    FROM (SELECT scope, sum(error * error) AS squared_error FROM errors GROUP BY ALL)
    JOIN (SELECT scope, abs(sum(tco2e)) AS tco2e FROM scopes GROUP BY ALL) USING (scope)
),

removable AS (
    SELECT
        footprint_id, action_id, stream,
        sum(gate_tco2e * excess_percent) AS gate_error, sum(grave_tco2e * excess_percent) AS grave_error
    FROM uncertain_groups
    JOIN (SELECT action_id, stream, unnest(improved, recursive := true) FROM data_actions) USING (group_id)
    GROUP BY ALL
),

removed AS (
    SELECT r.result_id AS scope, action_id, stream, if(r.with_later_stages, grave_error, gate_error) AS removed_error
    FROM removable JOIN results r USING (footprint_id)
    UNION ALL
    SELECT r.plant_scope, action_id, stream, sum(if(r.with_later_stages, grave_error, gate_error))
    FROM removable JOIN results r USING (footprint_id)
    GROUP BY ALL
),

gains AS MATERIALIZED (
    SELECT scope, action_id, removed_error * (2 * error - removed_error) / squared_error AS variance_share
    FROM removed JOIN errors USING (scope, stream) JOIN totals USING (scope)
    WHERE squared_error > 0 AND variance_share > 1e-4
),

-- Most actions are far from the top, and need no sorting.
tenth AS (SELECT scope, max(variance_share::FLOAT, 10)[-1] AS least_share FROM gains GROUP BY scope),

ranked AS (
    SELECT *, row_number() OVER (PARTITION BY scope ORDER BY variance_share::FLOAT DESC, action_id) AS rank
    FROM gains JOIN tenth USING (scope)
    WHERE variance_share::FLOAT >= least_share
    QUALIFY rank <= 10
)

SELECT
    g.scope < 0 AS whole_plant, k.product_id, k.plant_id, k.period, k.boundary, k.unit, g.rank::INTEGER AS rank,
    a.action, a.substance, a.supplier_id, a.process, a.proxy,
    ratio(sqrt(t.squared_error), t.tco2e) AS uncertainty_percent,
    uncertainty_percent * sqrt(greatest(0, 1 - g.variance_share)) AS uncertainty_percent_after
FROM ranked g
JOIN totals t USING (scope)
JOIN data_actions a USING (action_id)
JOIN (
    SELECT result_id AS scope, product_id, plant_id, period, boundary, unit FROM results
    UNION ALL
    SELECT DISTINCT plant_scope, NULL, plant_id, period, boundary, 'tCO2e' FROM results
) k USING (scope)
