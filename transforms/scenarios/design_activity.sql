-- table: one row per design and booking: its bill from the plant's latest mix of suppliers, and production by its tonnes
WITH mix AS (
    SELECT booking_id, plant_id, item_id, amount_unit, amount / sum(amount)
        OVER (PARTITION BY plant_id, item_id, amount_unit) AS share
    FROM latest_activity WHERE is_material AND amount > 0
    UNION ALL
    SELECT booking_id, plant_id, item_id, amount_unit, 1 FROM design_bookings
)

SELECT booking_id, order_id, amount * share AS amount, 0::DOUBLE AS green_amount, NULL::DOUBLE AS energy_gj
FROM design_materials JOIN mix USING (plant_id, item_id, amount_unit)
UNION ALL
SELECT booking_id, order_id, amount * plant_share, green_amount * plant_share, energy_gj * plant_share
FROM design_sizes JOIN latest_activity USING (plant_id)
WHERE NOT is_material AND plant_share IS NOT NULL
