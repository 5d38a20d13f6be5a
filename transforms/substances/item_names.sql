-- table: one row per item id as it is written anywhere; a substance's other names lead to its key
WITH written AS (
    SELECT DISTINCT item_id FROM in_ledger
    UNION SELECT mode FROM in_transport
    UNION SELECT item_id FROM in_bom
    UNION SELECT item_id FROM in_supplier_reports
    UNION SELECT item_id FROM in_items
)

SELECT
    w.item_id AS written_id,
    CASE WHEN w.item_id IN (SELECT item_id FROM in_items) THEN w.item_id ELSE coalesce(n.substance, w.item_id) END
        AS item_id
FROM written w
LEFT JOIN substance_names n ON n.name = name_key(w.item_id)
WHERE w.item_id IS NOT NULL
