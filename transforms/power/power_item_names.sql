-- view: one row per item id written in power_items or coal_mines, with the id that bookings have
SELECT
    w.item_id AS written_id,
    if(w.item_id IN (SELECT item_id FROM in_items), w.item_id, coalesce(n.substance, w.item_id)) AS item_id
FROM (SELECT item_id FROM in_power_items UNION SELECT item_id FROM in_coal_mines) w
LEFT JOIN substance_names n ON n.name = name_key(w.item_id)
