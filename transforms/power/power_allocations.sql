-- result: one row per power plant, period, basis and output: the declared basis beside the others (clause 6.3 c) | 电力、热力与副产品的分配及各方案对比
-- @basis: heat_share, energy, exergy, value or electricity_only | 分配基准
-- @declared: Whether the footprint uses this basis | 是否为所采用的基准
-- @output: electricity, heat or by_product | 电力、热力或副产品
-- @name: The by-product | 副产品名称
-- @amount: The year's output, in amount_unit | 年产量，单位见 amount_unit
-- @share: The output's part of the site's emissions, 0 to 1; NULL if the basis lacks data | 分摊比例，0 至 1；该基准缺数据时为空
-- @footprint: The output's footprint on this basis, in `unit` | 按该基准得到的碳足迹，单位见 unit
SELECT
    plant_id, period, s.basis, s.declared, s.output, s.name, s.amount, s.amount_unit, s.share,
    f.site_tco2e * s.share AS tco2e,
    ratio(f.site_tco2e * s.share, s.amount) * if(s.output = 'electricity', 1, 1000) AS footprint,
    'kgCO2e/' || if(s.output = 'electricity', 'kWh', s.amount_unit) AS unit
FROM power_shares s JOIN power_footprints f USING (plant_id, period)
