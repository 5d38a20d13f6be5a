-- table: one row per footprint and plant-wide basis that all orders of its plant and year have, with its share
WITH weights AS (
    SELECT
        product_id, plant_id, period,
        unnest(['labour_hours', 'mass', 'units', 'value', 'custom']) AS basis,
        unnest([labour_hours, mass_t, units, order_value, custom_weight]) AS weight
    FROM orders
    WHERE period IS NOT NULL
),

totals AS (
    SELECT plant_id, period, basis, sum(weight) AS total FROM weights
    GROUP BY ALL HAVING bool_and(coalesce(weight, 0) > 0)
)

SELECT footprint_id, plant_id, period, basis, sum(weight / total) AS share
FROM weights
JOIN totals USING (plant_id, period, basis)
JOIN (FROM numbered_footprints WHERE NOT with_later_stages) USING (product_id, plant_id, period)
GROUP BY ALL
