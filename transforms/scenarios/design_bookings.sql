-- table: one new booking per plant and billed material that it did not use in its latest year
SELECT
    ((SELECT coalesce(max(booking_id), 0) FROM bookings) + row_number() OVER ())::INTEGER AS booking_id, *,
    'ledger' AS source_table, 'boiler_works' AS plant_kind, if(kind IS NULL, NULL, 'supply') AS process,
    false AS ncv_measured, false AS has_green, false AS has_shared
FROM (
    SELECT DISTINCT plant_id, period AS year, item_id, substance, kind, technology, amount_unit
    FROM design_materials
    ANTI JOIN (FROM latest_activity WHERE is_material AND amount > 0) USING (plant_id, item_id, amount_unit)
)
