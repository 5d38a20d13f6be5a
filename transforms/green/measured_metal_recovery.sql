-- view: one row per case: the part of the scrapped boiler's metals that is recovered
WITH scrapped AS (
    SELECT e.*, n.substance AS key, f.family, f.family IN ('plate', 'tube', 'metal', 'grate', 'welding') AS is_metal
    FROM in_end_of_life e
    LEFT JOIN substance_names n ON n.name = name_key(e.substance)
    LEFT JOIN substance_families f ON f.substance = n.substance
),

recovered AS (
    SELECT
        product_id,
        sum(handled_t) FILTER (is_metal) AS handled_t,
        sum(recovered_t) FILTER (is_metal) AS recovered_t,
        bool_or(family IS NULL AND scrapped.recovered_t < scrapped.handled_t) AS has_unclassed,
        -- Equipment holds metal, but nobody has said how much.
        bool_or(family IN ('burner', 'motor', 'electrical', 'equipment') AND scrapped.recovered_t < scrapped.handled_t)
            AS equipment_lost,
        unnest(min({'source_file': source_file, 'source_sheet': source_sheet, 'source_row': source_row}))
    FROM scrapped
    GROUP BY product_id
),

unlisted AS (
    SELECT DISTINCT i.product_id, i.plant_id, i.period
    FROM green_inventory i
    ANTI JOIN scrapped s ON s.product_id = i.product_id AND s.key = i.metal AND s.handled_t > 0
    WHERE i.stage = 'materials' AND i.metal IS NOT NULL
)

SELECT
    c.case_id, 'metal_recovery' AS requirement, 'metal_recovery' AS measure, '>=' AS comparison, 100 AS limit_value,
    '%' AS value_unit, 100 * ratio(r.recovered_t, r.handled_t) AS value,
    CASE
        WHEN value IS NULL THEN 'no_end_of_life'
        WHEN r.has_unclassed THEN 'unclassed_materials'
        WHEN u.product_id IS NOT NULL OR c.plant_id IS NULL THEN 'metals_unlisted'
        WHEN r.equipment_lost THEN 'metal_in_equipment'
    END AS doubt,
    true AS failure_stands,
    figure(r.recovered_t) || ' t / ' || figure(r.handled_t) || ' t' AS working,
    r.source_file, r.source_sheet, r.source_row
FROM green_cases c
LEFT JOIN recovered r USING (product_id)
LEFT JOIN unlisted u USING (product_id, plant_id, period)
