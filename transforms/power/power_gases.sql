-- result: one row per power plant, period and gas, per kWh delivered (formulas 1 and 5) | 燃煤电力温室气体清单
-- @gwp: Its GWP100; NULL for co2e | 全球变暖潜势；co2e 为空
-- @direct_kg_per_kwh: Released at the plant, net of capture, kg/kWh | 电厂直接排放（已扣除捕集量），kg/kWh
-- @indirect_kg_per_kwh: Released upstream and in treating waste, kg/kWh | 上游及废物处理环节的排放，kg/kWh
-- @kg_per_kwh: Both together; NULL for co2e, which is no single gas | 累积量，kg/kWh；co2e 为空
-- @kgco2e_per_kwh: Its part of the footprint, kgCO2e/kWh | 对碳足迹的贡献，kgCO2e/kWh
WITH lines AS (
    SELECT
        plant_id, period, tco2e,
        if(starts_with(gas, 'ch4'), 'ch4', coalesce(gas, 'co2e')) AS gas,
        if(gas = 'co2e', NULL, gwp) AS gwp,
        category IN ('combustion', 'released_gas', 'shielding_gas', 'process_co2', 'captured_co2')
            AND stage IN ('operation', 'waste') AS direct
    FROM power_lines
    WHERE counted_as = 'total' AND category NOT IN ('air_pollutant', 'green_power')
)

SELECT
    plant_id, period, l.gas, l.gwp,
    ratio(strict_sum_if(l.tco2e, l.direct) / l.gwp, f.delivered_mwh) AS direct_kg_per_kwh,
    ratio(strict_sum_if(l.tco2e, NOT l.direct) / l.gwp, f.delivered_mwh) AS indirect_kg_per_kwh,
    direct_kg_per_kwh + indirect_kg_per_kwh AS kg_per_kwh,
    ratio(strict_sum(l.tco2e), f.delivered_mwh) AS kgco2e_per_kwh
FROM lines l JOIN power_footprints f USING (plant_id, period)
GROUP BY plant_id, period, l.gas, l.gwp, f.delivered_mwh
