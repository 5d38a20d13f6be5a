-- result: one row per pool and order that takes a share of it | 分配明细
-- @period: Year of the pool's ledger lines | 台账年度
-- @weight: The order's weight on that basis | 订单在该基准下的权重
SELECT
    p.pool_id, p.plant_id, p.period, p.workshop, p.item_id, k.order_id, p.basis, k.weight, k.share,
    p.tco2e * k.share AS tco2e,
    p.biogenic_tco2e * k.share AS biogenic_tco2e
FROM pools p
JOIN allocation_keys k USING (key_id)
