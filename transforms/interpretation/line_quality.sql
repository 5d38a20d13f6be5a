-- result: one row per kind of line in line_factors: its source of uncertainty, and how uncertain it is | 各类排放行的数据质量
-- @factor_origin: As in line_factors | 同 line_factors
-- @fit_class: As in line_factors | 同 line_factors
-- @activity_measured: As in line_factors | 同 line_factors
-- @factor_age_years: Years between the line and its factor's data | 排放行与因子数据相隔的年数
-- @source: The source of uncertainty: a substance, materials or end_of_life | 不确定度来源：物质、原材料或处置回收
-- @process: What the factor describes: supply, direct, disposal or mine | 因子所描述的过程：供应、直接排放、处置或煤矿瓦斯
-- @factor_part: Lines of one source and part share their factor's error: the process, or all if data_quality has a row | 同一来源、同一部分的因子误差完全相关
-- @activity_percent: Half-width of the activity's 95 % interval, % | 活动数据不确定度，%
-- @activity_from: stated or scores in data_quality, or derived | 活动数据不确定度的依据：填报值、填报评分或推定
-- @factor_percent: Half-width of the factor's 95 % interval, % | 排放因子不确定度，%
-- @factor_from: stated or scores in data_quality, derived, or spread between published values | 因子不确定度的依据：填报值、填报评分、推定或文献差异
-- @derived_scores: If derived, the factor's statistical, temporal, reliability, geographical and technological scores | 推定的因子评分：统计、时间、来源、地理、技术
WITH kinds AS (
    SELECT DISTINCT
        substance, category, factor_origin, factor_tier, proxy, fit_class, abs(year - factor_year) AS factor_age_years,
        activity_measured
    FROM line_factors
    -- These two emit nothing, whatever their amount.
    WHERE counted_as = 'total' AND category NOT IN ('green_power', 'air_pollutant')
),

scored AS (
    SELECT
        k.*,
        k.category IN ('material', 'recycling_credit') AS is_material,
        CASE
            WHEN k.category IN ('combustion', 'shielding_gas', 'released_gas', 'process_co2', 'captured_co2')
                THEN 'direct'
            WHEN k.category IN ('disposal', 'waste') THEN 'disposal'
            WHEN k.category = 'mine_methane' THEN 'mine'
            ELSE 'supply'
        END AS process,
        CASE
            WHEN k.category = 'disposal' AND s.kind IS DISTINCT FROM 'waste' THEN 'end_of_life'
            WHEN is_material AND k.substance NOT IN (SELECT source FROM stated_quality WHERE source IS NOT NULL)
                AND 'materials' IN (SELECT source FROM stated_quality) THEN 'materials'
            ELSE coalesce(k.substance, 'unmapped')
        END AS source,
        CASE
            WHEN k.proxy THEN 'proxy'
            WHEN k.factor_tier = 'primary' OR k.factor_origin = 'standard' THEN 'primary'
            WHEN k.factor_origin = 'supplier' OR process IN ('direct', 'mine') THEN 'specific'
            ELSE 'generic'
        END AS grade,
        CASE grade WHEN 'primary' THEN 5 WHEN 'specific' THEN 4 WHEN 'generic' THEN 3 ELSE 2 END AS reliability,
        reliability AS statistical,
        5 - len(list_filter([3, 6, 10, 15], lambda years: k.factor_age_years >= years)) AS temporal,
        CASE k.fit_class WHEN 2 THEN 3 WHEN 3 THEN 2 ELSE 5 END AS geographical,
        CASE WHEN k.proxy THEN 2 WHEN k.fit_class > 1 THEN 3 WHEN grade = 'generic' THEN 4 ELSE 5 END AS technological
    FROM kinds k
    LEFT JOIN substances s USING (substance)
),

-- A material that has a row for only its activity or its factor takes the other from the row for all materials.
stated AS (
    SELECT k.source, k.is_material, q.applies_to, q.uncertainty_percent, q.quality_from
    FROM (SELECT DISTINCT source, is_material FROM scored) k
    JOIN stated_quality q ON q.source = k.source OR (k.is_material AND q.source = 'materials')
    QUALIFY row_number() OVER (PARTITION BY k.source, k.is_material, q.applies_to ORDER BY q.source = 'materials') = 1
)

SELECT
    k.substance, k.category, k.factor_origin, k.factor_tier, k.proxy, k.fit_class, k.factor_age_years,
    k.activity_measured,
    k.source,
    coalesce(a.uncertainty_percent, 196 * sqrt(counted.log_variance)) AS activity_percent,
    coalesce(a.quality_from, 'derived') AS activity_from,
    k.process,
    if(f.source IS NULL, k.process, 'all') AS factor_part,
    coalesce(f.quality_from, if(k.proxy AND k.category = 'fuel_supply', 'spread', 'derived')) AS factor_from,
    CASE factor_from
        WHEN 'derived' THEN 196 * sqrt(v.log_variance)
        -- Published upstream values of one fuel differ up to ninefold, so the 95 % interval spans that.
        WHEN 'spread' THEN 100 * ln(9) / 2
        ELSE f.uncertainty_percent
    END AS factor_percent,
    if(factor_from = 'derived',
        concat_ws(' ', k.statistical, k.temporal, k.reliability, k.geographical, k.technological), NULL)
        AS derived_scores
FROM scored k
JOIN score_variances v USING (statistical, temporal, reliability, geographical, technological)
JOIN (FROM score_variances WHERE least(statistical, temporal, geographical, technological) = 5) counted
    ON counted.reliability = if(k.activity_measured, 5, 3)
LEFT JOIN stated a ON (a.source, a.is_material, a.applies_to) = (k.source, k.is_material, 'activity')
LEFT JOIN stated f ON (f.source, f.is_material, f.applies_to) = (k.source, k.is_material, 'factor')
