-- view: one row per order finished at a plant in a year when all such orders have a bill of materials
SELECT order_id, product_id, plant_id, period, units FROM orders
WHERE period IS NOT NULL
QUALIFY bool_and(product_id IN (SELECT product_id FROM in_bom)) OVER (PARTITION BY plant_id, period)
