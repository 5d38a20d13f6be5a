-- table: one row per power plant, year and rate: electricity's share of that year's part of the activity
SELECT o.plant_id, o.period, a.rate_id, a.amount / coalesce(b.service_years, 1) * o.share AS amount, o.basis, o.share
FROM rated_activity a
JOIN ledger_rates r USING (rate_id)
JOIN bookings b USING (booking_id)
JOIN power_output o ON o.plant_id = b.plant_id AND o.period BETWEEN b.year AND b.year + coalesce(b.service_years, 1) - 1
WHERE b.plant_kind = 'coal_power' AND a.order_id IS NULL
