-- table: one row per request and factor that could serve it, ranked as clause 6.2 asks
WITH compared AS (
    SELECT
        q.*,
        f.factor_id, f.origin, f.gas, f.year AS factor_year,
        CASE
            WHEN f.region = p.region OR f.region = p.grid THEN 1
            WHEN f.region = p.country THEN 2
            WHEN f.region IS NOT NULL THEN 3
            ELSE 4
        END AS region_rank,
        CASE
            WHEN coalesce(name_key(f.technology), '') = q.technology THEN 1
            WHEN f.technology IS NULL THEN 2
            ELSE 3
        END AS technology_rank,
        CASE
            WHEN region_rank <= 2 AND technology_rank = 1 THEN 1
            WHEN f.region IS NULL AND f.technology IS NULL THEN 3
            ELSE 2
        END AS fit_class,
        [(f.year > q.year)::INTEGER, abs(f.year - q.year)] AS year_rank
    FROM factor_requests q
    JOIN plants p USING (plant_id)
    JOIN factors f USING (substance, process)
    WHERE (f.gas = 'co2e' OR f.gas IN (SELECT substance FROM ref_gases))
        AND (f.series IS NULL OR f.series = p.electricity_series)
        -- Another province's grid says nothing about this plant.
        AND (coalesce(f.series, '') NOT IN ('regional', 'provincial') OR f.region IN (p.region, p.grid))
)

SELECT
    *,
    rank() OVER (
        PARTITION BY plant_id, year, substance, technology, process
        ORDER BY origin = 'shipped', fit_class, region_rank, technology_rank, year_rank
    ) AS place_in_order
FROM compared
