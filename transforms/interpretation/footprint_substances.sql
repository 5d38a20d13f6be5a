-- table: one row per footprint, stage and substance; a material bought, with the CO2 of its use, is apart from its other roles
WITH kinds AS (
    SELECT
        row_number() OVER ()::INTEGER AS kind_id, stage, at_gate, substance, substance_number,
        category IN ('material', 'process_co2') AS is_material, list(group_id) AS group_ids
    FROM line_groups
    GROUP BY stage, at_gate, substance, substance_number, is_material
),

summed AS (
    SELECT footprint_id, kind_id, strict_sum(tco2e) AS tco2e
    FROM footprint_groups JOIN (SELECT kind_id, unnest(group_ids) AS group_id FROM kinds) USING (group_id)
    GROUP BY ALL
)

SELECT footprint_id, stage, at_gate, substance, substance_number, is_material, tco2e
FROM summed JOIN kinds USING (kind_id)
