-- result: one row per coal-fired power plant and period, per kWh delivered | 燃煤电力碳足迹
-- @status: complete, or incomplete if a factor is missing or no power was delivered | complete 完整；incomplete 缺因子或无上网电量
-- @delivered_mwh: Electricity delivered to the grid, MWh | 上网电量，MWh
-- @heat_sold_gj: Heat sold, GJ | 供热量，GJ
-- @fuel_gj: Net energy of the year's fuel, without that of construction, GJ | 当年燃料的低位热量（不含建设期），GJ
-- @basis: The declared basis: heat_share, energy, exergy, value or electricity_only | 声明的分配基准
-- @electricity_share: Electricity's part of the site's emissions, 0 to 1 | 电力分摊的比例，0 至 1
-- @site_tco2e: The site's life-cycle emissions before allocation, tCO2e | 分配前的全厂生命周期排放量，tCO2e
-- @tco2e: Electricity's part of them, tCO2e | 电力分摊的排放量，tCO2e
-- @kgco2e_per_kwh: The footprint, kgCO2e/kWh | 碳足迹，kgCO2e/kWh
-- @supply_kgco2e_per_kwh: Of that, supply | 原辅料获取阶段
-- @transport_kgco2e_per_kwh: Of that, transport | 运输阶段
-- @operation_kgco2e_per_kwh: Of that, operation | 运行发电阶段
-- @waste_kgco2e_per_kwh: Of that, waste treatment | 废物处置阶段
-- @supply_percent: Share of supply (formula 6), % | 原辅料获取阶段占比（公式 6），%
-- @transport_percent: Share of transport, % | 运输阶段占比，%
-- @operation_percent: Share of operation, % | 运行发电阶段占比，%
-- @waste_percent: Share of waste treatment, % | 废物处置阶段占比，%
-- @captured_kgco2e_per_kwh: Captured CO2, negative and inside the footprint | 捕集封存的 CO2（负值，已计入碳足迹）
-- @biogenic_kgco2e_per_kwh: CO2 from co-fired biomass, outside the footprint | 掺烧生物质的 CO2，不计入碳足迹
-- @primary_data_percent: Share of the emissions before capture that rests on primary data, % | 捕集前排放中基于初级数据的比例，%
-- @national_kgco2e_per_kwh: The national life-cycle factor for coal power | 全国燃煤发电碳足迹因子
-- @national_year: Its year: the latest up to the period, else the earliest | 该因子的年份
WITH summed AS (
    SELECT
        plant_id, period,
        strict_sum(site_tco2e) AS site_tco2e,
        strict_sum(tco2e) AS tco2e,
        strict_sum_if(tco2e, stage = 'supply') AS supply,
        strict_sum_if(tco2e, stage = 'transport') AS transport,
        strict_sum_if(tco2e, stage = 'operation') AS operation,
        strict_sum_if(tco2e, stage = 'waste') AS waste,
        strict_sum_if(tco2e, category = 'captured_co2') AS captured,
        strict_sum_if(tco2e, primary_data AND category <> 'captured_co2') AS primary_tco2e,
        strict_sum(site_biogenic_tco2e * share) AS biogenic,
        strict_sum_if(site_amount, category = 'combustion' AND gas = 'co2' AND NOT spread) AS fuel_gj
    FROM power_lines
    GROUP BY ALL
),

years AS (
    SELECT
        plant_id, period, basis,
        sum(amount) FILTER (output = 'electricity') AS delivered_mwh,
        coalesce(sum(amount) FILTER (output = 'heat'), 0) AS heat_sold_gj,
        sum(share) FILTER (output = 'electricity') AS electricity_share
    FROM power_shares
    WHERE declared
    GROUP BY ALL
),

national AS (
    SELECT y.plant_id, y.period, g.value, g.year::INTEGER AS year
    FROM years y JOIN ref_grid_factors g ON g.series = 'life_cycle' AND g.technology = 'coal'
    QUALIFY row_number() OVER (PARTITION BY y.plant_id, y.period ORDER BY g.year > y.period, abs(g.year - y.period)) = 1
)

SELECT
    plant_id, period,
    if(l.tco2e IS NOT NULL AND y.delivered_mwh > 0, 'complete', 'incomplete') AS status,
    period >= s.current_year AS provisional,
    ratio(l.tco2e, y.delivered_mwh) AS kgco2e_per_kwh,
    ratio(l.supply, y.delivered_mwh) AS supply_kgco2e_per_kwh,
    ratio(l.transport, y.delivered_mwh) AS transport_kgco2e_per_kwh,
    ratio(l.operation, y.delivered_mwh) AS operation_kgco2e_per_kwh,
    ratio(l.waste, y.delivered_mwh) AS waste_kgco2e_per_kwh,
    100 * ratio(l.supply, l.tco2e) AS supply_percent,
    100 * ratio(l.transport, l.tco2e) AS transport_percent,
    100 * ratio(l.operation, l.tco2e) AS operation_percent,
    100 * ratio(l.waste, l.tco2e) AS waste_percent,
    ratio(l.captured, y.delivered_mwh) AS captured_kgco2e_per_kwh,
    ratio(l.biogenic, y.delivered_mwh) AS biogenic_kgco2e_per_kwh,
    100 * ratio(l.primary_tco2e, l.tco2e - l.captured) AS primary_data_percent,
    y.delivered_mwh, y.heat_sold_gj, l.fuel_gj, y.basis, y.electricity_share, l.site_tco2e, l.tco2e,
    n.value AS national_kgco2e_per_kwh, n.year AS national_year
FROM years y
LEFT JOIN summed l USING (plant_id, period)
LEFT JOIN national n USING (plant_id, period)
CROSS JOIN settings s
