-- result: one row per boiler model, with defaults, enthalpies and formulas 12 to 14 worked out | 产品及其使用阶段参数
-- @fuel: Key of the fuel, electricity or waste_heat | 燃料代码，或 electricity、waste_heat
-- @fuel_class: fossil, biomass, electric or waste_heat | 化石燃料、生物质、电或余热
-- @fuel_unit: Unit of the fuel | 燃料的计量单位
-- @ncv_gj_per_unit: Calorific value used, GJ per fuel_unit | 采用的低位发热量，GJ/燃料单位
-- @fuel_amount: Cm, lifetime fuel in fuel_unit | 燃料消耗量 Cm
-- @input_gj: Lifetime energy input, 100 Q / efficiency | 生命周期输入能量，GJ
-- @auxiliary_mwh: Lifetime auxiliary energy | 辅机耗电量，MWh
-- @by_total_intensity: Whether formula 10 applies | 是否采用公式 10
-- @use_lacks: Columns without which there is no use stage; NULL if none is missing | 计算使用阶段尚缺的列
WITH described AS (
    SELECT
        p.* REPLACE (
            CASE WHEN name_key(p.fuel) IN ('waste_heat', '余热') THEN 'waste_heat' ELSE coalesce(n.substance, p.fuel) END AS fuel,
            coalesce(p.name_en, p.name, p.product_id) AS name_en,
            coalesce(p.load_percent, 70) AS load_percent,
            coalesce(p.hours_per_year, 4000) AS hours_per_year,
            coalesce(p.years, 20) AS years,
            coalesce(p.steam_enthalpy_kj_kg, s.steam_kj_kg) AS steam_enthalpy_kj_kg,
            coalesce(p.feedwater_enthalpy_kj_kg, s.feedwater_kj_kg) AS feedwater_enthalpy_kj_kg
        ),
        coalesce(p.name, p.name_en, p.product_id) AS name_zh
    FROM in_products p
    LEFT JOIN substance_names n ON n.name = name_key(p.fuel)
    LEFT JOIN steam_states s USING (product_id)
),

rated AS (
    SELECT
        p.*,
        CASE
            WHEN p.fuel = 'waste_heat' THEN 'waste_heat'
            WHEN p.fuel = 'electricity' THEN 'electric'
            WHEN f.biomass THEN 'biomass'
            WHEN NOT f.biomass THEN 'fossil'
        END AS fuel_class,
        f.unit AS fuel_unit,
        if(p.fuel_ncv IS NULL, f.ncv, p.fuel_ncv * if(p.ncv_unit IS NULL, 1, c.scale)) AS ncv_gj_per_unit,
        p.load_percent / 100 * p.hours_per_year * p.years * CASE p.kind
            WHEN 'steam' THEN p.rated_steam_t_h * (p.steam_enthalpy_kj_kg - p.feedwater_enthalpy_kj_kg) / 1000
            ELSE 3.6 * p.rated_power_mw
        END AS heat_gj
    FROM described p
    LEFT JOIN fuels f ON f.substance = p.fuel
    LEFT JOIN calorific_scales c ON c.ncv_unit = p.ncv_unit AND c.fuel_unit = f.unit
)

SELECT
    *,
    100 * ratio(heat_gj, efficiency_percent) AS input_gj,
    ratio(input_gj, ncv_gj_per_unit) AS fuel_amount,
    auxiliary_kw * hours_per_year * years / 1000 AS auxiliary_mwh,
    hours_per_year = 4000 AND years = 20 AS standard_conditions,
    intensity_kgco2e_per_gj IS NOT NULL AND fuel_class IN ('fossil', 'electric') AS by_total_intensity,
    nullif(concat_ws(', ',
        if(kind = 'steam' AND rated_steam_t_h IS NULL, 'rated_steam_t_h', NULL),
        if(kind <> 'steam' AND rated_power_mw IS NULL, 'rated_power_mw', NULL),
        if(kind = 'steam' AND steam_enthalpy_kj_kg IS NULL, 'gauge_pressure_mpa / steam_enthalpy_kj_kg', NULL),
        if(kind = 'steam' AND feedwater_enthalpy_kj_kg IS NULL, 'inlet_temp_c + gauge_pressure_mpa / feedwater_enthalpy_kj_kg', NULL),
        if(efficiency_percent IS NULL AND fuel_class <> 'waste_heat' AND NOT (fuel_class = 'electric' AND by_total_intensity),
            'efficiency_percent', NULL),
        if(fuel_class = 'waste_heat' AND auxiliary_kw IS NULL, 'auxiliary_kw', NULL)
    ), '') AS use_lacks
FROM rated
