-- check: no_power_result gap supplier_id
-- en: Power plant {supplier_id} has no result for {year}, so this electricity has no factor. Complete its generation and fuel for that year, add a supplier report, or clear the supplier.
-- zh: 电厂 {supplier_id} 没有 {year} 年的核算结果，该电力记录因此缺少因子。请补全其当年的发电量和燃料、补充供应商报告，或清空供应商编号。
SELECT l.source_file, l.source_sheet, l.source_row, r.supplier_id, r.year
FROM ledger_rates r JOIN ledger l USING (booking_id)
WHERE r.factor_origin = 'power_plant' AND r.factor_tco2e_per_unit IS NULL AND r.amount_unit = 'MWh'

-- check: power_result_unused warning
-- en: Plant {plant_id}, {period}: {item_id} from power plant {supplier_id} takes an ordinary factor, since only a boiler works' electricity takes that plant's result. A plant's own use of its power is not booked at all.
-- zh: 工厂 {plant_id}，{period} 年：来自电厂 {supplier_id} 的 {item_id} 采用常规因子，因为只有锅炉厂的电力采用该电厂的核算结果。电厂的自用电不应记账。
SELECT DISTINCT plant_id, year AS period, item_id, supplier_id, supplier_id AS shown FROM bookings
WHERE kind IN ('electricity', 'heat') AND report_id IS NULL AND supplier_id IN (SELECT plant_id FROM power_plants)
    AND booking_id NOT IN (SELECT booking_id FROM supplied_power)

-- check: power_result_doubtful warning
-- en: Plant {plant_id}, {period}: its electricity takes the result of power plant {supplier_id}, which has warnings of its own for that year.
-- zh: 工厂 {plant_id}，{period} 年：其电力采用电厂 {supplier_id} 的核算结果，而该结果本身带有警告。
SELECT DISTINCT b.plant_id, b.year AS period, b.supplier_id, b.supplier_id AS shown
FROM supplied_power JOIN bookings b USING (booking_id)
JOIN raw_findings f ON f.plant_id = b.supplier_id AND f.period = b.year AND f.severity = 'warning'
