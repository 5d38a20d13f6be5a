-- table: one row per booking and order; no order is the booking's part of a pool
SELECT booking_id, order_id, sum(amount) AS amount, sum(green_amount) AS green_amount, sum(energy_gj) AS energy_gj
FROM booked_rows
GROUP BY ALL
-- The lines then come in runs of one rate, which are quicker to write and a quarter smaller.
ORDER BY booking_id
