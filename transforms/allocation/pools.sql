-- result: one row per pool of shared lines, with the rung of clause 6.4 that it takes | 公共消耗池及其分配基准
-- @period: Year of its ledger lines | 台账年度
-- @basis: The basis of its shares; NULL if it stays unallocated | 分配基准；未分配时为空
-- @key_id: Pools with the same key have the same shares | 相同键的池分配比例相同
WITH keys AS (
    SELECT DISTINCT key_id, plant_id, period, rung, workshop, item_id, basis FROM allocation_keys
),

totals AS (
    SELECT
        a.pool_id,
        strict_sum_if(a.amount * r.factor_tco2e_per_unit, r.counted_as = 'total') AS tco2e,
        strict_sum_if(a.amount * r.factor_tco2e_per_unit, r.counted_as = 'biogenic') AS biogenic_tco2e
    FROM rated_activity a JOIN ledger_rates r USING (rate_id)
    WHERE a.order_id IS NULL
    GROUP BY ALL
)

SELECT
    p.*,
    coalesce(bill.key_id, shop.key_id, hours.key_id, plant.key_id) AS key_id,
    coalesce(bill.basis, shop.basis, hours.basis, plant.basis) AS basis,
    t.tco2e, t.biogenic_tco2e
FROM shared_pools p
JOIN totals t USING (pool_id)
LEFT JOIN (SELECT key_id, basis, plant_id, period, item_id FROM keys WHERE rung = 1) bill USING (plant_id, period, item_id)
LEFT JOIN (SELECT key_id, basis, plant_id, period, workshop FROM keys WHERE rung = 2) shop USING (plant_id, period, workshop)
LEFT JOIN (SELECT key_id, basis, plant_id, period FROM keys WHERE rung = 2 AND workshop IS NULL) hours USING (plant_id, period)
LEFT JOIN (SELECT key_id, basis, plant_id, period FROM keys WHERE rung = 3) plant USING (plant_id, period)
