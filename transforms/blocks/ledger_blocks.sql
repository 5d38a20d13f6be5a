-- table: one row per ledger file or sheet, with a digest of all that its rows in `ledger` rest on
-- Nothing that begins after its last day counts, so that a later month leaves the digest as it was.
WITH spans AS (SELECT DISTINCT year(first_day) AS first_year, last_day FROM ledger_files),

priced_days AS (
    SELECT first_day, sum(row_digest(k)) AS digest
    FROM (
        SELECT * EXCLUDE (last_day, has_green, has_shared, kind_hash, spelt_out)
        FROM entry_kinds LEFT JOIN booking_rates USING (booking_id)
    ) k
    GROUP BY first_day
),

prices AS (
    SELECT s.first_year, s.last_day, sum(p.digest) AS digest
    FROM spans s JOIN priced_days p ON year(p.first_day) >= s.first_year AND p.first_day <= s.last_day
    GROUP BY ALL
),

-- A report counts only for items that the ledger had by then.
reports AS (
    SELECT
        s.first_year, s.last_day,
        sum(row_digest((w.supplier_id, w.written_id, w.first_day, least(w.last_day, s.last_day), w.report_id))) AS digest
    FROM written_windows w
    JOIN (SELECT supplier_id, written_id, min(first_day) AS first_booked FROM entry_kinds GROUP BY ALL) k
        USING (supplier_id, written_id)
    JOIN spans s ON greatest(w.first_day, k.first_booked) <= s.last_day AND year(w.last_day) >= s.first_year
    GROUP BY ALL
)

SELECT f.*, md5(concat_ws(' ', f.content_key, p.digest, r.digest)) AS digest
FROM ledger_files f
LEFT JOIN prices p ON p.first_year = year(f.first_day) AND p.last_day = f.last_day
LEFT JOIN reports r ON r.first_year = year(f.first_day) AND r.last_day = f.last_day
