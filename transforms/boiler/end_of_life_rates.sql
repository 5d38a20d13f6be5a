-- table: one row per footprint, substance, and its disposal or its credit (formula 15), per boiler
WITH needs (product_id, plant_id, period, substance, category, process, amount) AS (
    SELECT product_id, plant_id, period, substance, 'disposal', 'disposal', handled_t FROM scrapped_substances
    UNION ALL
    SELECT product_id, plant_id, period, substance, 'recycling_credit', 'supply', -recovered_t FROM scrapped_substances
    WHERE recovered_t > 0 AND NOT coalesce(consumed_t > 1e-12, false)
),

looked_up AS (
    SELECT
        n.* EXCLUDE (process), c.gas, c.gwp,
        CASE WHEN n.amount = 0 THEN 0 WHEN c.dimension = 'mass' THEN c.tco2e_per_unit / c.scale END AS factor_tco2e_per_unit,
        c.origin AS factor_origin, if(c.origin IS NULL, NULL, 'secondary') AS factor_tier, c.factor_id,
        c.source AS factor_source, c.factor_year, c.fit_class, c.proxy, c.reason, c.reason_zh
    FROM needs n
    LEFT JOIN (FROM chosen_factors WHERE technology = '') c
        ON c.plant_id = n.plant_id AND c.year = n.period AND c.substance = n.substance AND c.process = n.process
),

at_own_mean AS (
    SELECT
        product_id, plant_id, period, substance, 'recycling_credit' AS category, -recovered_t AS amount, 'co2e' AS gas,
        consumed_tco2e / consumed_t AS factor_tco2e_per_unit, 'materials' AS factor_origin, 'secondary' AS factor_tier,
        'this footprint''s material lines' AS factor_source, proxy,
        'the mean factor at which the substance was counted' AS reason, '该物质在原材料获取阶段的平均因子' AS reason_zh
    FROM scrapped_substances
    WHERE recovered_t > 0 AND consumed_t > 1e-12
)

SELECT *, 'end_of_life' AS stage, 't' AS amount_unit, 'total' AS counted_as, false AS activity_measured
FROM (SELECT * FROM looked_up UNION ALL BY NAME SELECT * FROM at_own_mean)
