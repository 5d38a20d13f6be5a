-- table: one row per rate and air pollutant: booked as a release, or brought by a factor. NULL if units do not convert
WITH upstream_rates AS (
    -- A factor given gas by gas makes several rates of one amount; the first carries the pollutants.
    SELECT
        r.rate_id, r.plant_id, r.year, r.substance, r.item_id, r.amount_unit, r.product_id,
        coalesce(b.technology, '') AS technology,
        if(r.category IN ('waste', 'disposal'), 'disposal', 'supply') AS process
    FROM line_factors r
    LEFT JOIN bookings b USING (booking_id)
    WHERE r.substance IN (SELECT substance FROM chosen_pollutant_factors)
        AND r.category NOT IN ('combustion', 'green_power') AND r.factor_origin IS DISTINCT FROM 'product'
    QUALIFY r.rate_id = min(r.rate_id) OVER (PARTITION BY r.booking_id, r.product_id, r.plant_id, r.year, r.category, r.substance)
)

SELECT
    r.rate_id, f.gas, f.factor_id, r.amount_unit,
    1000 * f.emitted_t * coalesce(c.ratio, CASE
        WHEN have.dimension = per.dimension THEN have.scale / per.scale
        WHEN r.amount_unit = p.fuel_unit AND r.substance = p.fuel AND per.dimension = 'energy' THEN p.ncv_gj_per_unit / per.scale
    END) AS kg_per_unit
FROM upstream_rates r
JOIN chosen_pollutant_factors f USING (plant_id, year, substance, technology, process)
LEFT JOIN unit_conversions c ON c.item_id = r.item_id AND c.from_unit = r.amount_unit AND c.to_unit = f.per_unit
LEFT JOIN unit_scales have ON have.unit = r.amount_unit
LEFT JOIN unit_scales per ON per.unit = f.per_unit
LEFT JOIN products p ON p.product_id = r.product_id
UNION ALL
SELECT rate_id, gas, NULL, amount_unit, 1000 * t_per_unit FROM line_factors WHERE category = 'air_pollutant'
