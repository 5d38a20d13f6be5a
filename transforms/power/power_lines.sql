-- table: one row per power plant, year with generation and rate: that year's part of the activity, for the whole site
SELECT
    s.plant_id, s.period, r.rate_id, r.booking_id, r.stage, r.category, r.gas, r.gwp, r.measure, r.counted_as,
    r.primary_data, coalesce(b.service_years, 1) > 1 AS spread, s.basis, s.share,
    CASE r.measure
        WHEN 'amount' THEN a.amount
        WHEN 'not_green' THEN a.amount - a.green_amount
        WHEN 'green' THEN a.green_amount
        WHEN 'energy' THEN a.energy_gj
    END / coalesce(b.service_years, 1) AS site_amount,
    if(r.counted_as = 'total', site_amount * r.factor_tco2e_per_unit, 0) AS site_tco2e,
    if(r.counted_as = 'biogenic', site_amount * r.factor_tco2e_per_unit, 0) AS site_biogenic_tco2e,
    site_tco2e * s.share AS tco2e
FROM power_bookings a
JOIN bookings b USING (booking_id)
JOIN base_rates r USING (booking_id)
JOIN power_shares s ON s.plant_id = b.plant_id AND s.period BETWEEN b.year AND b.year + coalesce(b.service_years, 1) - 1
WHERE s.declared AND s.output = 'electricity'
