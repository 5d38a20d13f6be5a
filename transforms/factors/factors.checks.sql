-- check: missing_kind error kind
-- en: {substance} is neither shipped nor in fuels, so it needs a kind: material, transport or waste. Is the name misspelt?
-- zh: {substance} 既非内置物质也不在燃料表中，须填写类型（材料、运输或废物）。请同时检查名称是否有误。
SELECT * REPLACE (NULL AS kind) FROM factors WHERE kind IS NULL

-- check: conflicting_kind error kind
-- en: {substance} is a substance of kind {actual}, not {kind}.
-- zh: {substance} 的类型是 {actual}，不是 {kind}。
SELECT f.*, s.kind AS actual FROM in_factors f
JOIN substance_names n ON n.name = name_key(f.substance)
JOIN substances s ON s.substance = n.substance
WHERE (f.kind = 'transport') <> (s.kind = 'transport')

-- check: unknown_gas error gas
-- en: This is neither CO2e nor a gas of Annex A.
-- zh: 该值既不是 CO2e，也不是附录 A 中的气体。
SELECT * FROM factors
WHERE gas <> 'co2e' AND gas NOT IN (SELECT substance FROM ref_substances WHERE kind IN ('gas', 'pollutant'))

-- check: conflicting_gas error unit
-- en: The unit names another gas than {gas}.
-- zh: 单位中的气体与 {gas} 不一致。
SELECT *, lower(regexp_extract(unit, '^(?:kg|t|g)(\w*)/', 1)) AS unit_gas FROM factors
WHERE unit_gas NOT IN ('', 'co2e') AND NOT starts_with(gas, unit_gas)

-- check: conflicting_gas error unit
-- en: A supplier report must be in CO2e.
-- zh: 供应商报告须以 CO2e 计。
SELECT * FROM supplier_reports WHERE regexp_extract(unit, '^(?:kg|t|g)(\w*)/', 1) NOT IN ('', 'CO2', 'CO2e')

-- check: tied_factors error value
-- en: These factors for {substance} fit equally well but differ: {tied_factors}. Keep one, or tell them apart by region, technology or year.
-- zh: {substance} 的以下因子同等适用但数值不同：{tied_factors}。请只保留一个，或用地区、工艺、年份加以区分。
SELECT DISTINCT f.source_file, f.source_sheet, f.source_row, f.value, f.substance, c.tied_factors
FROM chosen_factors c JOIN factors f USING (factor_id)
WHERE c.tied_factors IS NOT NULL AND c.factor_id IN (SELECT factor_id FROM line_factors)

-- check: tied_factors error value
-- en: {substance} has a CO2e total and a CO2 factor that fit equally well ({total_id}, {co2_id}), so its CO2 would count twice. Keep the total, or give each gas its own row.
-- zh: {substance} 的 CO2e 合计因子与 CO2 因子同等适用（{total_id}、{co2_id}），CO2 会被重复计入。请只保留合计因子，或按气体分行填写。
SELECT DISTINCT f.source_file, f.source_sheet, f.source_row, f.value, f.substance, t.factor_id AS total_id, c.factor_id AS co2_id
FROM (FROM chosen_factors WHERE gas = 'co2') c
JOIN (FROM chosen_factors WHERE gas = 'co2e') t USING (plant_id, year, substance, technology, process)
JOIN factors f ON f.factor_id = c.factor_id
WHERE c.factor_id IN (SELECT factor_id FROM line_factors)

-- check: tied_reports error value
-- en: Reports {tied_reports} have the same tier and start but differ. Keep one.
-- zh: 报告 {tied_reports} 的等级和生效日期相同但数值不同，请只保留一份。
SELECT DISTINCT r.source_file, r.source_sheet, r.source_row, r.value, w.tied_reports
FROM report_windows w JOIN supplier_reports r USING (report_id)
WHERE w.tied_reports IS NOT NULL AND w.report_id IN (SELECT report_id FROM bookings)

-- check: reversed_validity error valid_to
-- en: The report ends before it starts.
-- zh: 报告的失效日期早于生效日期。
SELECT * FROM in_supplier_reports WHERE valid_to < valid_from

-- check: rejected_report warning report_id
-- en: Report {report_id} is rejected: {reason} (clause 6.2). Its lines take the next factor in order.
-- zh: 报告 {report_id} 不予采用：{reason_zh}（6.2）。相关记录改用下一优先级的因子。
SELECT * FROM supplier_reports WHERE tier = 'rejected'

-- check: unused_report note report_id
-- en: Report {report_id} serves no ledger line. Check its supplier, item and dates.
-- zh: 报告 {report_id} 未被任何台账记录采用，请核对供应商、物料和有效期。
SELECT * FROM supplier_reports r
WHERE tier <> 'rejected' AND NOT EXISTS (SELECT 1 FROM bookings b WHERE b.report_id = r.report_id)

-- check: unused_factor warning substance
-- en: This factor is not used: {substance} is counted by formula 9 or by its GWP.
-- zh: 该因子未被使用：{substance} 按公式 9 或其 GWP 计算。
SELECT * FROM factors WHERE origin = 'own' AND kind IN ('shielding_gas', 'gas', 'captured_co2')

-- check: own_factor_worse warning value
-- en: This factor for {substance} wins, though a shipped one fits better or is over three years newer.
-- zh: 已采用 {substance} 的该自有因子，但内置因子的代表性更好或比它新三年以上。
WITH best_shipped AS (
    SELECT * FROM factor_candidates WHERE origin = 'shipped'
    QUALIFY row_number() OVER (PARTITION BY plant_id, year, substance, technology, process ORDER BY place_in_order) = 1
)
SELECT DISTINCT f.source_file, f.source_sheet, f.source_row, f.value, f.substance
FROM chosen_factors c
JOIN best_shipped s USING (plant_id, year, substance, technology, process)
JOIN factors f ON f.factor_id = c.factor_id
WHERE c.origin = 'own' AND (c.fit_class > s.fit_class OR s.factor_year - c.factor_year > 3)
    AND c.factor_id IN (SELECT factor_id FROM line_factors)

-- check: partial_factor warning gas
-- en: The own factors for {substance} give neither CO2 nor CO2e, yet they replace any shipped factor.
-- zh: {substance} 的自有因子不含 CO2 或 CO2e，但仍会取代内置因子。
SELECT DISTINCT f.source_file, f.source_sheet, f.source_row, f.gas, f.substance
FROM chosen_factors c JOIN factors f USING (factor_id)
QUALIFY NOT bool_or(c.gas IN ('co2', 'co2e')) OVER (PARTITION BY c.plant_id, c.year, c.substance, c.technology, c.process)

-- check: gas_beside_total warning gas
-- en: {substance} has both a CO2e factor and this one. They add up if region, technology and year agree; if not, only the better counts.
-- zh: {substance} 同时有 CO2e 因子和该单一气体因子。地区、工艺、年份相同时二者相加，否则只采用更适用的一个。
SELECT f.* FROM factors f
WHERE origin = 'own' AND gas IN (SELECT substance FROM ref_gases) AND gas <> 'co2' AND EXISTS (
    SELECT 1 FROM factors t WHERE t.origin = 'own' AND t.gas = 'co2e' AND (t.substance, t.process) = (f.substance, f.process)
)

-- check: proxy_factor note
-- en: {name_en}: the {process} factor is a proxy ({detail}). A supplier report or an own factor would replace it.
-- zh: {name_zh}：{process_zh}因子为替代数据（{detail_zh}）。可用供应商报告或自有因子取代。
SELECT
    f.substance, f.substance AS shown, f.name_en, f.name_zh, f.process,
    if(f.process = 'supply', '供应', '处置') AS process_zh,
    coalesce('stand-in: ' || s.name_en, f.source) AS detail,
    coalesce('以' || s.name_zh || '替代', f.source) AS detail_zh
FROM factors f LEFT JOIN substances s ON s.substance = f.stand_in
WHERE f.proxy AND f.factor_id IN (SELECT factor_id FROM line_factors)

-- check: foreign_grid warning region
-- en: Plant {plant_id} is outside China but takes a Chinese grid factor. Add an own factor for electricity.
-- zh: 工厂 {plant_id} 不在中国境内，却采用了中国电网因子。请补充自有电力因子。
SELECT * FROM plants
WHERE plant_id IN (SELECT plant_id FROM chosen_factors WHERE substance = 'electricity' AND origin = 'shipped' AND region_rank = 3)

-- check: green_power_on_average note
-- en: Plant {plant_id} deducts green power from an average grid factor, which already holds that power. The series national_residual leaves it out.
-- zh: 工厂 {plant_id} 扣除了绿电，而平均电网因子已含这部分电量。national_residual 系列不含市场化交易的非化石能源电量。
SELECT DISTINCT r.plant_id FROM ledger_rates r JOIN factors f USING (factor_id)
WHERE r.booking_id IN (SELECT booking_id FROM bookings WHERE has_green)
    AND f.series NOT IN ('national_residual', 'national_fossil')
