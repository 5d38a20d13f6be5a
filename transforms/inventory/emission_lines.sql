-- result: one row per receiver and factor applied; whole-order totals. Every result is a sum over these | 排放明细行
-- @period: The footprint's year; NULL for work in progress | 核算年度；在制订单为空
WITH received AS (
    SELECT o.order_id, o.product_id, o.plant_id, o.period, a.rate_id, a.amount, a.basis, a.share
    FROM order_activity a JOIN orders o USING (order_id)
    UNION ALL
    SELECT o.order_id, product_id, plant_id, period, m.rate_id, m.amount * o.units, 'direct', 1
    FROM model_rates m JOIN orders o USING (product_id, plant_id, period)
    UNION ALL
    SELECT NULL, NULL, plant_id, period, rate_id, amount, basis, share FROM power_activity
)

SELECT
    l.order_id, l.product_id, l.plant_id, l.period, r.stage, r.category, r.item_id, r.substance, r.gas,
    l.amount, r.amount_unit, r.factor_tco2e_per_unit,
    if(r.counted_as = 'total', l.amount * r.factor_tco2e_per_unit, 0) AS tco2e,
    if(r.counted_as = 'biogenic', l.amount * r.factor_tco2e_per_unit, 0) AS biogenic_tco2e,
    r.factor_source, r.factor_tier, r.proxy, r.primary_data, l.basis, l.share, l.rate_id
FROM received l
JOIN line_factors r USING (rate_id)
