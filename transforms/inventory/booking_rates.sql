-- table: one row per booking: its factors, summed by what they multiply
SELECT
    booking_id,
    strict_sum_if(factor_tco2e_per_unit, measure = 'amount') AS per_amount,
    strict_sum_if(factor_tco2e_per_unit, measure = 'not_green') AS per_not_green,
    strict_sum_if(factor_tco2e_per_unit, measure = 'energy' AND counted_as = 'total') AS per_gj
FROM ledger_rates
GROUP BY ALL
