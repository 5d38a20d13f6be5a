-- table: one row per design: its tonnes of materials, and their ratio to all that its plant worked up in its latest year
WITH billed AS (
    SELECT order_id, sum(amount) FILTER (amount_unit = 't') AS materials_t FROM design_materials GROUP BY ALL
),

worked AS (
    SELECT
        plant_id,
        -- An unmapped item hides tonnes, which would raise the intensity.
        if(bool_or(kind IS NULL), NULL, sum(amount) FILTER (is_material AND amount_unit = 't')) AS materials_t,
        bool_or(NOT is_material) AS has_production
    FROM latest_activity
    GROUP BY ALL
)

SELECT
    d.*, b.materials_t,
    CASE WHEN w.has_production AND b.materials_t > 0 AND w.materials_t > 0
        THEN b.materials_t / w.materials_t END AS plant_share
FROM designs d
LEFT JOIN billed b USING (order_id)
LEFT JOIN worked w USING (plant_id)
