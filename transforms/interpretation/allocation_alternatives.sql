-- result: one row per footprint, boundary and allocation basis that the data allows | 不同分配基准下的碳足迹
-- @basis: labour_hours, mass, units, value or custom; for a power plant, one of its own bases | 分配基准
-- @chosen: Whether the stated footprint uses this basis | 是否为所采用的基准
-- @footprint: The footprint if this basis were chosen; pools shared by bill or work hours stay so | 改用该基准后的碳足迹；按物料平衡、车间工时分配的消耗不变
-- @change_percent: Its difference from the stated footprint, % | 与现有碳足迹的差异，%
-- @footprint_all_pools: The footprint if every pool were shared on this basis | 全部公共消耗均按该基准分配时的碳足迹
-- @change_all_pools_percent: Its difference from the stated footprint, % | 与现有碳足迹的差异，%
WITH changes AS (
    SELECT
        f.result_id, c.basis,
        strict_sum_if(if(f.with_later_stages, c.grave_tco2e, c.gate_tco2e), NOT c.all_pools) AS tco2e,
        strict_sum_if(if(f.with_later_stages, c.grave_tco2e, c.gate_tco2e), c.all_pools) AS all_pools_tco2e
    FROM basis_changes c JOIN numbered_footprints f USING (footprint_id)
    GROUP BY ALL
),

alternatives AS (
    SELECT
        f.result_id, s.basis, s.basis = w.basis AS chosen,
        f.footprint + f.scale * if(c.result_id IS NULL OR chosen, 0, c.tco2e) AS other,
        f.footprint + f.scale * if(c.result_id IS NULL, 0, c.all_pools_tco2e) AS all_pools
    FROM basis_shares s
    JOIN (SELECT DISTINCT plant_id, period, basis FROM plant_weights) w USING (plant_id, period)
    JOIN numbered_footprints f USING (footprint_id)
    LEFT JOIN changes c ON c.result_id = f.result_id AND c.basis = s.basis
    UNION ALL
    SELECT f.result_id, p.basis, p.declared, if(p.declared, f.footprint, p.footprint) AS other, other
    FROM power_allocations p JOIN numbered_footprints f USING (plant_id, period)
    WHERE p.output = 'electricity' AND p.share IS NOT NULL
)

SELECT
    f.product_id, f.plant_id, f.period, f.boundary, f.unit, a.basis, a.chosen,
    a.other AS footprint,
    100 * ratio(a.other - f.footprint, abs(f.footprint)) AS change_percent,
    a.all_pools AS footprint_all_pools,
    100 * ratio(a.all_pools - f.footprint, abs(f.footprint)) AS change_all_pools_percent
FROM alternatives a JOIN numbered_footprints f USING (result_id)
