-- table: one row per group of rates that no interpretation tells apart. Its integer keys keep the large sums cheap
WITH grouped AS (
    SELECT
        stage, supplier_id, substance, category, factor_origin, factor_tier, proxy, fit_class,
        abs(year - factor_year) AS factor_age_years, activity_measured, list(rate_id) AS rate_ids
    FROM line_factors
    WHERE counted_as = 'total'
    GROUP BY ALL
)

SELECT
    row_number() OVER ()::INTEGER AS group_id,
    g.stage, g.supplier_id, g.rate_ids, q.*,
    g.stage NOT IN ('use', 'end_of_life') AS at_gate,
    dense_rank() OVER (ORDER BY q.substance)::INTEGER AS substance_number,
    dense_rank() OVER (ORDER BY g.supplier_id)::INTEGER AS supplier_number,
    dense_rank() OVER (ORDER BY q.source)::INTEGER AS source_number,
    dense_rank() OVER (ORDER BY q.source, q.factor_part)::INTEGER AS factor_number,
    -- A term is the lines that take the same multiplier in every draw.
    dense_rank() OVER (ORDER BY q.source, q.factor_part, q.activity_percent, q.factor_percent)::INTEGER - 1 AS term_id
FROM grouped g
JOIN line_quality q
    ON q.category = g.category
    AND q.substance IS NOT DISTINCT FROM g.substance
    AND q.factor_origin IS NOT DISTINCT FROM g.factor_origin
    AND q.factor_tier IS NOT DISTINCT FROM g.factor_tier
    AND q.proxy IS NOT DISTINCT FROM g.proxy
    AND q.fit_class IS NOT DISTINCT FROM g.fit_class
    AND q.factor_age_years IS NOT DISTINCT FROM g.factor_age_years
    AND q.activity_measured IS NOT DISTINCT FROM g.activity_measured
