-- view: one row per order and rate: what was booked to it, and its share of each pool
SELECT order_id, rate_id, amount, 'direct' AS basis, 1.0::DOUBLE AS share
FROM rated_activity
WHERE order_id IS NOT NULL
UNION ALL
SELECT k.order_id, a.rate_id, a.amount * k.share, p.basis, k.share
FROM rated_activity a
JOIN pools p USING (pool_id)
JOIN allocation_keys k USING (key_id)
WHERE a.order_id IS NULL
