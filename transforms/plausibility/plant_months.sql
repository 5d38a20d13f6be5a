-- table: one row per plant, month and energy carrier in the ledger
SELECT
    c.plant_id, date_trunc('month', l.date)::DATE AS month, c.substance, c.amount_unit, sum(l.amount) AS amount,
    arg_max({'source_file': l.source_file, 'source_sheet': l.source_sheet, 'source_row': l.source_row}, l.amount) AS largest
FROM ledger l
JOIN (FROM bookings WHERE kind IN ('electricity', 'heat', 'fuel')) c USING (booking_id)
GROUP BY ALL
