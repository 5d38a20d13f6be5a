-- check: power_line_with_order error order_id
-- en: A power plant's line cannot be booked to an order. To pass its power on, name the plant as supplier_id on the boiler works' line.
-- zh: 电厂的记录不能计入订单。如需向锅炉厂供电，请在锅炉厂的电力记录中将供应商编号填为该电厂。
SELECT source_file, source_sheet, source_row, order_id AS shown FROM power_rows WHERE order_id IS NOT NULL

-- check: capture_at_works error item_id
-- en: Only a power plant deducts captured CO2.
-- zh: 仅电厂可扣除捕集封存的 CO2。
SELECT source_file, source_sheet, source_row, item_id FROM ledger
WHERE booking_id IN (SELECT booking_id FROM bookings WHERE kind = 'captured_co2' AND plant_kind = 'boiler_works')

-- check: impossible_capture error quantity
-- en: Power plant {plant_id}, {period}: {captured} t of CO2 are captured, of {arising} t that arise. Book capture as a positive quantity, and no more than arises.
-- zh: 电厂 {plant_id}，{period} 年：捕集 CO2 {captured} t，而产生量为 {arising} t。捕集量应填正数，且不得超过产生量。
WITH totals AS (
    SELECT
        plant_id, period,
        sum(site_amount) FILTER (category = 'captured_co2') AS captured_t,
        strict_sum_if(site_tco2e + site_biogenic_tco2e, category IN ('combustion', 'process_co2', 'released_gas')) AS arising_t,
        min(first_row) FILTER (category = 'captured_co2') AS earliest
    FROM power_lines JOIN power_bookings USING (booking_id)
    WHERE gas = 'co2'
    GROUP BY ALL
)
SELECT
    plant_id, period, printf('%.0f', captured_t) AS captured, printf('%.0f', arising_t) AS arising,
    earliest.file AS source_file, earliest.sheet AS source_sheet, earliest.row AS source_row
FROM totals WHERE captured_t < 0 OR captured_t > arising_t

-- check: duplicate_key error item_id
-- en: Another row has the same item, supplier and year. Keep one.
-- zh: 另一行的物料、供应商和年度与此相同，请只保留一行。
SELECT r.* FROM (
    SELECT 'mine' AS origin, item_id, supplier_id, period AS year, source_file, source_sheet, source_row FROM in_coal_mines
    UNION ALL SELECT 'item', item_id, NULL, period, source_file, source_sheet, source_row FROM in_power_items
) r JOIN power_item_names n ON n.written_id = r.item_id
QUALIFY count(*) OVER (PARTITION BY r.origin, n.item_id, r.supplier_id, r.year) > 1

-- check: bad_mine error depth_m
-- en: Give the depth of an underground mine, or both methane volumes. No default is shipped for a surface mine.
-- zh: 请填写井工开采深度，或同时填写开采和矿后甲烷量。露天矿没有内置缺省值。
SELECT * EXCLUDE (period) FROM in_coal_mines
WHERE depth_m IS NULL AND (mining_m3_per_t IS NULL OR post_mining_m3_per_t IS NULL)

-- check: bad_mine error flared_percent
-- en: More methane is used and flared than mining frees.
-- zh: 回收利用率与销毁率之和超过 100%。
SELECT * EXCLUDE (period) FROM in_coal_mines WHERE used_percent + flared_percent > 100 + 1e-9

-- check: bad_reagent error process_tco2_per_t
-- en: Give carbonate_percent or process_tco2_per_t, not both.
-- zh: 碳酸钙含量与过程排放因子只能填一个。
SELECT * EXCLUDE (period) FROM in_power_items WHERE carbonate_percent IS NOT NULL AND process_tco2_per_t IS NOT NULL

-- check: percent_fraction warning
-- en: {source_column} is read as {shown} %. Write 20 % as 20, not 0.2.
-- zh: {source_column} 按 {shown}% 计。20% 请填 20，不要填 0.2。
SELECT source_file, source_sheet, source_row, source_column, figure(typed) AS shown FROM (
    SELECT *, unnest(['used_percent', 'flared_percent']) AS source_column, unnest([used_percent, flared_percent]) AS typed
    FROM in_coal_mines
    UNION ALL BY NAME
    SELECT *, unnest(['ash_percent', 'carbonate_percent']) AS source_column, unnest([ash_percent, carbonate_percent]) AS typed
    FROM in_power_items
) WHERE typed > 0 AND typed < 1

-- check: unused_power_row warning item_id
-- en: This row is not used: no power plant books {item_id} as {role} with this supplier and year.
-- zh: 该行未被使用：没有电厂按此供应商和年度将 {item_id} 作为{role_zh}记账。
SELECT
    r.source_file, r.source_sheet, r.source_row, r.item_id,
    CASE r.kind WHEN 'fuel' THEN 'a fuel' WHEN 'material' THEN 'a material' ELSE 'an item' END AS role,
    CASE r.kind WHEN 'fuel' THEN '燃料' WHEN 'material' THEN '材料' ELSE '物料' END AS role_zh
FROM (
    SELECT *, 'fuel' AS kind FROM in_coal_mines
    UNION ALL BY NAME
    SELECT *, CASE WHEN coalesce(carbonate_percent, process_tco2_per_t) > 0 THEN 'material' END AS kind FROM in_power_items
) r
JOIN power_item_names n ON n.written_id = r.item_id
WHERE NOT EXISTS (
    FROM power_materials b
    WHERE b.item_id = n.item_id AND coalesce(r.kind, b.kind) = b.kind AND coalesce(r.period, b.year) = b.year
        AND (r.supplier_id IS NULL OR r.supplier_id = b.supplier_id)
)

-- check: mine_methane_missing warning
-- en: Power plant {plant_id}, {period}: {item_id} takes a shipped supply factor that may lack mine methane (clause 5.2 b). Add its mine to coal_mines.
-- zh: 电厂 {plant_id}，{period} 年：{item_id} 采用的内置因子可能不含煤矿甲烷（5.2 b）。请在煤矿表中补充其矿井。
SELECT DISTINCT b.plant_id, b.year AS period, b.item_id, b.item_id AS shown
FROM power_materials b JOIN base_rates r USING (booking_id)
WHERE b.family = 'coal' AND b.substance <> 'petroleum_coke' AND b.mine.item_id IS NULL
    AND r.category = 'fuel_supply' AND r.factor_origin = 'shipped'
    AND (b.plant_id, b.year) NOT IN (
        SELECT (plant_id, year) FROM base_rates WHERE category = 'released_gas' AND gas = 'ch4' AND stage = 'supply'
    )

-- check: mine_methane_twice warning item_id
-- en: Power plant {plant_id}, {period}: the own supply factor of {item_id} gives CH4, and this mine's methane is added to it. Make sure that it does not count twice.
-- zh: 电厂 {plant_id}，{period} 年：{item_id} 的自有因子已含 CH4，该矿井的甲烷又另行计入，请确认没有重复计算。
SELECT DISTINCT
    b.plant_id, b.year AS period, b.item_id,
    b.mine.source_file AS source_file, b.mine.source_sheet AS source_sheet, b.mine.source_row AS source_row
FROM power_materials b JOIN base_rates r USING (booking_id)
WHERE b.mine.item_id IS NOT NULL AND r.category = 'fuel_supply' AND starts_with(r.gas, 'ch4')

-- check: process_co2_missing warning
-- en: Power plant {plant_id}, {period}: the CO2 that {item_id} releases in use is not counted. Give its carbonate_percent or process_tco2_per_t in power_items, or book co2 with the stage waste.
-- zh: 电厂 {plant_id}，{period} 年：{item_id} 使用时释放的 CO2 未计入。请在电厂物料表中填写碳酸钙含量或过程排放因子，或按“废物处置”阶段记录二氧化碳。
SELECT DISTINCT plant_id, year AS period, item_id, item_id AS shown FROM power_materials
WHERE substance IN ('limestone', 'urea') AND process_tco2_per_t IS NULL AND coalesce(service_years, 1) = 1
    AND (plant_id, year) NOT IN (SELECT (plant_id, year) FROM power_materials WHERE substance = 'co2' AND ledger_stage = 'waste')

-- check: process_co2_twice warning
-- en: Power plant {plant_id}, {period}: process CO2 is calculated from power_items, and co2 is also booked with the stage waste. Make sure that it does not count twice.
-- zh: 电厂 {plant_id}，{period} 年：过程排放已按电厂物料表计算，台账中又按“废物处置”阶段记录了二氧化碳，请确认没有重复计算。
SELECT plant_id, year AS period FROM power_materials
GROUP BY ALL
HAVING bool_or(process_tco2_per_t > 0) AND bool_or(substance = 'co2' AND ledger_stage = 'waste')
