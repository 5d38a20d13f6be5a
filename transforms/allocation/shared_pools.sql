-- table: one row per pool: the lines of a boiler works that have no order, by year, workshop and item
SELECT DISTINCT pool_id, plant_id, year AS period, workshop, item_id
FROM bookings
WHERE has_shared AND plant_kind = 'boiler_works'
