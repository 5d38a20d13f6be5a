-- Ids are matched exactly. These catch the misses that raise no error, because the line has something to fall back on.

-- check: item_spelt_differently warning item_id
-- en: "{written_id}" is read as the substance {substance}, and not as this item {item_id}. If they are the same, spell them alike.
-- zh: “{written_id}”按物质 {substance} 计算，未采用本行物料 {item_id} 的设置。如为同一物料，请统一写法。
SELECT i.source_file, i.source_sheet, i.source_row, i.item_id, n.written_id, taken.substance
FROM item_names n
JOIN items taken USING (item_id)
JOIN in_items i ON loose_key(i.item_id) = loose_key(n.written_id) AND i.item_id <> n.item_id
WHERE taken.substance IS NOT NULL AND n.written_id NOT IN (SELECT item_id FROM in_items WHERE item_id IS NOT NULL)

-- check: report_spelt_differently warning supplier_id
-- en: This report is for supplier {supplier_id} and item {item_id}. The ledger's lines of supplier {booked_supplier} and item {booked_item} do not take it. If they are the same, spell them alike.
-- zh: 该报告对应供应商 {supplier_id}、物料 {item_id}。台账中供应商 {booked_supplier}、物料 {booked_item} 的记录未采用该报告。如实为同一对象，请统一写法。
SELECT
    r.source_file, r.source_sheet, r.source_row, r.supplier_id, r.item_id, b.substance,
    b.supplier_id AS booked_supplier, b.item_id AS booked_item
FROM supplier_reports r
JOIN (SELECT DISTINCT supplier_id, item_id, substance FROM bookings WHERE report_id IS NULL) b
    ON loose_key(b.supplier_id) = loose_key(r.supplier_id) AND loose_key(b.item_id) = loose_key(r.item_id)
WHERE r.tier <> 'rejected' AND (b.supplier_id <> r.supplier_id OR b.item_id <> r.item_id)

-- check: report_supplier_unknown warning supplier_id
-- en: No ledger line names supplier {supplier_id}, so the lines of item {item_id} do not take this report. Check the supplier here and in the ledger.
-- zh: 台账中没有供应商 {supplier_id} 的记录，物料 {item_id} 未采用该报告。请核对报告和台账中的供应商编号。
SELECT r.source_file, r.source_sheet, r.source_row, r.supplier_id, r.item_id, i.substance
FROM supplier_reports r JOIN items i USING (item_id)
WHERE r.tier <> 'rejected'
    AND r.item_id IN (SELECT item_id FROM bookings WHERE report_id IS NULL)
    AND loose_key(r.supplier_id) NOT IN (
        SELECT loose_key(supplier_id) FROM (SELECT DISTINCT supplier_id FROM bookings) WHERE supplier_id IS NOT NULL
    )
    -- A scenario may try out a supplier that has delivered nothing yet.
    AND r.supplier_id NOT IN (SELECT supplier_id FROM scenario_suppliers WHERE supplier_id IS NOT NULL)

-- check: power_plant_spelt_differently warning
-- en: Plant {plant_id}, {period}: electricity from supplier {shown} does not take the result of power plant {power_plant}. If they are the same, spell them alike.
-- zh: 工厂 {plant_id}，{period} 年：供应商 {shown} 的电力未采用电厂 {power_plant} 的核算结果。如实为同一对象，请统一写法。
SELECT DISTINCT b.plant_id, b.year AS period, b.supplier_id AS shown, p.plant_id AS power_plant
FROM (FROM bookings WHERE kind = 'electricity' AND plant_kind = 'boiler_works' AND report_id IS NULL) b
JOIN power_plants p ON loose_key(p.plant_id) = loose_key(b.supplier_id) AND p.plant_id <> b.supplier_id

-- check: unmatched_workshop warning workshop
-- en: Plant {plant_id}, {period}: these hours are in workshop {workshop}, while the ledger's shared lines in {others} have no hours of their own and are shared otherwise. If they are the same, spell them alike.
-- zh: 工厂 {plant_id}，{period} 年：该工时记在车间 {workshop}，而台账中 {others} 的公共消耗没有对应工时，已按其他方式分配。如为同一车间，请统一写法。
WITH worked AS (
    SELECT
        o.plant_id, year(h.date)::INTEGER AS period, h.workshop,
        unnest(min({'source_file': h.source_file, 'source_sheet': h.source_sheet, 'source_row': h.source_row}))
    FROM in_work_hours h JOIN orders o USING (order_id)
    WHERE h.workshop IS NOT NULL AND h.hours > 0
    GROUP BY 1, 2, 3
),

without_hours AS (
    SELECT DISTINCT plant_id, period, workshop FROM pools ANTI JOIN worked USING (plant_id, period, workshop)
    WHERE basis IS DISTINCT FROM 'bom' AND (workshop IS NOT NULL OR basis IS DISTINCT FROM 'work_hours')
),

booked AS (SELECT DISTINCT plant_id, workshop FROM bookings)

SELECT w.*, string_agg(coalesce(p.workshop, '(–)'), ', ' ORDER BY p.workshop) AS others
FROM worked w
JOIN without_hours p USING (plant_id, period)
LEFT JOIN booked b ON b.plant_id = w.plant_id AND b.workshop = w.workshop
WHERE b.workshop IS NULL OR loose_key(p.workshop) = loose_key(w.workshop)
GROUP BY ALL
