-- view: one row per factor of any kind, with the words that find it: supply, disposal, combustion and GWP
WITH every_factor AS (
    SELECT origin, substance, process, value, unit, region, coalesce(technology, series) AS technology, year, source
    FROM factors
    UNION ALL BY NAME
    SELECT origin, substance, 'combustion' AS process, tco2_per_unit AS value, 'tCO2/' || unit AS unit, source FROM fuels
    UNION ALL BY NAME
    SELECT 'shipped' AS origin, substance, 'released_gas' AS process, gwp100 AS value, 'tCO2e/t' AS unit, source
    FROM ref_gases
)

SELECT
    f.* EXCLUDE (substance), substance AS id, s.name_en, s.name_zh,
    concat_ws(' ', substance, s.name_en, s.name_zh, r.aliases, f.technology, f.region, g.name_en, g.name_zh, f.year) AS words
FROM every_factor f
JOIN substances s USING (substance)
LEFT JOIN ref_substances r USING (substance)
LEFT JOIN ref_regions g ON g.region = f.region
