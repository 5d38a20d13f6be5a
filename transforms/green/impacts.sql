-- result: one row per model, plant, period, impact and stage, per boiler, by the rules of T/CEEIA 536 | 生命周期影响评价（单台，绿色设计口径）
-- @impact: climate_change or photochemical_oxidants | 气候变化或光化学氧化剂生成
-- @stage: materials (with inbound transport), production, transport, installation, use or end_of_life | 原材料（含进厂运输）、生产、运输、安装、使用或寿命终止
-- @value: The characterised result; NULL without data | 特征化值；无数据时为空
-- @coverage_percent: Part of the stage's greenhouse gases whose sources are known by gas, or have oxidant data | 按温室气体排放量计，已知具体气体或有氧化剂数据的排放源所占比例，%
WITH stack AS (
    SELECT s.product_id, s.period, 'use' AS stage, sum(s.lifetime_kg * c.value) AS kgc2h4e
    FROM stack_emissions s JOIN ref_characterisation_factors c ON c.gas = s.pollutant
    GROUP BY ALL
),

by_stage AS (
    SELECT
        product_id, plant_id, period, stage,
        -- A booked pollutant says nothing about the climate.
        if(bool_or(category <> 'air_pollutant'), strict_sum(kgco2e), NULL) AS climate,
        sum(kgc2h4e) AS oxidants,
        sum(abs(kgco2e)) AS weight,
        coalesce(sum(abs(kgco2e)) FILTER (characterised), 0) AS known_by_gas,
        coalesce(sum(abs(kgco2e)) FILTER (has_oxidants), 0) AS with_oxidants,
        sum(abs(biogenic_kgco2e)) AS biogenic,
        coalesce(sum(abs(kgco2e)) FILTER (category = 'combustion'), 0) + biogenic AS burnt,
        bool_or(category = 'air_pollutant' AND has_oxidants) AS releases_booked
    FROM green_inventory
    GROUP BY ALL
),

stages AS (
    SELECT
        product_id, plant_id, period, stage, position,
        if(stage = 'use' AND p.use_lacks IS NOT NULL, NULL, b.climate) AS climate,
        coalesce(b.oxidants + k.kgc2h4e, b.oxidants, k.kgc2h4e) AS oxidants,
        100 * ratio(b.known_by_gas, b.weight) AS climate_percent,
        100 * ratio(b.with_oxidants + if(b.releases_booked OR k.kgc2h4e IS NOT NULL, b.burnt, 0), b.weight + b.biogenic)
            AS oxidants_percent
    FROM finished_models
    JOIN (SELECT product_id, use_lacks FROM products) p USING (product_id)
    CROSS JOIN unnest(['materials', 'production', 'transport', 'installation', 'use', 'end_of_life'])
        WITH ORDINALITY AS listed (stage, position)
    LEFT JOIN by_stage b USING (product_id, plant_id, period, stage)
    LEFT JOIN stack k USING (product_id, period, stage)
)

SELECT
    product_id, plant_id, period, impact, stage,
    if(impact = 'climate_change', climate, oxidants) AS value,
    unit,
    if(value IS NULL, NULL, if(impact = 'climate_change', climate_percent, oxidants_percent)) AS coverage_percent
FROM stages
CROSS JOIN (VALUES ('climate_change', 'kgCO2e'), ('photochemical_oxidants', 'kg C2H4e')) AS kinds (impact, unit)
ORDER BY product_id, plant_id, period, impact, position
