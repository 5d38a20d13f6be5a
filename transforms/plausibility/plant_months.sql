-- table: one row per plant, month and energy carrier in the ledger; all other lines of the month have no substance
WITH carriers AS (
    SELECT booking_id, substance, amount_unit FROM bookings WHERE kind IN ('electricity', 'heat', 'fuel')
),

by_day AS (
    SELECT
        l.plant_id, l.date, c.substance, c.amount_unit, sum(l.amount) AS amount,
        arg_max({'source_file': l.source_file, 'source_sheet': l.source_sheet, 'source_row': l.source_row}, l.amount)
            FILTER (c.substance IS NOT NULL) AS largest,
        max(l.amount) AS largest_amount
    FROM ledger l LEFT JOIN carriers c USING (booking_id)
    GROUP BY ALL
)

SELECT
    plant_id, date_trunc('month', date)::DATE AS month, substance, amount_unit, sum(amount) AS amount,
    arg_max(largest, largest_amount) AS largest
FROM by_day
GROUP BY ALL
