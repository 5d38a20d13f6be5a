-- table: the kinds of entry as they are written, with their first and last day. A kind may have several rows
SELECT
    source_table, plant_id, year, workshop, written_id, supplier_id, report_id, stage, service_years, leg,
    ncv_measured, unit, ncv_unit,
    min(date) AS first_day, max(date) AS last_day,
    bool_or(coalesce(green_quantity, 0) <> 0) AS has_green,
    bool_or(order_id IS NULL) AS has_shared
FROM entries
GROUP BY ALL
