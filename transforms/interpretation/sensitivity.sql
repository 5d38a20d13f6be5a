-- result: one row per footprint, boundary and driver: the effect of 10 % less of its activity | 敏感性分析（活动数据减少 10%）
-- @driver: An energy carrier over all stages, materials, a single material, another substance, or end_of_life | 参数：能源品种（含各阶段）、原材料合计、单种材料、其他物质或处置回收
-- @driver_kind: energy, materials, material (part of materials) or other. Without material, the coefficients add up to 1 | 参数类别；除单种材料外，各系数之和为 1
-- @footprint: The footprint before, in `unit` | 原碳足迹
-- @footprint_after: The footprint with that activity 10 % lower | 变化后的碳足迹
-- @coefficient: Relative change of the footprint over that 10 % | 敏感度系数
WITH named AS (
    SELECT
        l.footprint_id, l.at_gate, l.tco2e,
        if(l.stage = 'end_of_life', 'end_of_life', coalesce(l.substance, 'unmapped')) AS driver,
        CASE
            WHEN l.is_material THEN 'material'
            WHEN l.stage <> 'end_of_life' AND s.kind IN ('fuel', 'electricity', 'heat') THEN 'energy'
            ELSE 'other'
        END AS driver_kind
    FROM footprint_substances l
    LEFT JOIN substances s USING (substance)
),

single AS (
    SELECT
        footprint_id, driver, min(driver_kind) AS driver_kind, bool_or(at_gate) AS at_gate,
        sum(tco2e) FILTER (at_gate) AS gate_tco2e, sum(tco2e) AS grave_tco2e
    FROM named
    GROUP BY ALL
),

drivers AS (
    -- An own substance may be called materials, as the sum is.
    FROM single WHERE driver <> 'materials'
    UNION ALL
    SELECT footprint_id, 'materials', 'materials', bool_or(at_gate), sum(gate_tco2e), sum(grave_tco2e)
    FROM single WHERE driver_kind = 'material' OR driver = 'materials'
    GROUP BY footprint_id
)

-- A footprint is linear in each activity, so no second calculation is needed.
SELECT
    * EXCLUDE (contribution),
    footprint - 0.1 * contribution AS footprint_after,
    ratio(contribution, footprint) AS coefficient
FROM (
    SELECT
        f.product_id, f.plant_id, f.period, f.boundary, f.unit, d.driver, d.driver_kind, f.footprint,
        if(f.with_later_stages, d.grave_tco2e, d.gate_tco2e) * f.scale AS contribution
    FROM drivers d
    JOIN numbered_footprints f USING (footprint_id)
    WHERE f.with_later_stages OR d.at_gate
)
