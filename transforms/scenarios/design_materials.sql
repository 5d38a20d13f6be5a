-- table: one row per design and material on its bill; a bill's energy and gases are inside the plant's intensity
SELECT
    d.order_id, d.plant_id, d.period, i.item_id, i.substance, i.kind,
    coalesce(name_key(i.technology), '') AS technology,
    if(c.ratio IS NULL, b.unit, i.amount_unit) AS amount_unit,
    sum(b.quantity * coalesce(c.ratio, 1)) AS amount
FROM designs d
JOIN in_bom b USING (product_id)
JOIN item_names n ON n.written_id = b.item_id
JOIN items i ON i.item_id = n.item_id
LEFT JOIN unit_conversions c ON c.item_id = i.item_id AND c.from_unit = b.unit AND c.to_unit = i.amount_unit
WHERE coalesce(i.kind, 'material') = 'material'
GROUP BY ALL
