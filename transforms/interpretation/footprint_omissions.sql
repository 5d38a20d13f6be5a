-- table: one row per footprint and stage with declared omissions, in the tCO2e of its lines: all its boilers, or electricity's share
WITH declared AS (
    SELECT product_id, plant_id, period, o.stage, o.estimate_tco2e * f.units AS tco2e
    FROM cutoff_checks o JOIN footprints f USING (product_id, plant_id, period)
    UNION ALL
    SELECT NULL, plant_id, period, o.stage, o.estimate_tco2e * f.electricity_share
    FROM power_cutoff_checks o JOIN power_footprints f USING (plant_id, period)
)

SELECT
    f.footprint_id, o.stage, o.stage NOT IN ('use', 'end_of_life') AS at_gate,
    count(*) AS omissions, count(*) - count(o.tco2e) AS unestimated, sum(o.tco2e) AS tco2e
FROM declared o
JOIN numbered_footprints f ON f.product_id IS NOT DISTINCT FROM o.product_id AND f.plant_id = o.plant_id
    AND f.period = o.period
WHERE NOT f.with_later_stages
GROUP BY ALL
