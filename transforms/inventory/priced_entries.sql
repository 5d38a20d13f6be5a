-- view: one row per ledger or transport row, converted and priced
WITH booking_rates AS (
    SELECT
        booking_id,
        strict_sum_if(factor_tco2e_per_unit, measure = 'amount') AS per_amount,
        strict_sum_if(factor_tco2e_per_unit, measure = 'not_green') AS per_not_green,
        strict_sum_if(factor_tco2e_per_unit, measure = 'energy' AND counted_as = 'total') AS per_gj
    FROM ledger_rates
    GROUP BY ALL
)

SELECT
    e.*,
    e.amount * r.per_amount + (e.amount - e.green_amount) * r.per_not_green + coalesce(e.energy_gj, 0) * r.per_gj AS tco2e
FROM converted_entries e
JOIN booking_rates r USING (booking_id)
