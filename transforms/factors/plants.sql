-- result: one row per plant | 工厂
-- @country: Country of the region | 所在国家
-- @grid: Regional grid of the province | 所属区域电网
-- @electricity_series: The shipped series that serves it | 所用的内置电力因子系列
SELECT
    p.plant_id,
    p.name,
    coalesce(p.name_en, p.name, p.plant_id) AS name_en,
    coalesce(p.name, p.name_en, p.plant_id) AS name_zh,
    p.region,
    split_part(p.region, '-', 1) AS country,
    r.grid,
    coalesce(p.kind, 'boiler_works') AS kind,
    CASE WHEN p.kind = 'coal_power' THEN 'life_cycle' ELSE s.electricity_series END AS electricity_series,
    p.* EXCLUDE (plant_id, name, name_en, region, kind)
FROM in_plants p
CROSS JOIN settings s
LEFT JOIN ref_regions r USING (region)
