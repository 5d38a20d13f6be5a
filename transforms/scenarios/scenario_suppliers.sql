-- table: one row per change of supplier in a scenario, with that supplier's best report for the item; NULL if it has none
WITH usable AS (
    SELECT supplier_id, item_id, report_id FROM supplier_reports
    WHERE tier <> 'rejected'
    QUALIFY row_number() OVER (PARTITION BY supplier_id, item_id ORDER BY tier, valid_from DESC, report_id) = 1
)

SELECT s.scenario_id, s.scenario, s.source_file, s.item_id AS written_id, n.item_id, s.supplier_id, r.report_id
FROM (SELECT scenario_id, scenario, source_file, unnest(suppliers, recursive := true) FROM scenario_choices) s
LEFT JOIN item_names n ON n.written_id = s.item_id
LEFT JOIN usable r ON r.supplier_id = s.supplier_id AND r.item_id = n.item_id
