-- table: one row per factor that the calculation asks for; no technology is ''
SELECT plant_id, year, substance, technology, process FROM bookings ANTI JOIN supplied_power USING (booking_id)
WHERE report_id IS NULL AND process IS NOT NULL
UNION
SELECT plant_id, period, unnest([fuel, 'electricity']), '', 'supply'
FROM finished_models JOIN products USING (product_id)
UNION
SELECT m.plant_id, m.period, n.substance, '', unnest(['supply', 'disposal'])
FROM finished_models m
JOIN in_end_of_life e USING (product_id)
JOIN substance_names n ON n.name = name_key(e.substance)
