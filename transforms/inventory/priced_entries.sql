-- view: one row per ledger or transport row, converted and priced
SELECT
    e.*,
    e.amount * r.per_amount + (e.amount - e.green_amount) * r.per_not_green + coalesce(e.energy_gj, 0) * r.per_gj AS tco2e
FROM converted_entries e
JOIN booking_rates r USING (booking_id)
