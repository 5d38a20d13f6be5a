-- check: unknown_substance gap substance
-- en: Item {item_id}: "{substance}" is no known substance. Use a shipped one, or add it to factors or fuels.
-- zh: 物料 {item_id}：“{substance}”不是已知物质。请改用内置物质，或将其加入排放因子表或燃料表。
SELECT * FROM in_items i
WHERE name_key(substance) NOT IN (SELECT name FROM substance_names) AND item_id IN (SELECT item_id FROM bookings)

-- check: unknown_substance_unused warning substance
-- en: "{substance}" is no known substance. No ledger line uses this item yet.
-- zh: “{substance}”不是已知物质。目前尚无台账记录使用该物料。
SELECT * FROM in_items i
WHERE name_key(substance) NOT IN (SELECT name FROM substance_names)
    AND NOT EXISTS (SELECT 1 FROM bookings b WHERE b.item_id = i.item_id)

-- check: missing_co2_percent gap co2_percent
-- en: Shielding gas {item_id} needs a row in items with its co2_percent (formula 9).
-- zh: 焊接保护气 {item_id} 须在物料表中填写二氧化碳体积百分比（公式 9）。
SELECT * FROM items WHERE kind = 'shielding_gas' AND co2_percent IS NULL AND item_id IN (SELECT item_id FROM bookings)

-- check: co2_percent_fraction warning co2_percent
-- en: This is read as {co2_percent} %. Write 20 % as 20, not 0.2.
-- zh: 该值按 {co2_percent}% 计。20% 请填 20，不要填 0.2。
SELECT * FROM in_items WHERE co2_percent > 0 AND co2_percent <= 1

-- check: steam_by_temperature warning temp_c
-- en: This item is counted as hot water. If it is steam, give enthalpy_kj_kg.
-- zh: 该物料按热水计算。若为蒸汽，请填写蒸汽焓。
SELECT * FROM items WHERE kind = 'heat' AND temp_c > 100 AND enthalpy_kj_kg IS NULL

-- check: half_stock_unit error stock_unit
-- en: stock_unit_equals needs its stock_unit, as 12.5 kg needs 件.
-- zh: 填写库存单位折合时须同时填写库存单位，如“12.5 kg”对应“件”。
-- A stock unit alone is no fault: a factor per piece needs no size, and missing_conversion speaks where one is needed.
SELECT * FROM in_items WHERE stock_unit IS NULL AND stock_unit_equals IS NOT NULL

-- check: impossible_stock_unit error stock_unit_equals
-- en: One {stock_unit} is not {stock_unit_equals}.
-- zh: 1 {stock_unit} 不等于 {stock_unit_equals}。
SELECT i.* FROM in_items i
JOIN ref_units a ON a.unit = i.stock_unit
JOIN ref_units b ON b.unit = split_part(i.stock_unit_equals, ' ', 2) AND b.dimension = a.dimension
WHERE abs(split_part(i.stock_unit_equals, ' ', 1)::DOUBLE * b.scale / a.scale - 1) > 1e-9

-- check: duplicate_key error substance
-- en: This fuel is listed under two of its names.
-- zh: 该燃料以不同名称重复出现。
SELECT f.* FROM in_fuels f JOIN substance_names n ON n.name = name_key(f.substance)
QUALIFY count(DISTINCT f.substance) OVER (PARTITION BY n.substance) > 1

-- check: not_a_fuel error substance
-- en: {substance} is shipped as a substance of kind {kind}, and cannot be a fuel.
-- zh: {substance} 是类型为 {kind} 的内置物质，不能作为燃料。
SELECT f.*, r.kind FROM in_fuels f
JOIN substance_names n ON n.name = name_key(f.substance)
JOIN ref_substances r ON r.substance = n.substance
WHERE r.kind IN ('electricity', 'heat', 'shielding_gas', 'transport', 'gas', 'pollutant')

-- check: implausible_ncv error ncv
-- en: No such fuel has this calorific value in GJ per {unit}. Check the unit: 1 MJ/m3 is 10 GJ/10^4m3, 1,000 kJ/kg is 1 GJ/t.
-- zh: 该燃料的低位发热量（GJ/{unit}）不可能为此值。请核对单位：1 MJ/m3 = 10 GJ/10^4m3，1000 kJ/kg = 1 GJ/t。
SELECT f.* FROM in_fuels f
JOIN substance_names n ON n.name = name_key(f.substance)
LEFT JOIN ref_fuels r ON r.substance = n.substance AND r.unit = f.unit
WHERE f.ncv / r.ncv NOT BETWEEN 1 / 3 AND 3
    -- Hydrogen and butane bound what any fuel holds; blast-furnace gas and sludge, how little.
    OR (f.unit = 't' AND f.ncv NOT BETWEEN 1 AND 150) OR (f.unit = '10^4m3' AND f.ncv NOT BETWEEN 10 AND 1500)
