-- result: one row per factor, shipped or own | 排放因子（内置与自有）
-- @origin: shipped or own | 内置或自有
-- @kind: Kind of the substance | 物质类型
-- @series: The series of a shipped electricity factor | 内置电力因子所属系列
-- @unit: Unit of the value | 数值的单位
-- @per_unit: The unit that the factor is per | 因子的分母单位
-- @emitted_t: The value as tonnes per per_unit | 折算为吨的数值
-- @as_co2e: Whether the value is already an equivalent | 数值是否已是二氧化碳当量
-- @licence: Licence of the source | 来源的许可
-- @copies_agreeing: Independent copies in which the value was found | 核对一致的独立副本数
-- @note: What a user of the factor should know | 备注
WITH published AS (
    SELECT * FROM ref_factors
    UNION ALL BY NAME
    SELECT *, 'electricity' AS substance, 'supply' AS process, false AS proxy FROM ref_grid_factors
),

supplied AS (
    SELECT * FROM published
    UNION ALL BY NAME
    SELECT p.* REPLACE (s.substance AS substance, true AS proxy), s.stand_in
    FROM ref_stand_ins s
    JOIN published p ON p.substance = s.stand_in AND p.process = s.process
),

shipped AS (
    SELECT
        *,
        'shipped' AS origin,
        concat_ws('/', substance, process, series, region, technology, year) AS factor_id
    FROM supplied
),

own AS (
    SELECT
        f.* EXCLUDE (kind) REPLACE (
            s.substance AS substance,
            coalesce(f.process, if(coalesce(f.kind, s.kind) = 'waste', 'disposal', 'supply')) AS process,
            coalesce(g.substance, name_key(f.gas)) AS gas,
            nullif(f.region, 'GLO') AS region
        ),
        false AS proxy,
        'own' AS origin,
        place(f.source_file, f.source_sheet, f.source_row) AS factor_id
    FROM in_factors f
    JOIN substance_names n ON n.name = name_key(f.substance)
    JOIN substances s ON s.substance = n.substance
    LEFT JOIN substance_names g ON g.name = name_key(f.gas)
),

merged AS (
    SELECT *, regexp_extract(unit, '^(kg|t|g)(\w*)/(.+)$', ['mass', 'gas', 'per']) AS unit_parts
    FROM (SELECT * FROM shipped UNION ALL BY NAME SELECT * FROM own)
)

SELECT
    f.factor_id, f.origin, f.substance, s.name_en, s.name_zh, s.kind, f.process,
    coalesce(f.gas, nullif(lower(f.unit_parts.gas), ''), 'co2e') AS gas,
    f.series, f.region, f.technology, f.year::INTEGER AS year, f.value, f.unit,
    f.unit_parts.per AS per_unit,
    f.value * u.scale AS emitted_t,
    f.unit_parts.gas = 'CO2e' OR coalesce(f.gas, nullif(lower(f.unit_parts.gas), ''), 'co2e') = 'co2e' AS as_co2e,
    f.proxy, f.stand_in, f.source, f.licence, f.copies_agreeing, f.note, f.source_file, f.source_sheet, f.source_row
FROM merged f
JOIN substances s USING (substance)
LEFT JOIN ref_units u ON u.unit = f.unit_parts.mass
