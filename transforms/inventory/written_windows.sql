-- table: report_windows, once for each way in which the item is written
SELECT w.supplier_id, n.written_id, w.first_day, w.last_day, w.report_id
FROM report_windows w JOIN item_names n USING (item_id)
