-- table: one row per scenario and footprint that it covers, for each boundary
SELECT s.scenario_id, s.scenario, f.*
FROM scenario_choices s
JOIN boundary_footprints f ON s.plants IS NULL OR list_contains(s.plants, f.plant_id)
LEFT JOIN scenario_models m ON m.scenario_id = s.scenario_id AND m.product_id = f.product_id
WHERE if(
    f.product_id IS NULL,
    s.products IS NULL AND NOT s.changes_use AND s.green_power_percent IS NULL,
    m.product_id IS NOT NULL AND m.obstacle IS NULL
)
