-- result: one row per power plant, period and declared omission, against clause 6.2.4 | 电厂取舍准则核对
-- @kind: What is omitted; process for a row of the table omissions | 取舍项类型；omissions 表中的行按单元过程处理
-- @reason: Why it is left out | 排除理由
-- @mass_t: Its mass, t a year | 质量，t/年
-- @estimate_tco2e: Its estimate, tCO2e a year for the whole site | 估算排放量，全厂 tCO2e/年
-- @hazardous: As declared; for a row of omissions, whether it names a known hazardous substance | 是否有毒有害；omissions 表中的行按名称判断
-- @percent: Its part of the site's life-cycle emissions, omissions included, % | 占全厂生命周期排放（含取舍项）的比例，%
-- @together_percent: All omissions together, without infrastructure, % | 取舍项合计比例（不含基础设施），%
-- @mass_percent: An auxiliary's part of the fuel, or a solid waste's part of all solid waste, % | 辅料占原料、或固废占固废总量的质量比例，%
-- @broken_rule: The first letter of clause 6.2.4 that it breaks | 所违反的 6.2.4 条款
-- @within_rules: Whether it breaks none; NULL if a total that it needs is unknown | 是否满足取舍准则；无法判断时为空
WITH declared AS (
    FROM in_power_omissions
    UNION ALL BY NAME
    SELECT
        * EXCLUDE (product_id), 'process' AS kind,
        regexp_matches(
            regexp_replace(lower(description), 'non[- ]?(hazardous|toxic)|非危险|无毒无害|无毒|聚氨酯|硫酸钙', '', 'g'),
            'hazardous|toxic|ammonia|hydrazine|hydrochloric|sul(ph|f)uric|sodium[ _]hydroxide|caustic|mercury|asbestos'
            || '|catalyst|(waste|used|spent) (\w+ )?oil|lead.acid|有毒|有害|危险|危废|氨|盐酸|硫酸|烧碱|液碱|氢氧化钠|汞|石棉'
            || '|催化剂|废\S{0,3}油|铅酸'
        ) AS hazardous
    FROM in_omissions WHERE product_id IS NULL
),

measured AS (
    SELECT
        f.plant_id, f.period, o.stage, o.kind, o.description, o.reason, o.mass_t, o.estimate_tco2e,
        coalesce(o.hazardous, false) AS hazardous,
        100 * ratio(o.estimate_tco2e, f.site_tco2e + sum(o.estimate_tco2e) OVER site) AS percent,
        100 * ratio(
            sum(if(o.kind = 'infrastructure', 0, o.estimate_tco2e)) OVER site, f.site_tco2e + sum(o.estimate_tco2e) OVER site
        ) AS together_percent,
        100 * CASE o.kind
            WHEN 'auxiliary' THEN ratio(o.mass_t, b.fuel_t)
            WHEN 'solid_waste' THEN ratio(o.mass_t, b.waste_t + sum(o.mass_t) FILTER (o.kind = 'solid_waste') OVER site)
        END AS mass_percent,
        o.source_file, o.source_sheet, o.source_row
    FROM power_footprints f
    JOIN power_balances b USING (plant_id, period)
    JOIN declared o ON o.plant_id = f.plant_id AND coalesce(o.period, f.period) = f.period
    WINDOW site AS (PARTITION BY f.plant_id, f.period)
)

SELECT
    *,
    CASE
        WHEN hazardous THEN 'h'
        WHEN kind = 'energy' THEN 'a'
        WHEN kind = 'raw_material' THEN 'b'
        WHEN kind = 'emission' THEN 'd'
        WHEN kind = 'auxiliary' AND mass_percent >= 0.1 - 1e-9 THEN 'c'
        WHEN kind = 'solid_waste' AND mass_percent >= 1 - 1e-9 THEN 'e'
        WHEN kind <> 'infrastructure' AND (percent >= 1 - 1e-9 OR together_percent > 5 + 1e-9) THEN 'f'
    END AS broken_rule,
    CASE
        WHEN broken_rule IS NOT NULL THEN false
        WHEN kind = 'infrastructure' OR (percent IS NOT NULL AND (kind = 'process' OR mass_percent IS NOT NULL)) THEN true
    END AS within_rules
FROM measured
