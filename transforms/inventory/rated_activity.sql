-- view: one row per order, or pool, and rate: the amount that the factor multiplies
SELECT
    a.order_id,
    r.rate_id,
    r.pool_id,
    CASE r.measure
        WHEN 'amount' THEN a.amount
        WHEN 'not_green' THEN a.amount - a.green_amount
        WHEN 'green' THEN a.green_amount
        WHEN 'energy' THEN a.energy_gj
    END AS amount
FROM activity a
JOIN ledger_rates r USING (booking_id)
