-- table: one row per ledger year: the range of its rates, and a digest of all that their `emission_lines` rest on
-- Sums of ledger rows differ in their last bits from run to run, so the rows' own digests stand for them.
WITH order_digests AS (
    SELECT order_id, row_digest((order_id, product_id, plant_id, period)) AS digest FROM orders
),

key_digests AS (
    SELECT k.key_id, sum(row_digest((o.digest, k.share))) AS digest
    FROM allocation_keys k JOIN order_digests o USING (order_id)
    GROUP BY ALL
),

-- Keys are numbered anew in every run, and no line holds their ids.
parts (year, part, digest) AS (
    SELECT year, 'activity', row_digest(digest) FROM activity_blocks
    UNION ALL
    SELECT year, 'rates', digest FROM rate_digests
    UNION ALL
    SELECT r.year, 'shares', row_digest((r.rate_id, p.basis, k.digest::VARCHAR))
    FROM ledger_rates r JOIN pools p USING (pool_id) JOIN key_digests k USING (key_id)
    UNION ALL
    SELECT year, 'orders', o.digest
    FROM order_years JOIN order_digests o USING (order_id)
    UNION ALL
    SELECT r.year, 'power', row_digest(a) FROM power_activity a JOIN ledger_rates r USING (rate_id)
)

SELECT first_id, last_id, md5(string_agg(concat(part, digest), ' ' ORDER BY part)) AS digest
FROM (SELECT year, part, sum(digest) AS digest FROM parts GROUP BY ALL)
JOIN (SELECT year, first_id, last_id FROM rate_digests) USING (year)
GROUP BY ALL
