-- check: missing_factor gap substance
-- en: The end of life has no {process} factor per tonne for {substance}. Check the name, or add one to the factors table.
-- zh: 处置回收阶段缺少 {substance} 的每吨排放因子（{process}）。请核对名称，或在排放因子表中补充。
SELECT DISTINCT
    s.source_file, s.source_sheet, s.source_row, s.product_id, s.substance,
    if(r.category = 'disposal', 'disposal', 'supply') AS process
FROM end_of_life_rates r JOIN scrapped_substances s USING (product_id, plant_id, period, substance)
WHERE r.factor_tco2e_per_unit IS NULL AND r.factor_origin IS DISTINCT FROM 'materials'
    AND r.plant_id IN (SELECT plant_id FROM plants)

-- check: recovered_above_handled error recovered_t
-- en: More is recovered than handled. handled_t is all that is dismantled, the recovered part included.
-- zh: 回收量大于处置量。处置量是拆解总量，含回收部分。
SELECT * FROM in_end_of_life WHERE recovered_t > handled_t * (1 + 1e-9)

-- check: recovered_above_consumed warning recovered_t
-- en: Model {product_id} at {plant_id}, {period}: more {substance} is recovered than the {consumed} t that it consumed.
-- zh: 型号 {product_id}（{plant_id}，{period} 年）：{substance} 的回收量大于其消耗量 {consumed} t。
SELECT *, figure(coalesce(consumed_t, 0)) AS consumed FROM scrapped_substances
WHERE recovered_t > coalesce(consumed_t, 0) * (1 + 1e-9)

-- check: no_materials warning order_id
-- en: Order {order_id} is finished but has no material lines, so its footprint is too low.
-- zh: 订单 {order_id} 已完工但没有任何材料记录，其碳足迹偏低。
SELECT o.* FROM orders o JOIN order_totals t USING (order_id) WHERE NOT t.has_materials

-- check: no_production warning order_id
-- en: Order {order_id} is finished but has no production lines, so its footprint is too low.
-- zh: 订单 {order_id} 已完工但没有任何生产阶段记录，其碳足迹偏低。
SELECT o.* FROM orders o JOIN order_totals t USING (order_id) WHERE NOT t.has_production

-- check: negative_stage warning order_id
-- en: Order {order_id} has negative emissions in materials or production. Returns exceed issues; check the signs.
-- zh: 订单 {order_id} 的原材料或生产阶段排放为负。退料多于领料，请核对正负号。
SELECT o.* FROM orders o JOIN order_totals t USING (order_id) WHERE least(t.materials_tco2e, t.production_tco2e) < -1e-9

-- check: bad_omission error stage
-- en: An omission names a model and one of its stages, or a power plant and one of its stages.
-- zh: 取舍项应填写产品型号及锅炉的阶段，或电厂及电厂的阶段。
SELECT o.* FROM in_omissions o LEFT JOIN plants p USING (plant_id)
WHERE CASE WHEN stage IN ('materials', 'production', 'use', 'end_of_life') THEN o.product_id IS NULL
    WHEN stage IS NOT NULL THEN o.product_id IS NOT NULL OR p.kind IS DISTINCT FROM 'coal_power' END

-- check: cutoff_exceeded warning estimate_tco2e
-- en: Model {product_id} at {plant_id}, {period}: "{description}" is {own} % of its stage, and all omissions {together} %. Clause 6.3 allows 1 % and 5 %.
-- zh: 型号 {product_id}（{plant_id}，{period} 年）：“{description}”占本阶段的 {own}%，取舍项合计 {together}%，而 6.3 的限值为 1% 和 5%。
SELECT *, round(percent, 2) AS own, round(together_percent, 2) AS together FROM cutoff_checks WHERE NOT within_rules
