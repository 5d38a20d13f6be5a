-- view: one row per ledger or transport row, with the supplier report valid on its date
WITH booked AS (
    SELECT 'ledger' AS source_table, * FROM in_ledger
    UNION ALL BY NAME
    SELECT 'transport' AS source_table, *, mode AS item_id, mass_t * distance_km AS quantity, 'tkm' AS unit
    FROM in_transport
)

SELECT
    e.* EXCLUDE (item_id), e.item_id AS written_id, year(e.date)::INTEGER AS year, w.report_id,
    e.ncv IS NOT NULL AS ncv_measured
FROM booked e
LEFT JOIN written_windows w
    ON w.supplier_id = e.supplier_id AND w.written_id = e.item_id AND e.date BETWEEN w.first_day AND w.last_day
