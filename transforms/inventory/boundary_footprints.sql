-- result: one row per footprint and boundary, of boilers and power plants alike | 各边界的碳足迹
-- @footprint: The figure, in `unit`; NULL if it is incomplete | 碳足迹数值；不完整时为空
-- @scale: The footprint is this times the tco2e of its emission lines | 排放明细行 tco2e 之和乘以该值即为碳足迹
-- @with_later_stages: Whether the stages use and end_of_life count | 是否计入使用和处置回收阶段
SELECT
    product_id, plant_id, period, 'cradle_to_gate' AS boundary, 'tCO2e' AS unit, cradle_to_gate_tco2e AS footprint,
    1 / units AS scale, false AS with_later_stages
FROM footprints
UNION ALL
SELECT
    product_id, plant_id, period, 'cradle_to_grave', 'kgCO2e/GJ', cradle_to_grave_kgco2e_per_gj,
    ratio(1000, units * heat_gj), true
FROM footprints
UNION ALL
SELECT NULL, plant_id, period, 'cradle_to_gate', 'kgCO2e/kWh', kgco2e_per_kwh, ratio(1, delivered_mwh), false
FROM power_footprints
