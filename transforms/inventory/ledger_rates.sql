-- table: base_rates, with a power plant's result as the factor of the electricity that it supplies
-- A year with no fuel has a figure, but not one to pass on.
WITH results AS (FROM power_footprints WHERE kgco2e_per_kwh IS NOT NULL AND fuel_gj > 0)

SELECT * FROM base_rates WHERE factor_origin IS DISTINCT FROM 'power_plant'
UNION ALL BY NAME
SELECT r.* REPLACE (
    if(r.amount_unit = 'MWh', f.kgco2e_per_kwh, NULL) AS factor_tco2e_per_unit,
    concat('footprint of power plant ', r.supplier_id, ', ', r.year, if(f.provisional, ' (provisional)', ''))
        AS factor_source,
    r.year AS factor_year,
    'primary' AS factor_tier,
    true AS primary_data,
    'the supplier is a power plant of this workspace, fully traceable' AS reason,
    '供应商为本工作区的电厂，可完整溯源' AS reason_zh
)
FROM base_rates r
LEFT JOIN results f ON f.plant_id = r.supplier_id AND f.period = r.year
WHERE r.factor_origin = 'power_plant'
