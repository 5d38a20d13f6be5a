-- table: one row per model in scope, assessed or base period, and plant that built it then; no plant if none did
WITH periods AS (
    SELECT product_id, false AS is_base, period, in_scope FROM green_products
    UNION ALL
    SELECT product_id, true, base_period, in_scope FROM green_products WHERE base_period IS NOT NULL
)

SELECT
    row_number() OVER (ORDER BY p.product_id, p.is_base, o.plant_id)::INTEGER AS case_id,
    p.product_id, p.is_base, p.period, o.plant_id,
    -- Documents are gathered after the year assessed has ended, but the base period keeps to what was known in it.
    if(p.is_base, make_date(p.period, 12, 31), DATE '9999-12-31') AS documents_until,
    coalesce(max(o.completed), make_date(any_value(s.current_year)::INTEGER, 1, 1)) AS last_completed
FROM periods p
LEFT JOIN orders o USING (product_id, period)
CROSS JOIN settings s
WHERE p.in_scope IS NOT false
GROUP BY p.product_id, p.is_base, p.period, o.plant_id
