-- table: rung 1. One row per plant, year, pooled item and order: what the bill lists and was not issued directly
WITH listed AS (
    SELECT o.plant_id, o.period, b.item_id, o.order_id, sum(b.amount * o.units) AS amount
    FROM billed_orders o
    JOIN bill_lines b USING (product_id)
    SEMI JOIN shared_pools p ON (p.plant_id, p.period, p.item_id) = (o.plant_id, o.period, b.item_id)
    GROUP BY ALL
),

issued AS (
    SELECT b.item_id, a.order_id, sum(a.amount * b.ratio) AS amount
    FROM activity a JOIN balance_bookings b USING (booking_id)
    GROUP BY ALL
)

SELECT l.plant_id, l.period, l.item_id, l.order_id, l.amount - coalesce(i.amount, 0) AS weight
FROM listed l
LEFT JOIN issued i USING (item_id, order_id)
-- Rounding dust from a unit conversion must not draw a whole pool.
WHERE weight > 1e-9 * l.amount
