-- result: one row per fuel: Annex B.1, the IPCC's solid biomass, and the workspace's own | 燃料参数
-- @unit: The unit that the calorific value refers to | 发热量对应的计量单位
-- @ncv: Net calorific value, GJ per unit | 低位发热量，GJ/单位
-- @tco2_per_gj: Formula 6 per GJ | 每 GJ 的燃烧排放因子（公式 6）
-- @tco2_per_unit: EF′ of formula 6, tCO2 per unit | 燃烧排放因子 EF′（公式 6），tCO2/单位
-- @ch4_power_kg_per_tj: CH4 from combustion in a power plant, kg/TJ | 电厂燃烧的 CH4 排放因子，kg/TJ
-- @n2o_power_kg_per_tj: N2O from combustion in a power plant, kg/TJ | 电厂燃烧的 N2O 排放因子，kg/TJ
-- @density_kg_per_m3: Default density, for litres without a stock unit | 缺省密度，用于未设库存单位的体积量
-- @density_source: Citation of the density | 密度来源
-- @origin: shipped or own | 内置或自有
-- @source: Citation of the CO2 parameters | CO2 参数来源
-- @gases_source: Citation of the CH4 and N2O factors | CH4、N2O 因子来源
WITH own AS (
    SELECT
        f.* EXCLUDE (source_file, source_sheet, source_row) REPLACE (n.substance AS substance),
        f.ch4_kg_per_tj AS ch4_power_kg_per_tj,
        f.n2o_kg_per_tj AS n2o_power_kg_per_tj,
        r.density_kg_per_m3,
        r.density_source,
        'own' AS origin,
        place(f.source_file, f.source_sheet, f.source_row) AS source,
        place(f.source_file, f.source_sheet, f.source_row) AS gases_source
    FROM in_fuels f
    JOIN substance_names n ON n.name = name_key(f.substance)
    LEFT JOIN ref_fuels r ON r.substance = n.substance
),

merged AS (
    SELECT * FROM own
    UNION ALL BY NAME
    SELECT *, 'shipped' AS origin FROM ref_fuels ANTI JOIN own USING (substance)
)

SELECT
    *,
    carbon_tc_per_gj * oxidation_percent / 100 * 44 / 12 AS tco2_per_gj,
    ncv * tco2_per_gj AS tco2_per_unit
FROM merged
