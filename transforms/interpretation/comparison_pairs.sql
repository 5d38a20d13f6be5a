-- table: one row per declared comparison, pair of footprints that it means, and boundary
WITH sides AS (
    SELECT d.comparison, d.side, f.*
    FROM declared_comparisons d
    JOIN numbered_footprints f
        ON coalesce(f.product_id, f.plant_id) = d.name
        AND f.plant_id = coalesce(d.plant_id, f.plant_id) AND f.period = coalesce(d.period, f.period)
),

paired AS (
    SELECT a.comparison, a AS one, b AS other
    FROM sides a JOIN sides b USING (comparison, boundary, unit)
    WHERE a.side = 'first' AND b.side = 'second' AND a.result_id <> b.result_id
    -- The latest year that both have; failing that, the latest of each.
    QUALIFY rank() OVER (PARTITION BY a.comparison ORDER BY a.period = b.period DESC, a.period DESC, b.period DESC) = 1
)

SELECT row_number() OVER ()::INTEGER - 1 AS pair_id, * FROM paired
