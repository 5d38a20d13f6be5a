-- table: one row per model with a bill but no finished order, and plant that may build it, with that plant's latest year
WITH unbuilt AS (
    SELECT DISTINCT product_id
    FROM in_bom SEMI JOIN in_products USING (product_id) ANTI JOIN finished_models USING (product_id)
),

building AS (SELECT DISTINCT product_id, plant_id FROM orders SEMI JOIN unbuilt USING (product_id))

-- An order in progress says where it is built; without one, every works is a candidate.
SELECT row_number() OVER ()::VARCHAR AS order_id, u.product_id, p.plant_id, latest.period, 1 AS units
FROM unbuilt u
CROSS JOIN (FROM plants WHERE kind = 'boiler_works') p
LEFT JOIN (SELECT plant_id, max(period) AS period FROM finished_models GROUP BY ALL) latest USING (plant_id)
WHERE (u.product_id, p.plant_id) IN (SELECT (product_id, plant_id) FROM building)
    OR (latest.period IS NOT NULL AND u.product_id NOT IN (SELECT product_id FROM building))
