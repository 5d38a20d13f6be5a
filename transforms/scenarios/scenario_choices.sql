-- table: one row per scenario, with its fuels as keys; NULL if a written one is unknown
SELECT
    s.* RENAME (name AS scenario, fuel AS written_fuel, blend_fuel AS written_blend_fuel),
    if(n.substance = 'electricity', n.substance, f.substance) AS fuel,
    b.substance AS blend_fuel, b.unit AS blend_unit, b.ncv AS blend_ncv,
    coalesce(s.efficiency_percent, s.load_percent, s.hours_per_year, s.years, s.auxiliary_kw,
        s.use_green_power_percent) IS NOT NULL
        OR coalesce(s.fuel, s.blend_fuel) IS NOT NULL AS changes_use,
    'boilerprint.toml' AS source_file
FROM declared_scenarios s
LEFT JOIN substance_names n ON n.name = name_key(s.fuel)
LEFT JOIN fuels f ON f.substance = n.substance
LEFT JOIN substance_names m ON m.name = name_key(s.blend_fuel)
LEFT JOIN fuels b ON b.substance = m.substance
