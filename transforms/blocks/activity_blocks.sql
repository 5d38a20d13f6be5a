-- table: one row per ledger year: the range of its bookings, and a digest of all that their `activity` rests on
WITH years AS (
    SELECT year, min(booking_id) AS first_id, max(booking_id) AS last_id FROM bookings WHERE year IS NOT NULL GROUP BY year
),

sources (year, digest) AS (
    SELECT y.year, row_digest(b.digest)
    FROM years y JOIN ledger_blocks b ON y.year BETWEEN year(b.first_day) AND year(b.last_day)
    UNION ALL
    SELECT year(date), row_digest((booking_id, order_id, amount)) FROM transport
)

SELECT year, first_id, last_id, md5(concat_ws(' ', year, first_id, last_id, sum(digest))) AS digest
FROM years LEFT JOIN sources USING (year)
GROUP BY year, first_id, last_id
