-- result: one row per coal-fired power plant, with its declared basis and what its report says of it | 燃煤电厂
SELECT p.plant_id, d.* EXCLUDE (plant_id)
FROM plants p
LEFT JOIN in_power_plants d USING (plant_id)
WHERE p.kind = 'coal_power'
