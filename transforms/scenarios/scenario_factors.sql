-- table: one row per factor of a scenario, in the columns of `factors`; the substance is NULL if unknown
SELECT
    f.scenario_id, f.scenario, f.source_file, f.substance AS written_substance,
    concat('scenario/', k.substance, '/', f.process) AS factor_id, 'own' AS origin, k.substance,
    coalesce(f.process, if(k.kind = 'waste', 'disposal', 'supply')) AS process,
    'co2e' AS gas, true AS as_co2e, false AS proxy, 2000 AS year, f.scenario AS source,
    split_part(f.unit, '/', 2) AS per_unit, f.value * u.scale AS emitted_t
FROM (SELECT scenario_id, scenario, source_file, unnest(factors, recursive := true) FROM scenario_choices) f
LEFT JOIN substance_names n ON n.name = name_key(f.substance)
LEFT JOIN substances k ON k.substance = n.substance
LEFT JOIN ref_units u ON u.unit = regexp_extract(f.unit, '^(kg|t|g)')
