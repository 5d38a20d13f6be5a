-- table: one row per footprint, basis and reach: the tCO2e that it would gain. Linear in the pools, so no line is made again
WITH reaches (all_pools) AS (VALUES (false), (true)),

key_shares AS (
    SELECT f.footprint_id, k.key_id, sum(k.share) AS share
    FROM allocation_keys k
    JOIN orders o USING (order_id)
    JOIN numbered_footprints f ON (f.product_id, f.plant_id, f.period) = (o.product_id, o.plant_id, o.period)
    WHERE NOT f.with_later_stages
    GROUP BY ALL
),

held AS (
    SELECT footprint_id, plant_wide, at_gate, credited, strict_sum(share * tco2e) AS tco2e,
        sum(share * mass_t) AS mass_t
    FROM key_shares JOIN pooled_parts USING (key_id)
    GROUP BY ALL
),

pooled AS (
    SELECT plant_id, period, plant_wide, at_gate, credited, strict_sum(tco2e) AS tco2e, sum(mass_t) AS mass_t
    FROM pooled_parts
    GROUP BY ALL
),

moved AS (
    SELECT footprint_id, basis, all_pools, at_gate, credited, strict_sum(tco2e) AS tco2e, sum(mass_t) AS mass_t
    FROM (
        SELECT footprint_id, basis, plant_wide, at_gate, credited, -tco2e AS tco2e, -mass_t AS mass_t
        FROM basis_shares JOIN held USING (footprint_id)
        UNION ALL
        SELECT footprint_id, basis, plant_wide, at_gate, credited, share * tco2e, share * mass_t
        FROM basis_shares JOIN pooled USING (plant_id, period)
    )
    JOIN reaches ON plant_wide OR all_pools
    GROUP BY ALL
),

-- The recycling credit follows the mean factor of the footprint's materials, which the shares move.
credits AS (
    SELECT f.footprint_id, s.substance AS credited, s.recovered_t * m.units AS recovered_t,
        coalesce(s.consumed_t, 0) * m.units AS consumed_t, coalesce(s.consumed_tco2e, 0) * m.units AS consumed_tco2e,
        sum(r.factor_tco2e_per_unit) AS credit_tco2e_per_t,
        (
            SELECT strict_sum(if(c.dimension = 'mass', c.tco2e_per_unit / c.scale, NULL)) FROM chosen_factors c
            WHERE (c.plant_id, c.year, c.substance) = (f.plant_id, f.period, s.substance) AND c.technology = ''
                AND c.process = 'supply'
            HAVING count(*) > 0
        ) AS general_tco2e_per_t
    FROM scrapped_substances s
    JOIN finished_models m USING (product_id, plant_id, period)
    JOIN end_of_life_rates r USING (product_id, plant_id, period, substance)
    JOIN numbered_footprints f USING (product_id, plant_id, period)
    WHERE r.category = 'recycling_credit' AND NOT f.with_later_stages
    GROUP BY f.footprint_id, f.plant_id, f.period, s.substance, s.recovered_t, s.consumed_t, s.consumed_tco2e, m.units
),

with_credits AS (
    SELECT
        m.*,
        CASE
            WHEN c.footprint_id IS NULL THEN 0
            WHEN c.consumed_t + m.mass_t > 1e-9 * abs(m.mass_t)
                THEN c.recovered_t * (c.credit_tco2e_per_t - (c.consumed_tco2e + m.tco2e) / (c.consumed_t + m.mass_t))
            ELSE c.recovered_t * (c.credit_tco2e_per_t - c.general_tco2e_per_t)
        END AS lost_credit_tco2e
    FROM moved m LEFT JOIN credits c ON c.footprint_id = m.footprint_id AND c.credited = m.credited
)

SELECT
    footprint_id, basis, all_pools,
    strict_sum_if(tco2e, at_gate) AS gate_tco2e,
    strict_sum(tco2e + lost_credit_tco2e) AS grave_tco2e
FROM with_credits
GROUP BY ALL
