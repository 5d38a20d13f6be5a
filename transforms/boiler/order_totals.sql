-- table: one row per finished order: its emission lines summed by stage, for the whole order
WITH by_source AS (
    SELECT
        order_id, stage, category, primary_data,
        strict_sum(tco2e) AS tco2e,
        strict_sum(biogenic_tco2e) AS biogenic_tco2e,
        sum(amount) AS amount,
        sum(amount * factor_tco2e_per_unit) AS emitted_tco2e
    FROM emission_lines
    GROUP BY ALL
)

SELECT
    o.order_id, o.product_id, o.plant_id, o.period, o.units,
    count(*) FILTER (stage IS NOT NULL AND (tco2e IS NULL OR s.biogenic_tco2e IS NULL)) = 0
        AND u.order_id IS NULL AS complete,
    count(*) FILTER (stage = 'materials') > 0 AS has_materials,
    count(*) FILTER (stage = 'production') > 0 AS has_production,
    count(*) FILTER (stage = 'end_of_life') > 0 AS has_end_of_life,
    strict_sum_if(tco2e, stage = 'materials') AS materials_tco2e,
    strict_sum_if(tco2e, stage = 'production') AS production_tco2e,
    strict_sum_if(tco2e, stage = 'use') AS use_tco2e,
    strict_sum_if(tco2e, stage = 'end_of_life') AS end_of_life_tco2e,
    strict_sum_if(s.biogenic_tco2e, stage IS NOT NULL) AS biogenic_tco2e,
    strict_sum_if(s.biogenic_tco2e, stage = 'production') AS biogenic_production_tco2e,
    strict_sum_if(tco2e, primary_data AND stage IN ('materials', 'production')) AS primary_tco2e,
    strict_sum_if(amount, category = 'green_power') AS green_power_mwh,
    sum(emitted_tco2e) FILTER (category = 'exhaust_gas') AS exhaust_gas_tco2e
FROM orders o
LEFT JOIN by_source s USING (order_id)
LEFT JOIN (SELECT DISTINCT order_id FROM allocation_keys SEMI JOIN unsettled_pools USING (key_id)) u USING (order_id)
WHERE o.period IS NOT NULL
GROUP BY o.order_id, o.product_id, o.plant_id, o.period, o.units, u.order_id
