-- result: one row per coal-fired power plant and period, per kWh delivered | 燃煤电力碳足迹
-- @delivered_mwh: Electricity delivered to the grid, MWh | 上网电量，MWh
-- @kgco2e_per_kwh: The footprint, kgCO2e/kWh | 碳足迹，kgCO2e/kWh
-- @supply_kgco2e_per_kwh: Of that, supply | 原辅料获取阶段
-- @transport_kgco2e_per_kwh: Of that, transport | 运输阶段
-- @operation_kgco2e_per_kwh: Of that, operation | 运行发电阶段
-- @waste_kgco2e_per_kwh: Of that, waste treatment | 废物处置阶段
SELECT
    o.plant_id, o.period, o.delivered_mwh,
    ratio(strict_sum(l.tco2e), o.delivered_mwh) AS kgco2e_per_kwh,
    ratio(strict_sum_if(l.tco2e, l.stage = 'supply'), o.delivered_mwh) AS supply_kgco2e_per_kwh,
    ratio(strict_sum_if(l.tco2e, l.stage = 'transport'), o.delivered_mwh) AS transport_kgco2e_per_kwh,
    ratio(strict_sum_if(l.tco2e, l.stage = 'operation'), o.delivered_mwh) AS operation_kgco2e_per_kwh,
    ratio(strict_sum_if(l.tco2e, l.stage = 'waste'), o.delivered_mwh) AS waste_kgco2e_per_kwh
FROM power_output o
LEFT JOIN (FROM emission_lines WHERE order_id IS NULL) l USING (plant_id, period)
GROUP BY o.plant_id, o.period, o.delivered_mwh
