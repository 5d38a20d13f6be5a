-- table: one row per group of entries that share their factors and their pool
SELECT
    k.booking_id, k.source_table, k.plant_id, p.kind AS plant_kind, k.year, k.workshop, k.item_id, i.substance, i.kind,
    coalesce(name_key(i.technology), '') AS technology,
    CASE
        WHEN i.kind = 'waste' THEN 'disposal'
        WHEN i.kind IN ('material', 'fuel', 'electricity', 'heat', 'transport') THEN 'supply'
    END AS process,
    k.supplier_id, k.report_id, k.stage AS ledger_stage, k.service_years, k.leg, k.ncv_measured, k.amount_unit,
    bool_or(k.has_green) AS has_green,
    bool_or(k.has_shared) AS has_shared,
    dense_rank() OVER (ORDER BY k.plant_id, k.year, k.workshop, k.item_id)::INTEGER AS pool_id
FROM entry_kinds k
JOIN items i USING (item_id)
LEFT JOIN plants p USING (plant_id)
GROUP BY
    k.booking_id, k.source_table, k.plant_id, p.kind, k.year, k.workshop, k.item_id, i.substance, i.kind, i.technology,
    k.supplier_id, k.report_id, k.stage, k.service_years, k.leg, k.ncv_measured, k.amount_unit
