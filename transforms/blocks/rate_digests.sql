-- table: one row per ledger year: the range of its rates, and their digest. Apart from line_blocks, as it can be had earlier
-- Pools are numbered anew in every run, and no line holds their ids, or a rate's reason.
SELECT year, min(rate_id) AS first_id, max(rate_id) AS last_id, sum(row_digest(r)) AS digest
FROM (SELECT * EXCLUDE (pool_id, reason, reason_zh) FROM ledger_rates) r
GROUP BY year
