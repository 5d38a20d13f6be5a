-- check: missing_basis error
-- en: The allocation basis is {basis}, but this order has no positive {source_column}.
-- zh: 分配基准为 {basis}，但该订单的 {source_column} 未填写或不是正数。
SELECT
    w.*,
    w.order_id AS shown,
    CASE basis WHEN 'mass' THEN 'mass_t' WHEN 'value' THEN 'order_value' WHEN 'custom' THEN 'custom_weight' ELSE basis END
        AS source_column
FROM plant_weights w
SEMI JOIN pools USING (plant_id, period, basis)
WHERE coalesce(weight, 0) <= 0 AND basis <> 'units'

-- check: bill_unit error unit
-- en: Item {item_id} cannot be converted between {unit} and {other_unit}, so its material balance cannot be drawn. Give it a stock unit.
-- zh: 物料 {item_id} 无法在 {unit} 与 {other_unit} 之间换算，不能做物料平衡。请填写库存单位及折合量。
WITH priced AS (SELECT booking_id FROM ledger_rates GROUP BY ALL HAVING count(factor_tco2e_per_unit) = count(*)),
unconverted AS (
    SELECT b.source_file, b.source_sheet, b.source_row, b.item_id, b.unit, b.balance_unit AS other_unit, o.plant_id, o.period
    FROM bill_lines b JOIN billed_orders o USING (product_id)
    WHERE b.amount IS NULL AND b.quantity IS NOT NULL AND b.unit IS NOT NULL
    UNION
    SELECT b.source_file, b.source_sheet, b.source_row, b.item_id, b.unit, k.amount_unit, o.plant_id, o.period
    FROM (FROM balance_bookings SEMI JOIN priced USING (booking_id) WHERE ratio IS NULL) k
    JOIN activity a USING (booking_id)
    JOIN billed_orders o USING (order_id)
    JOIN bill_lines b ON b.product_id = o.product_id AND b.item_id = k.item_id
)
-- Only what would enter the weights of a pool needs converting.
SELECT DISTINCT * EXCLUDE (plant_id, period) FROM unconverted SEMI JOIN shared_pools USING (plant_id, period, item_id)

-- check: bill_item_unknown warning item_id
-- en: Item {item_id} is neither in the items table nor a substance, so this row steers no allocation.
-- zh: 物料 {item_id} 不在物料表中，也不是物质名称，该行不参与分配。
SELECT source_file, source_sheet, source_row, item_id FROM in_bom
WHERE item_id IN (SELECT item_id FROM items WHERE substance IS NULL AND source_file IS NULL)

-- check: bill_mismatch warning
-- en: Plant {plant_id}, {period}: {pooled} {balance_unit} of item {item_id} were issued without an order, but the bills leave {open} {balance_unit} open.
-- zh: 工厂 {plant_id}，{period} 年：物料 {item_id} 的公共领用量为 {pooled} {balance_unit}，而物料清单的未领量为 {open} {balance_unit}。
WITH pooled AS (
    SELECT p.plant_id, p.period, p.item_id, b.balance_unit, strict_sum(a.amount * b.ratio) AS amount
    FROM pools p JOIN balance_bookings b USING (pool_id) JOIN activity a USING (booking_id)
    WHERE p.basis = 'bom' AND a.order_id IS NULL
    GROUP BY ALL
)
SELECT plant_id, period, item_id, item_id AS shown, balance_unit, figure(amount) AS pooled, figure(weight) AS open
FROM pooled JOIN (SELECT plant_id, period, item_id, sum(weight) AS weight FROM bom_weights GROUP BY ALL) USING (plant_id, period, item_id)
WHERE amount / weight NOT BETWEEN 2 / 3 AND 1.5

-- check: unallocated_pool warning
-- en: Plant {plant_id}, {period}: {pool_count} pools ({total} tCO2e) stay unallocated, as no order was finished or has hours in that year.
-- zh: 工厂 {plant_id}，{period} 年：当年没有完工订单或工时记录，{pool_count} 项公共消耗（{total} tCO2e）未分配。
SELECT plant_id, period, count(*) AS pool_count, coalesce(figure(strict_sum(tco2e)), '?') AS total
FROM pools WHERE key_id IS NULL GROUP BY ALL

-- check: work_in_progress warning
-- en: Plant {plant_id}, {period}: {percent} % of direct materials went to orders not finished that year, yet the finished ones carry the shared energy. The work_hours table would share it fairly.
-- zh: 工厂 {plant_id}，{period} 年：{percent}% 的直接材料用于当年未完工的订单，而公共能耗全部由完工订单承担。建议提供工时表（work_hours）。
SELECT
    r.plant_id, r.year AS period,
    round(100 * ratio(sum(materials_tco2e) FILTER (o.period IS DISTINCT FROM r.year), sum(materials_tco2e)), 1) AS percent
FROM order_years r JOIN orders o USING (order_id)
SEMI JOIN (FROM pools WHERE basis NOT IN ('bom', 'work_hours')) p ON p.plant_id = r.plant_id AND p.period = r.year
GROUP BY r.plant_id, r.year
HAVING percent > 10
