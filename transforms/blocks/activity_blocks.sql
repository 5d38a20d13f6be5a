-- table: one row per ledger year: the range of its bookings, and a digest of all that their `activity` rests on
WITH years AS (
    SELECT year, min(booking_id) AS first_id, max(booking_id) AS last_id FROM bookings WHERE year IS NOT NULL GROUP BY year
),

sources (year, row_hash) AS (
    SELECT y.year, hash(b.digest)
    FROM years y JOIN ledger_blocks b ON y.year BETWEEN year(b.first_day) AND year(b.last_day)
    UNION ALL
    SELECT year(date), hash(booking_id, order_id, amount) FROM transport
)

SELECT year, first_id, last_id, md5(concat_ws(' ', year, first_id, last_id, set_digest(row_hash))) AS digest
FROM years LEFT JOIN sources USING (year)
GROUP BY year, first_id, last_id
