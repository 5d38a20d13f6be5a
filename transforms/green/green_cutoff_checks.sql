-- result: one row per footprint and flow left out, against the mass rules of B.2.3 | 绿色设计数据取舍原则核对
-- @description: What is left out | 被忽略的项目
-- @kind: Its kind in B.2.3 | 按 B.2.3 的分类
-- @mass_kg: Its mass, kg per boiler | 质量，kg/台
-- @whole_kg: All materials counted, or all solid waste with that left out, kg per boiler | 原料总消耗，或固体废弃物总量（含被忽略部分），kg/台
-- @percent: Its part of that whole | 所占比例，%
-- @below_percent: What that part must stay below | 应小于的比例，%
-- @within_rules: Whether it may be left out; NULL if a mass is unknown | 是否可以忽略；质量未知时为空
WITH masses AS (
    SELECT
        product_id, plant_id, period,
        1000 * sum(mass_t) FILTER (stage = 'materials' AND category = 'material' AND family IS DISTINCT FROM 'water') AS materials_kg,
        1000 * sum(mass_t) FILTER (stage IN ('production', 'installation') AND category = 'waste' AND family IS DISTINCT FROM 'water')
            AS waste_kg
    FROM green_inventory
    WHERE product_id IN (SELECT product_id FROM in_green_omissions)
    GROUP BY ALL
)

SELECT
    product_id, plant_id, period, o.description, o.kind, o.hazardous, o.mass_kg,
    CASE o.kind
        WHEN 'auxiliary_material' THEN m.materials_kg
        WHEN 'solid_waste' THEN coalesce(m.waste_kg, 0) + sum(o.mass_kg) OVER (PARTITION BY product_id, plant_id, period, o.kind)
    END AS whole_kg,
    if(whole_kg > 0, 100 * o.mass_kg / whole_kg, NULL) AS percent,
    CASE o.kind WHEN 'auxiliary_material' THEN 0.3 WHEN 'solid_waste' THEN 1 END::DOUBLE AS below_percent,
    CASE
        WHEN o.hazardous OR o.kind IN ('raw_material', 'energy', 'emission') THEN false
        WHEN o.kind = 'infrastructure' THEN true
        ELSE round(percent, 9) < below_percent
    END AS within_rules,
    o.source_file, o.source_sheet, o.source_row
FROM in_green_omissions o
JOIN finished_models USING (product_id)
LEFT JOIN masses m USING (product_id, plant_id, period)
