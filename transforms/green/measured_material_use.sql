-- view: one row per case and class of material: net mass over what was issued for one boiler
WITH issued AS (
    SELECT
        product_id, plant_id, period,
        sum(mass_t) FILTER (family = 'plate') AS plate_t, bool_and(weighed) FILTER (family = 'plate') AS plate_weighed,
        sum(mass_t) FILTER (family = 'tube') AS tube_t, bool_and(weighed) FILTER (family = 'tube') AS tube_weighed,
        bool_or(family IS NULL) AS has_unclassed
    FROM green_inventory
    WHERE stage = 'materials' AND category IN ('material', 'unmapped')
    GROUP BY ALL
),

compared AS (
    SELECT
        c.case_id, m.*, i.has_unclassed,
        if(m.measure = 'plate_use', g.plate_net_mass_t, g.tube_net_mass_t) AS net_t,
        coalesce(if(m.measure = 'plate_use', i.plate_t, i.tube_t), 0) AS issued_t,
        coalesce(if(m.measure = 'plate_use', i.plate_weighed, i.tube_weighed), true) AS weighed,
        c.plant_id IS NOT NULL AS built,
        g.source_file, g.source_sheet, g.source_row
    FROM green_cases c
    JOIN green_products g USING (product_id)
    LEFT JOIN issued i ON i.product_id = c.product_id AND i.plant_id = c.plant_id AND i.period = c.period
    CROSS JOIN (VALUES ('plate_use', 85), ('tube_use', 95)) AS m (measure, limit_value)
)

SELECT
    case_id, 'material_use' AS requirement, measure, '>' AS comparison, limit_value, '%' AS value_unit,
    if(issued_t > 0, 100 * net_t / issued_t, NULL) AS value,
    CASE
        WHEN net_t IS NULL OR NOT built THEN 'no_net_mass'
        WHEN NOT weighed THEN 'unweighed_issues'
        WHEN net_t > issued_t * (1 + 1e-9) THEN 'net_above_issues'
        WHEN has_unclassed THEN 'unclassed_materials'
        WHEN issued_t = 0 THEN 'none_used'
    END AS doubt,
    -- Whatever is unweighed or unclassed could only add to the issues.
    true AS failure_stands,
    if(value IS NULL, NULL, concat(figure(net_t), ' t / ', figure(issued_t), ' t')) AS working,
    source_file, source_sheet, source_row
FROM compared
