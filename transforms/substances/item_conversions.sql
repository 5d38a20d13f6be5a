-- table: one row per item and pair of dimensions that convert: `ratio` of the second make one of the first
WITH stock AS (
    SELECT
        i.item_id,
        a.dimension AS from_dimension,
        b.dimension AS to_dimension,
        split_part(i.stock_unit_equals, ' ', 1)::DOUBLE * b.scale / a.scale AS ratio
    FROM items i
    JOIN unit_scales a ON a.unit = i.stock_unit
    JOIN unit_scales b ON b.unit = split_part(i.stock_unit_equals, ' ', 2)
),

physical (item_id, from_dimension, to_dimension, ratio, by_density) AS (
    SELECT i.item_id, u.dimension, 'energy', f.ncv / u.scale, false
    FROM items i JOIN fuels f USING (substance) JOIN unit_scales u ON u.unit = f.unit
    UNION ALL
    SELECT i.item_id, 'volume', 'mass', f.density_kg_per_m3 / 1000, true
    FROM items i JOIN fuels f USING (substance)
    UNION ALL
    -- CCER-10-001-V01, formulas 8 and 9: heat above water at 20 °C.
    SELECT item_id, 'mass', 'energy', coalesce(enthalpy_kj_kg - 83.74, (temp_c - 20) * 4.1868) / 1000, false
    FROM items WHERE kind = 'heat'
    UNION ALL
    -- The inverse of formula 9, so that a tonne of pure CO2 emits a tonne.
    SELECT item_id, 'mass', 'volume', 22.4 / 44 * 1000, false
    FROM items WHERE kind = 'shielding_gas' AND co2_percent = 100
    UNION ALL
    SELECT item_id, 'volume', 'mass', 1, false FROM items WHERE family = 'water'
),

-- The user's own stock unit costs less than any default, so it wins.
links AS (
    SELECT *, false AS by_density, 2 AS cost FROM stock
    UNION ALL
    SELECT *, 3 FROM physical WHERE ratio > 0
),

hops AS (
    SELECT * FROM links
    UNION ALL
    SELECT item_id, to_dimension, from_dimension, 1 / ratio, by_density, cost FROM links
    UNION ALL
    -- One way only: a factor per piece serves 件 and 个, but a 件 may hold many 个.
    SELECT item_id, dimension, 'piece', 1, false, 4
    FROM items CROSS JOIN unit_scales WHERE unit IN ('件', '个', '只', '台', '套')
    UNION ALL
    SELECT item_id, dimension, dimension, 1, false, 0 FROM items CROSS JOIN (SELECT DISTINCT dimension FROM unit_scales)
)

SELECT
    a.item_id,
    a.from_dimension,
    c.to_dimension,
    arg_min(a.ratio * b.ratio * c.ratio, a.cost + b.cost + c.cost) AS ratio,
    arg_min(a.by_density OR b.by_density OR c.by_density, a.cost + b.cost + c.cost) AS by_density
FROM hops a
JOIN hops b ON b.item_id = a.item_id AND b.from_dimension = a.to_dimension
JOIN hops c ON c.item_id = b.item_id AND c.from_dimension = b.to_dimension
GROUP BY ALL
