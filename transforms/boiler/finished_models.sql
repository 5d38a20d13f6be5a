-- table: one row per footprint: a model finished at a plant in a year
SELECT product_id, plant_id, period, sum(units) AS units FROM orders WHERE period IS NOT NULL GROUP BY ALL
