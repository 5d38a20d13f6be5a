-- table: one row per ledger file or sheet, with a digest of all that its `written_kinds` rest on
SELECT
    f.parts, f.row_count,
    md5(concat(f.content_key, (
        SELECT sum(row_digest((supplier_id, written_id, w.first_day, least(w.last_day, f.last_day), report_id)))
        FROM written_windows w
        WHERE w.first_day <= f.last_day AND w.last_day >= f.first_day
    ))) AS digest
FROM ledger_files f
