-- view: one row per booking of electricity that a boiler works has from one of the workspace's power plants
SELECT booking_id FROM bookings
WHERE kind = 'electricity' AND plant_kind = 'boiler_works' AND report_id IS NULL
    AND supplier_id IN (SELECT plant_id FROM power_plants)
