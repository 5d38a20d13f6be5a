-- table: one row per footprint with a line whose factor is missing or tied. No check sees a rerun's lines, so it asks this
SELECT
    l.product_id, l.plant_id, l.period,
    string_agg(DISTINCT coalesce(l.substance, l.item_id), ', ' ORDER BY coalesce(l.substance, l.item_id)) AS lacks
FROM emission_lines l
SEMI JOIN (
    FROM line_factors
    WHERE factor_tco2e_per_unit IS NULL
        OR factor_id IN (SELECT factor_id FROM chosen_factors WHERE tied_factors IS NOT NULL)
) USING (rate_id)
GROUP BY ALL
