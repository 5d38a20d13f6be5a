-- check: unknown_product error product_id
-- en: Model {product_id} is not in the products table.
-- zh: 产品表中没有型号 {product_id}。
SELECT * FROM (
    SELECT product_id, source_file, source_sheet, source_row FROM in_green_products
    UNION ALL SELECT product_id, source_file, source_sheet, source_row FROM in_green_evidence
    UNION ALL SELECT product_id, source_file, source_sheet, source_row FROM in_emission_tests
    UNION ALL SELECT product_id, source_file, source_sheet, source_row FROM in_green_omissions
) ANTI JOIN in_products USING (product_id)
WHERE product_id IS NOT NULL

-- check: unknown_boiler_works error plant_id
-- en: The plants table has no boiler works {plant_id}.
-- zh: 工厂表中没有锅炉厂 {plant_id}。
SELECT * FROM (
    SELECT plant_id, source_file, source_sheet, source_row FROM in_green_evidence
    UNION ALL SELECT plant_id, source_file, source_sheet, source_row FROM in_energy_benchmarks
) ANTI JOIN (FROM plants WHERE kind = 'boiler_works') USING (plant_id)
WHERE plant_id IS NOT NULL

-- check: unknown_classed_item error item_id
-- en: {item_id} is neither an item nor a substance.
-- zh: {item_id} 既不是物料，也不是物质。
SELECT * FROM in_item_classes
WHERE item_id NOT IN (SELECT item_id FROM items) AND name_key(item_id) NOT IN (SELECT name FROM substance_names)

-- check: bad_evidence error
-- en: {en}
-- zh: {zh}
SELECT * FROM (SELECT e.source_file, e.source_sheet, e.source_row, unnest(CASE
    WHEN e.met IS NULL AND e.value IS NULL THEN {
        'source_column': 'met', 'en': 'Say yes or no, or give a value.', 'zh': '请填写“是”或“否”，或给出数值。'}
    WHEN e.value IS NOT NULL AND r.comparison IS NULL THEN {
        'source_column': 'value',
        'en': 'This requirement takes yes or no. Net masses belong in green_products, concentrations in emission_tests.',
        'zh': '该项要求只填“是”或“否”。净质量请填入绿色设计产品表，排放浓度请填入排放测试表。'}
    WHEN e.limit_value IS NOT NULL AND (r.comparison IS NULL OR r.limit_value IS NOT NULL OR requirement = 'thermal_efficiency') THEN {
        'source_column': 'limit_value', 'en': 'The standard sets this limit itself. Leave the cell blank.', 'zh': '该项基准值由标准规定，请留空。'}
    WHEN e.value IS NOT NULL AND coalesce(r.limit_value, e.limit_value) IS NULL AND requirement <> 'thermal_efficiency' THEN {
        'source_column': 'limit_value', 'en': 'No limit is shipped for this indicator. Give the one that applies.',
        'zh': '该指标没有内置限值，请填写适用的限值。'}
    WHEN r.value_unit = '%' AND e.value NOT BETWEEN 1.5 AND if(requirement = 'thermal_efficiency', 120, 100) THEN {
        'source_column': 'value', 'en': 'This is no possible percentage. Write 98 % as 98.', 'zh': '该百分数不合理。98% 请填 98。'}
    WHEN r.value_unit = 'grade' AND e.value NOT IN (1, 2, 3, 4, 5) THEN {
        'source_column': 'value', 'en': 'An efficiency grade is a whole number from 1 to 5.', 'zh': '能效等级应为 1 至 5 的整数。'}
    WHEN e.value IS NOT NULL AND e.product_id IS NULL AND requirement IN ('thermal_efficiency', 'noise') THEN {
        'source_column': 'product_id', 'en': 'A tested value belongs to one model. Name it.', 'zh': '实测值只适用于一个型号，请填写产品型号。'}
    WHEN e.valid_until < e.date THEN {
        'source_column': 'valid_until', 'en': 'The document lapses before its own date.', 'zh': '有效期早于文件日期。'}
END) FROM in_green_evidence e JOIN ref_green_requirements r USING (requirement))
WHERE source_column IS NOT NULL

-- check: document_from_future error date
-- en: The document is dated in a year to come, and would replace every real one.
-- zh: 文件日期在未来年度，会取代所有真实文件。
SELECT d.* FROM (
    SELECT date, source_file, source_sheet, source_row FROM in_green_evidence
    UNION ALL SELECT date, source_file, source_sheet, source_row FROM in_emission_tests
) d CROSS JOIN settings s
WHERE year(d.date) > s.current_year

-- check: bad_green_period error
-- en: Model {product_id}: the year assessed and the base period need finished orders, and the base period comes first.
-- zh: 型号 {product_id}：报告期和基期均须有完工订单，且基期应早于报告期。
SELECT
    i.product_id, i.source_file, i.source_sheet, i.source_row,
    if(i.period IS NOT NULL AND assessed.product_id IS NULL, 'period', 'base_period') AS source_column,
    if(source_column = 'period', i.period, i.base_period) AS shown
FROM in_green_products i
JOIN green_products g USING (product_id)
LEFT JOIN finished_models assessed ON assessed.product_id = i.product_id AND assessed.period = i.period
LEFT JOIN finished_models base ON base.product_id = i.product_id AND base.period = i.base_period AND base.period < g.period
WHERE (i.period IS NOT NULL AND assessed.product_id IS NULL) OR (i.base_period IS NOT NULL AND base.product_id IS NULL)

-- check: conflicting_fuel_type error fuel_type
-- en: Model {product_id} runs on {fuel}, which is no {fuel_type}.
-- zh: 型号 {product_id} 的燃料为 {fuel}，与燃料种类 {fuel_type} 不符。
SELECT g.product_id, g.fuel_type, p.fuel, g.source_file, g.source_sheet, g.source_row
FROM in_green_products g JOIN products p USING (product_id) LEFT JOIN substances s ON s.substance = p.fuel
WHERE g.fuel_type IS NOT NULL AND NOT list_contains(CASE
    WHEN p.fuel_class IN ('electric', 'waste_heat') THEN []
    WHEN p.fuel_class = 'biomass' THEN ['formed_biomass', 'loose_biomass', 'other']
    WHEN p.fuel IN ('natural_gas', 'lng') THEN ['natural_gas']
    WHEN p.fuel = 'lpg' THEN ['lpg']
    WHEN p.fuel = 'diesel' THEN ['light_oil']
    WHEN p.fuel IN ('anthracite', 'bituminous_coal', 'lignite') THEN ['coal', 'coal_water_slurry']
    WHEN s.family = 'coal' THEN ['coal', 'coal_water_slurry', 'other']
    WHEN s.family = 'oil' THEN ['light_oil', 'heavy_oil', 'other']
    WHEN s.family = 'gas' THEN ['town_gas', 'other']
    WHEN g.fuel_type LIKE '%biomass' THEN []
    ELSE [g.fuel_type]
END, g.fuel_type)

-- check: condensing_denied error condensing
-- en: Model {product_id} has an efficiency above 100 %, which only a condensing boiler reaches.
-- zh: 型号 {product_id} 的热效率高于 100%，只有冷凝式锅炉才能达到。
SELECT g.* FROM in_green_products g JOIN in_products p USING (product_id)
WHERE g.condensing = 'no' AND (
    p.efficiency_percent > 100
    OR product_id IN (SELECT product_id FROM in_green_evidence WHERE requirement = 'thermal_efficiency' AND value > 100)
)

-- check: tied_pollutant_factors error value
-- en: Factors {tied_factors} for the {gas} of {substance} fit equally well but differ. Keep one.
-- zh: {substance} 的 {gas} 因子 {tied_factors} 代表性相同但数值不同，请只保留一个。
SELECT DISTINCT f.source_file, f.source_sheet, f.source_row, f.value, c.substance, c.gas, c.tied_factors
FROM chosen_pollutant_factors c JOIN factors f USING (factor_id)
WHERE c.tied_factors IS NOT NULL

-- check: pollutant_factor_unused warning unit
-- en: This factor for {gas} is left out of the impacts: it must be a mass of that pollutant, per a unit that the activity converts to.
-- zh: 该 {gas} 因子未计入影响评价：其分子应为该污染物的质量，分母应能由活动数据换算得到。
SELECT * FROM factors
WHERE factor_id IN (SELECT factor_id FROM pollutant_rates WHERE kg_per_unit IS NULL)
    OR (as_co2e AND gas IN (SELECT substance FROM substances WHERE kind = 'pollutant'))

-- check: net_mass_above_issues warning
-- en: Model {product_id} at {plant_id}, {period}: the net mass is above what was issued for one boiler. Check the unit, and the items' classes.
-- zh: 型号 {product_id}（{plant_id}，{period} 年）：净质量大于单台领用量。请核对单位和物料类别。
SELECT *, replace(measure, '_use', '_net_mass_t') AS source_column FROM green_figures
WHERE reason_code = 'net_above_issues' AND NOT is_base

-- check: evidence_contradicted warning met
-- en: Model {product_id}: this document says yes, but a figure misses its limit ({measure}: {found}, limit {asked}). The requirement fails.
-- zh: 型号 {product_id}：证明文件填“是”，但数值不满足基准值（{measure}：{found}，基准值 {asked}），该项判为不符合。
SELECT DISTINCT
    c.product_id, f.measure, figure(f.value) AS found, f.comparison || ' ' || figure(f.limit_value) AS asked,
    e.met, e.source_file, e.source_sheet, e.source_row
FROM standing_evidence e
JOIN judged_figures f USING (case_id, requirement)
JOIN green_cases c USING (case_id)
WHERE e.met = 'yes' AND NOT e.is_value AND f.reason_code = 'beyond_limit' AND NOT c.is_base
    AND e.subject IS NOT DISTINCT FROM f.subject
    AND c.product_id IN (SELECT product_id FROM in_green_products)

-- check: green_cutoff_exceeded warning description
-- en: Model {product_id} at {plant_id}, {period}: "{description}" may not be left out, or its mass is unknown. B.2.3 allows an auxiliary material below 0.3 % and a general solid waste below 1 %, and nothing hazardous.
-- zh: 型号 {product_id}（{plant_id}，{period} 年）：“{description}”不可忽略，或其质量未知。B.2.3 仅允许忽略小于 0.3% 的辅助材料和小于 1% 的一般固体废弃物，有毒有害物质均不可忽略。
SELECT c.* FROM green_cutoff_checks c SEMI JOIN green_products USING (product_id, period) WHERE c.within_rules IS NOT true
