-- table: one row per booking that reached the orders finished in the latest year of a plant with designs
WITH finished AS (
    SELECT order_id FROM orders SEMI JOIN designs USING (plant_id, period)
),

pool_shares AS (
    SELECT pool_id, share
    FROM (SELECT key_id, sum(share) AS share FROM allocation_keys SEMI JOIN finished USING (order_id) GROUP BY ALL)
    JOIN pools USING (key_id)
),

received AS (
    SELECT booking_id, amount, green_amount, energy_gj FROM activity SEMI JOIN finished USING (order_id)
    UNION ALL
    SELECT booking_id, amount * share, green_amount * share, energy_gj * share
    FROM activity JOIN bookings USING (booking_id) JOIN pool_shares USING (pool_id)
    WHERE order_id IS NULL
)

SELECT
    booking_id, b.plant_id, b.item_id, b.amount_unit, b.kind,
    b.ledger_stage IS NULL AND coalesce(b.kind, 'material') = 'material' AS is_material,
    sum(amount) AS amount, sum(green_amount) AS green_amount, sum(energy_gj) AS energy_gj
FROM received JOIN bookings b USING (booking_id)
WHERE b.ledger_stage IS DISTINCT FROM 'use'
GROUP BY ALL
