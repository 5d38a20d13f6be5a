-- table: one row per power plant, year, basis and output; the share is NULL where the basis lacks data (clause 6.3)
WITH readings AS (
    SELECT
        *, year(date)::INTEGER AS period, 3.6 * delivered_mwh AS power_gj, coalesce(heat_sold_gj, 0) AS heat_gj,
        coalesce(heat_share_percent / 100 * (power_gj + heat_gj), heat_gj) AS heat_by_share_gj,
        -- The Carnot factor against surroundings at 20 °C.
        if(heat_gj = 0, 0, heat_gj * (1 - 293.15 / (heat_temp_c + 273.15))) AS heat_exergy_gj
    FROM in_generation
),

-- Units are weighted by their output (clause 4.1 c), so the site's sums serve.
years AS (
    SELECT
        plant_id, period, sum(power_gj) AS power_gj, sum(heat_gj) AS heat_gj, sum(heat_by_share_gj) AS heat_by_share_gj,
        strict_sum(heat_exergy_gj) AS heat_exergy_gj,
        if(count(heat_share_percent) > 0, 'heat_share', 'energy') AS default_basis
    FROM readings
    GROUP BY plant_id, period
),

outputs AS (
    SELECT
        plant_id, period, output, name, amount_unit, sum(amount) AS amount,
        strict_sum(if(amount = 0, coalesce(revenue, 0), revenue)) AS revenue
    FROM power_outputs
    GROUP BY ALL
),

weighted AS (
    SELECT
        o.*, b.basis, b.basis = coalesce(p.allocation_basis, y.default_basis) AS declared,
        b.basis = y.default_basis AS is_default,
        CASE
            WHEN b.basis = 'value' THEN o.revenue
            WHEN b.basis = 'electricity_only' THEN (o.output = 'electricity')::INTEGER
            WHEN b.basis = 'heat_share' AND y.default_basis <> 'heat_share' AND y.heat_gj > 0 THEN NULL
            WHEN o.output = 'by_product' THEN 0
            WHEN b.basis = 'heat_share'
                THEN if(o.output = 'heat', y.heat_by_share_gj, y.power_gj + y.heat_gj - y.heat_by_share_gj)
            WHEN o.output = 'electricity' THEN y.power_gj
            WHEN b.basis = 'exergy' THEN y.heat_exergy_gj
            ELSE y.heat_gj
        END AS weight,
        y.power_gj + y.heat_gj = 0 AS idle
    FROM outputs o
    JOIN years y USING (plant_id, period)
    JOIN power_plants p USING (plant_id)
    CROSS JOIN (SELECT unnest(['heat_share', 'energy', 'exergy', 'value', 'electricity_only']) AS basis) b
)

SELECT
    plant_id, period, basis, declared, is_default, output, name, amount, amount_unit,
    CASE
        -- With nothing to share by, the emissions stay in sight on the electricity lines.
        WHEN idle THEN (output = 'electricity')::INTEGER
        WHEN count(weight) OVER basis_of_year = count(*) OVER basis_of_year THEN ratio(weight, sum(weight) OVER basis_of_year)
    END::DOUBLE AS share
FROM weighted
WINDOW basis_of_year AS (PARTITION BY plant_id, period, basis)
