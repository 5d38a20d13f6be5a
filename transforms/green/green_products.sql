-- result: one row per model, as the green-design assessment sees it | 绿色设计评价对象
-- @applied: Whether the green_products input lists it | 是否已列入绿色设计产品表
-- @in_scope: Whether its pressure is below 3.8 MPa; NULL if that is not given | 额定压力是否小于 3.8 MPa；未填写时为空
-- @period: The year assessed; NULL if it was never finished | 报告期；从未完工时为空
-- @base_period: The year compared with | 基期
-- @fuel_group: The fuel as GB 24500 groups it; NULL if unknown | GB 24500 的燃料分类；无法判断时为空
-- @size: small or large, where GB 24500 tells them apart | GB 24500 的容量档（small 或 large）
-- @hours_per_year: 5,000 for steam, else 3,000 (B.3.2.8) | 年运行小时数：蒸汽 5000，其他 3000（B.3.2.8）
-- @years: Design life, 20 years (B.3.2.8) | 设计寿命，20 年（B.3.2.8）
-- @use_scale: Those hours over the footprint's | 与碳足迹所用总运行小时数之比
WITH assessed AS (
    SELECT
        m.product_id,
        coalesce(any_value(g.period), max(m.period) FILTER (m.period < s.current_year), min(m.period)) AS period,
        list(m.period) AS built_in
    FROM finished_models m
    LEFT JOIN in_green_products g USING (product_id)
    CROSS JOIN settings s
    GROUP BY m.product_id
),

described AS (
    SELECT
        p.product_id,
        g.product_id IS NOT NULL AS applied,
        p.gauge_pressure_mpa < 3.8 AS in_scope,
        a.period,
        coalesce(g.base_period, list_max([year FOR year IN a.built_in IF year < a.period])) AS base_period,
        coalesce(g.fuel_type, CASE
            WHEN p.fuel_class IN ('electric', 'waste_heat') THEN p.fuel
            WHEN p.fuel IN ('anthracite', 'bituminous_coal', 'lignite') THEN 'coal'
            WHEN p.fuel = 'wood_pellets' THEN 'formed_biomass'
            WHEN p.fuel = 'wood_chips' THEN 'loose_biomass'
            WHEN p.fuel = 'diesel' THEN 'light_oil'
            WHEN p.fuel = 'fuel_oil' THEN 'heavy_oil'
            WHEN p.fuel IN ('natural_gas', 'lng') THEN 'natural_gas'
            WHEN p.fuel = 'lpg' THEN 'lpg'
        END) AS fuel_type,
        coalesce(g.furnace, CASE
            WHEN regexp_matches(p.firing_method, '(?i)流化床|fluidi[sz]ed|\bcfb\b') THEN 'fluidised_bed'
            WHEN regexp_matches(p.firing_method, '(?i)层燃|炉排|\bgrate\b') THEN 'grate'
            WHEN regexp_matches(p.firing_method, '(?i)室燃|煤粉|chamber|pulveri[sz]ed') THEN 'chamber'
        END) AS furnace,
        -- The bituminous classes differ only in calorific value, but the shipped default is no design value.
        coalesce(g.coal_class, CASE
            WHEN p.fuel = 'lignite' THEN 'lignite'
            WHEN p.fuel <> 'bituminous_coal' OR p.fuel_ncv IS NULL THEN NULL
            WHEN round(p.ncv_gj_per_unit, 9) > 21 THEN 'bituminous_3'
            WHEN round(p.ncv_gj_per_unit, 9) >= 17.7 THEN 'bituminous_2'
            WHEN round(p.ncv_gj_per_unit, 9) >= 14.4 THEN 'bituminous_1'
            ELSE 'other'
        END) AS coal_class,
        coalesce(g.condensing, if(p.efficiency_percent > 100, 'yes', NULL)) AS condensing,
        if(p.kind = 'steam', 5000, 3000) AS hours_per_year,
        20 AS years,
        g.* EXCLUDE (product_id, period, base_period, fuel_type, furnace, coal_class, condensing)
    FROM products p
    LEFT JOIN in_green_products g USING (product_id)
    LEFT JOIN assessed a ON a.product_id = p.product_id
),

grouped AS (
    SELECT
        d.*,
        CASE
            WHEN d.fuel_type IN ('coal', 'coal_water_slurry') THEN 'coal'
            WHEN p.fuel_class = 'biomass' THEN 'biomass'
            WHEN d.fuel_type IN ('light_oil', 'heavy_oil') THEN 'oil'
            ELSE d.fuel_type
        END AS fuel_group,
        d.hours_per_year * d.years / (p.hours_per_year * p.years) AS use_scale
    FROM described d JOIN products p USING (product_id)
)

SELECT
    g.*,
    CASE if(p.kind = 'steam', p.rated_steam_t_h <= l.small_up_to_t_h, p.rated_power_mw <= l.small_up_to_mw)
        WHEN true THEN 'small' WHEN false THEN 'large'
    END AS size
FROM grouped g
JOIN products p USING (product_id)
LEFT JOIN (SELECT DISTINCT fuel_group, small_up_to_t_h, small_up_to_mw FROM ref_efficiency_limits WHERE size IS NOT NULL) l
    USING (fuel_group)
ORDER BY product_id
