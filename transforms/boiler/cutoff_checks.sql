-- result: one row per footprint and declared omission, against clause 6.3 | 取舍准则核对
-- @reason: Why it is left out | 排除理由
-- @estimate_tco2e: Its estimate, tCO2e per boiler | 估算排放量，tCO2e/台
-- @stage_tco2e: The stage's counted lines plus its omissions, tCO2e per boiler | 该阶段排放量（含取舍项），tCO2e/台
-- @percent: This omission's part of the stage | 该项占本阶段的比例，%
-- @together_percent: All the stage's omissions together | 本阶段取舍项合计比例，%
-- @within_rules: Whether it is at most 1 %, and all together at most 5 %; NULL if the stage is unknown | 是否满足 1% 与 5% 的要求
WITH applied AS (
    SELECT
        f.product_id, f.plant_id, f.period, o.stage, o.description, o.reason, o.estimate_tco2e,
        sum(o.estimate_tco2e) OVER (PARTITION BY f.product_id, f.plant_id, f.period, o.stage) AS omitted_tco2e,
        omitted_tco2e + CASE o.stage
            WHEN 'materials' THEN f.materials_tco2e
            WHEN 'production' THEN f.production_tco2e
            WHEN 'use' THEN f.use_tco2e
            WHEN 'end_of_life' THEN if(f.status = 'complete', coalesce(f.end_of_life_tco2e, 0), NULL)
        END AS stage_tco2e,
        o.source_file, o.source_sheet, o.source_row
    FROM footprints f
    JOIN in_omissions o
        ON o.product_id = f.product_id
        AND coalesce(o.plant_id, f.plant_id) = f.plant_id AND coalesce(o.period, f.period) = f.period
)

SELECT
    * EXCLUDE (omitted_tco2e),
    -- A recycling credit can make the last stage negative.
    if(estimate_tco2e = 0, 0, 100 * ratio(estimate_tco2e, abs(stage_tco2e))) AS percent,
    if(omitted_tco2e = 0, 0, 100 * ratio(omitted_tco2e, abs(stage_tco2e))) AS together_percent,
    percent <= 1 + 1e-9 AND together_percent <= 5 + 1e-9 AS within_rules
FROM applied
