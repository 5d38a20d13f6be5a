-- table: one row per pool whose material balance lacks a direct issue that cannot be converted, so no share is sure
SELECT DISTINCT p.plant_id, p.period, p.item_id, p.key_id
FROM (FROM balance_bookings WHERE ratio IS NULL) b
JOIN activity a USING (booking_id)
JOIN orders o USING (order_id)
JOIN pools p ON p.plant_id = o.plant_id AND p.period = o.period AND p.item_id = b.item_id AND p.basis = 'bom'
