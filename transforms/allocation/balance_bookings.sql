-- table: one row per booking of an item on a bill, with the ratio that brings its amount to the bill's unit
SELECT b.booking_id, b.pool_id, b.item_id, b.amount_unit, u.balance_unit, c.ratio
FROM bookings b
JOIN (SELECT DISTINCT item_id, balance_unit FROM bill_lines) u USING (item_id)
LEFT JOIN unit_conversions c ON c.item_id = b.item_id AND c.from_unit = b.amount_unit AND c.to_unit = u.balance_unit
