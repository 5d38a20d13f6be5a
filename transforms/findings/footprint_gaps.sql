-- view: one row per footprint and item that lacks a substance, factor or conversion, with the first input row concerned
WITH unpriced AS MATERIALIZED (
    SELECT DISTINCT booking_id, pool_id, item_id FROM ledger_rates WHERE factor_tco2e_per_unit IS NULL
),

-- With nothing unpriced, this join ends before it reads a row.
booked AS MATERIALIZED (
    SELECT
        u.booking_id, u.pool_id, u.item_id, r.order_id,
        min({'file': r.source_file, 'sheet': r.source_sheet, 'row': r.source_row}) AS first_row
    FROM booked_rows r JOIN unpriced u USING (booking_id)
    GROUP BY ALL
),

keyed AS (
    SELECT p.key_id, b.item_id, min(b.first_row) AS first_row
    FROM booked b JOIN pools p USING (pool_id)
    WHERE b.order_id IS NULL
    GROUP BY ALL
),

received AS (
    SELECT o.product_id, o.plant_id, o.period, b.item_id, b.first_row FROM booked b JOIN orders o USING (order_id)
    UNION ALL
    SELECT f.product_id, f.plant_id, f.period, k.item_id, k.first_row
    FROM keyed k
    JOIN (
        SELECT DISTINCT a.key_id, o.product_id, o.plant_id, o.period
        FROM allocation_keys a SEMI JOIN keyed USING (key_id) JOIN orders o USING (order_id)
    ) f USING (key_id)
    UNION ALL
    SELECT NULL, l.plant_id, l.period, b.item_id, b.first_row FROM booked b JOIN power_lines l USING (booking_id)
    UNION ALL
    SELECT product_id, plant_id, period, substance, NULL FROM model_rates WHERE factor_tco2e_per_unit IS NULL
)

SELECT product_id, plant_id, period, item_id, min(first_row) AS first_row
FROM received
WHERE period IS NOT NULL
GROUP BY ALL
