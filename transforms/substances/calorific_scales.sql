-- table: one row per calorific unit and fuel unit that it fits: a value times `scale` is in GJ per fuel unit
SELECT energy.unit || '/' || per.unit AS ncv_unit, fuel.unit AS fuel_unit, energy.scale / per.scale * fuel.scale AS scale
FROM ref_units energy
CROSS JOIN ref_units per
JOIN ref_units fuel ON fuel.dimension = per.dimension
WHERE energy.dimension = 'energy' AND fuel.unit IN ('t', '10^4m3')
