-- check: no_plants error
-- en: The plants table is missing or empty.
-- zh: 缺少工厂表，或表中没有数据。
SELECT 'plants.csv' AS source_file WHERE NOT EXISTS (FROM in_plants)

-- check: no_ledger error
-- en: The ledger table is missing or empty.
-- zh: 缺少台账表，或表中没有数据。
SELECT 'ledger.csv' AS source_file WHERE NOT EXISTS (FROM in_ledger)

-- check: unknown_plant error plant_id
-- en: Plant {plant_id} is not in the plants table.
-- zh: 工厂表中没有工厂 {plant_id}。
SELECT * FROM (
    SELECT plant_id, source_file, source_sheet, source_row FROM in_ledger
    UNION ALL SELECT plant_id, source_file, source_sheet, source_row FROM in_transport
    UNION ALL SELECT plant_id, source_file, source_sheet, source_row FROM in_orders
    UNION ALL SELECT plant_id, source_file, source_sheet, source_row FROM in_omissions
) ANTI JOIN in_plants USING (plant_id)
WHERE plant_id IS NOT NULL AND EXISTS (FROM in_plants)

-- check: unknown_order error order_id
-- en: This order is not in the orders table. Add it; without a completion date it is work in progress.
-- zh: 订单表中没有该订单。请补充；不填完工日期即为在制订单。
SELECT * EXCLUDE (order_id), order_id AS shown FROM (
    SELECT order_id, source_file, source_sheet, source_row FROM in_ledger
    UNION ALL SELECT order_id, source_file, source_sheet, source_row FROM in_transport
    UNION ALL SELECT order_id, source_file, source_sheet, source_row FROM in_work_hours
) ANTI JOIN in_orders USING (order_id)
WHERE order_id IS NOT NULL

-- check: other_plants_order warning order_id
-- en: This line of plant {booked_at} is booked to order {order_id} of plant {plant_id}, and follows that order.
-- zh: 工厂 {booked_at} 的该记录计入了工厂 {plant_id} 的订单 {order_id}。
WITH strays AS MATERIALIZED (
    SELECT DISTINCT b.plant_id AS booked_at, order_id, o.plant_id, o.product_id, o.period
    FROM order_years b JOIN orders o USING (order_id)
    WHERE b.plant_id <> o.plant_id
)
SELECT l.source_file, l.source_sheet, l.source_row, o.*
FROM ledger l JOIN strays o ON o.booked_at = l.plant_id AND o.order_id = l.order_id

-- check: unmapped_item gap item_id
-- en: Item {item_id} has no substance. Give it a row in the items table.
-- zh: 物料 {item_id} 没有对应的物质，请在物料表中补充。
SELECT source_file, source_sheet, source_row, item_id FROM in_ledger
WHERE item_id IN (SELECT item_id FROM items WHERE substance IS NULL AND source_file IS NULL)

-- check: unknown_mode gap mode
-- en: {mode} is no transport mode. Use a shipped one such as truck_diesel_30t, or add a factor of kind transport.
-- zh: {mode} 不是已知的运输方式。请改用内置方式（如 重型柴油货车(30t)），或补充类型为“运输”的因子。
SELECT t.source_file, t.source_sheet, t.source_row, t.mode
FROM in_transport t JOIN item_names n ON n.written_id = t.mode JOIN items i ON i.item_id = n.item_id
WHERE i.kind IS DISTINCT FROM 'transport'

-- check: missing_factor gap item_id
-- en: There is no {process} factor for {substance}. Add one to the factors table{hint}.
-- zh: 缺少 {substance} 的排放因子（{process}），请在排放因子表中补充{hint_zh}。
SELECT
    e.source_file, e.source_sheet, e.source_row, b.item_id, b.substance, b.process,
    if(b.kind = 'electricity', ', or choose an electricity.series that covers the plant''s region', '') AS hint,
    if(b.kind = 'electricity', '，或改用覆盖该厂所在地区的 electricity.series', '') AS hint_zh
FROM bookings b JOIN booked_rows e USING (booking_id)
WHERE b.booking_id IN (SELECT booking_id FROM ledger_rates WHERE factor_origin IS NULL)
    AND b.kind IS NOT NULL AND b.plant_kind IS NOT NULL

-- check: missing_conversion gap unit
-- en: Item {item_id} cannot be converted from {amount_unit} to {per_unit}. Correct the unit, or give the item a stock unit{hint}.
-- zh: 物料 {item_id} 无法从 {amount_unit} 换算为 {per_unit}。请更正单位，或在物料表中填写库存单位及折合量{hint_zh}。
WITH stuck AS (
    SELECT b.booking_id, b.item_id, b.amount_unit, b.kind, min(r.per_unit) AS per_unit
    FROM ledger_rates r JOIN bookings b USING (booking_id) JOIN items i ON i.item_id = b.item_id
    WHERE r.factor_tco2e_per_unit IS NULL AND r.factor_origin IS NOT NULL AND b.source_table = 'ledger'
        AND NOT EXISTS (
            FROM unit_conversions c WHERE (c.item_id, c.from_unit, c.to_unit) = (b.item_id, b.amount_unit, r.per_unit)
        )
    GROUP BY ALL
)
SELECT
    l.source_file, l.source_sheet, l.source_row, l.unit, s.item_id, s.amount_unit, s.per_unit,
    if(s.kind = 'heat', ', an enthalpy or a temperature', '') AS hint,
    if(s.kind = 'heat', '，或蒸汽焓、热水温度', '') AS hint_zh
FROM stuck s JOIN ledger l USING (booking_id)
WHERE s.per_unit IS NOT NULL

-- check: missing_conversion gap unit
-- en: A transport factor must be per tonne-kilometre, such as kgCO2e/tkm.
-- zh: 运输因子须以吨公里计，如 kgCO2e/tkm。
SELECT * FROM factors
WHERE kind = 'transport' AND per_unit <> 'tkm'
    AND factor_id IN (SELECT factor_id FROM ledger_rates WHERE factor_tco2e_per_unit IS NULL)

-- check: default_density note
-- en: Item {item_id} is converted at the default density of {density} kg/m3 ({density_source}). A stock unit would replace it.
-- zh: 物料 {item_id} 按缺省密度 {density} kg/m3 换算（{density_source}）。可用库存单位折合量取代。
SELECT item_id, item_id AS shown, substance, figure(f.density_kg_per_m3) AS density, f.density_source
FROM items JOIN fuels f USING (substance)
WHERE item_id IN (SELECT item_id FROM entry_kinds WHERE by_density)

-- check: implausible_ncv error ncv
-- en: This is over three times above or below the default of {substance}, {default_ncv} GJ/{fuel_unit}. Give its ncv_unit, such as MJ/m3 or kJ/kg.
-- zh: 该值与 {substance} 的缺省值 {default_ncv} GJ/{fuel_unit} 相差三倍以上。请填写热值单位，如 MJ/m3、kJ/kg。
SELECT l.source_file, l.source_sheet, l.source_row, l.ncv, f.substance, figure(f.ncv) AS default_ncv, f.unit AS fuel_unit
FROM ledger l
JOIN bookings b USING (booking_id)
JOIN fuels f USING (substance)
LEFT JOIN calorific_scales s ON s.ncv_unit = l.ncv_unit AND s.fuel_unit = f.unit
WHERE l.ncv > 0 AND l.ncv * if(l.ncv_unit IS NULL, 1, s.scale) / f.ncv NOT BETWEEN 1 / 3 AND 3

-- check: wrong_ncv_unit error ncv_unit
-- en: This unit does not fit the fuel, which is measured in {amount_unit}.
-- zh: 该热值单位与燃料的计量单位 {amount_unit} 不符。
SELECT l.source_file, l.source_sheet, l.source_row, l.ncv_unit, l.amount_unit
FROM ledger l
SEMI JOIN (FROM entry_kinds WHERE ncv_scale IS NULL AND ncv_measured AND default_ncv IS NOT NULL) k USING (booking_id, ncv_unit)

-- check: unused_ncv warning ncv
-- en: Item {item_id} is no fuel, so its calorific value is not used.
-- zh: 物料 {item_id} 不是燃料，其发热量未被使用。
SELECT source_file, source_sheet, source_row, ncv, item_id FROM ledger
WHERE booking_id IN (SELECT booking_id FROM bookings WHERE ncv_measured AND kind <> 'fuel')

-- check: bad_green_quantity error green_quantity
-- en: The green part must lie between 0 and the quantity, on a line of electricity.
-- zh: 绿电量应介于 0 与数量之间，且只能填在电力记录上。
SELECT l.source_file, l.source_sheet, l.source_row, l.green_quantity
FROM ledger l JOIN bookings b USING (booking_id)
WHERE b.has_green AND l.green_quantity <> 0
    AND (b.kind <> 'electricity' OR l.green_quantity NOT BETWEEN least(l.quantity, 0) AND greatest(l.quantity, 0))

-- check: wrong_stage error stage
-- en: A boiler works may name the stages installation and use; a power plant supply, transport, operation and waste.
-- zh: 锅炉厂的阶段只能填“安装”或“使用”；电厂只能填原辅料获取、运输、运行发电或废物处置。
SELECT source_file, source_sheet, source_row, stage FROM ledger
WHERE booking_id IN (
    SELECT booking_id FROM bookings WHERE (ledger_stage IN ('installation', 'use')) <> (plant_kind = 'boiler_works')
)

-- check: unused_service_years warning service_years
-- en: Only a power plant spreads a line over service years. This line counts in full.
-- zh: 仅电厂按使用年限分摊，该记录全额计入。
SELECT e.source_file, e.source_sheet, e.source_row, b.service_years
FROM bookings b JOIN booked_rows e USING (booking_id)
WHERE b.service_years > 1 AND b.plant_kind = 'boiler_works'

-- check: gases_excluded note
-- en: {substance} has no combustion factor for CH4 or for N2O, so that gas is excluded.
-- zh: {substance} 缺少 CH4 或 N2O 的燃烧排放因子，相应气体未纳入核算。
SELECT DISTINCT f.substance, f.substance AS shown
FROM fuels f
JOIN (SELECT substance, plant_kind FROM bookings UNION SELECT fuel, 'boiler_works' FROM products) u USING (substance)
CROSS JOIN settings s
WHERE (f.ch4_kg_per_tj IS NULL OR f.n2o_kg_per_tj IS NULL) AND (s.combustion_include_ch4_n2o OR u.plant_kind = 'coal_power')
