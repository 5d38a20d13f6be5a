-- result: one row per transport row, cleaned and priced | 运输记录（已清洗并计算排放）
SELECT
    date, plant_id, order_id, leg, mode, mass_t, distance_km, service_years, amount, amount_unit, tco2e, booking_id,
    source_file, source_sheet, source_row
FROM priced_entries
WHERE source_table = 'transport'
