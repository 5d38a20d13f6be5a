-- result: one row per row of line_factors, under the green-design rules; multiply by emission_lines.amount | 绿色设计口径的特征化因子
-- @stage: materials, production, transport, installation, use or end_of_life | 绿色设计的六个生命周期阶段
-- @family: A material's class in Table B.1 | 材料在表 B.1 中的类别
-- @amount_scale: Brings the use stage to this standard's hours; already in the figures that follow | 使用阶段的小时数折算系数，已计入后续各列
-- @kgco2e_per_unit: Climate change, kgCO2e per amount_unit | 气候变化，kgCO2e/活动数据单位
-- @characterised: Whether the gas is known and takes its factor from Table B.8 | 是否按表 B.8 的因子特征化
-- @kgc2h4e_per_unit: Photochemical oxidants, kg C2H4e per amount_unit; NULL without data | 光化学氧化剂生成，kg C2H4e/活动数据单位；无数据时为空
-- @co2_kg_per_unit: CO2 where it is known as such, kg per amount_unit | 已知的二氧化碳，kg/活动数据单位
-- @so2_kg_per_unit: SO2, kg per amount_unit | 二氧化硫，kg/活动数据单位
-- @nox_kg_per_unit: NOx, kg per amount_unit | 氮氧化物，kg/活动数据单位
-- @co_kg_per_unit: CO, kg per amount_unit | 一氧化碳，kg/活动数据单位
-- @particulate_kg_per_unit: Particulate, kg per amount_unit | 颗粒物，kg/活动数据单位
WITH pollutants AS (
    SELECT
        p.rate_id,
        sum(p.kg_per_unit * c.value) AS oxidants,
        sum(p.kg_per_unit) FILTER (gas = 'so2') AS so2,
        sum(p.kg_per_unit) FILTER (gas = 'nox') AS nox,
        sum(p.kg_per_unit) FILTER (gas = 'co') AS co,
        sum(p.kg_per_unit) FILTER (gas = 'particulate') AS particulate
    FROM pollutant_rates p LEFT JOIN ref_characterisation_factors c USING (gas)
    GROUP BY ALL
)

SELECT
    r.rate_id,
    CASE
        WHEN r.ledger_stage IN ('installation', 'use') THEN r.ledger_stage
        WHEN r.category = 'transport' THEN if(r.leg = 'inbound', 'materials', 'transport')
        ELSE r.stage
    END AS stage,
    i.family,
    i.specification,
    -- Spares booked in the ledger are amounts, not rates per hour.
    if(r.stage = 'use' AND r.booking_id IS NULL, g.use_scale, 1) AS amount_scale,
    coalesce(c.value IS NOT NULL AND r.gwp > 0 AND f.as_co2e IS NOT true, false) AS characterised,
    1000 * amount_scale * if(r.counted_as = 'total', r.factor_tco2e_per_unit, 0)
        * if(characterised, c.value / r.gwp, coalesce(credit.green_ratio, 1)) AS kgco2e_per_unit,
    amount_scale * p.oxidants AS kgc2h4e_per_unit,
    if(r.gas = 'co2' AND r.counted_as = 'total', kgco2e_per_unit, NULL) AS co2_kg_per_unit,
    amount_scale * p.so2 AS so2_kg_per_unit,
    amount_scale * p.nox AS nox_kg_per_unit,
    amount_scale * p.co AS co_kg_per_unit,
    amount_scale * p.particulate AS particulate_kg_per_unit
FROM line_factors r
LEFT JOIN item_families i ON i.item_id = r.item_id
LEFT JOIN green_products g ON g.product_id = r.product_id
LEFT JOIN factors f ON f.factor_id = r.factor_id
LEFT JOIN ref_characterisation_factors c ON c.gas = r.gas AND c.impact = 'climate_change'
LEFT JOIN (SELECT *, 'materials' AS factor_origin FROM scrapped_substances) credit
    ON credit.product_id = r.product_id AND credit.plant_id = r.plant_id AND credit.period = r.year
    AND credit.substance = r.substance AND credit.factor_origin = r.factor_origin
LEFT JOIN pollutants p ON p.rate_id = r.rate_id
WHERE r.plant_id IN (SELECT plant_id FROM plants WHERE kind = 'boiler_works')
