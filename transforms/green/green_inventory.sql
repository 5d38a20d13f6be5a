-- table: one row per footprint and class of lines, per boiler. The assessment's only pass over the emission lines
WITH classed AS (
    SELECT
        f.rate_id, f.stage, f.kgco2e_per_unit, f.kgc2h4e_per_unit, f.amount_scale, f.characterised, r.category, r.t_per_unit,
        f.kgc2h4e_per_unit IS NOT NULL AS has_oxidants,
        if(r.category IN ('material', 'waste'), f.family, NULL) AS family,
        CASE
            WHEN r.category = 'material' AND f.family IN ('plate', 'tube', 'metal', 'grate', 'burner', 'motor', 'electrical', 'equipment')
            THEN r.substance
        END AS metal
    FROM impact_factors f JOIN line_factors r USING (rate_id)
),

rates AS MATERIALIZED (
    SELECT *, dense_rank() OVER (ORDER BY stage, category, family, metal, characterised, has_oxidants)::INTEGER AS class_id
    FROM classed
),

sums AS (
    SELECT
        l.product_id, l.plant_id, l.period, r.class_id,
        strict_sum(l.amount * r.kgco2e_per_unit) AS kgco2e,
        sum(1000 * l.biogenic_tco2e * r.amount_scale) AS biogenic_kgco2e,
        sum(l.amount * r.kgc2h4e_per_unit) AS kgc2h4e,
        sum(l.amount * r.t_per_unit) AS mass_t,
        bool_and(r.t_per_unit IS NOT NULL) AS weighed
    FROM emission_lines l JOIN rates r USING (rate_id)
    WHERE l.period IS NOT NULL
    GROUP BY ALL
)

SELECT
    product_id, plant_id, period, c.* EXCLUDE (class_id),
    s.kgco2e / m.units AS kgco2e, s.biogenic_kgco2e / m.units AS biogenic_kgco2e,
    s.kgc2h4e / m.units AS kgc2h4e, s.mass_t / m.units AS mass_t, s.weighed
FROM sums s
JOIN finished_models m USING (product_id, plant_id, period)
JOIN (SELECT DISTINCT class_id, stage, category, family, metal, characterised, has_oxidants FROM rates) c USING (class_id)
