-- table: one row per thing that could be done for better data. A stream is a factor's error or, if negative, an activity's
WITH open AS (
    SELECT
        group_id, factor_number AS stream, factor_percent AS percent, substance, process, proxy,
        CASE
            WHEN process IN ('direct', 'mine') THEN 'measure_emissions'
            WHEN supplier_id IS NOT NULL THEN 'ask_supplier'
            WHEN proxy THEN 'replace_proxy'
            ELSE 'find_specific_factor'
        END AS action,
        if(action = 'ask_supplier', supplier_id, NULL) AS supplier_id
    FROM line_groups
    WHERE factor_tier = 'secondary' AND factor_origin NOT IN ('standard', 'materials')
    UNION ALL BY NAME
    SELECT group_id, -source_number AS stream, activity_percent AS percent, substance, 'measure_activity' AS action
    FROM line_groups
)

SELECT
    row_number() OVER (ORDER BY action, substance, supplier_id, process)::INTEGER AS action_id,
    action, substance, supplier_id, process, stream, coalesce(bool_or(proxy), false) AS proxy,
    list({'group_id': group_id, 'excess_percent': percent - best.percent_at_best}) AS improved
FROM open
CROSS JOIN (SELECT 196 * sqrt(min(log_variance)) AS percent_at_best FROM score_variances) best
WHERE percent > best.percent_at_best + 1e-9
GROUP BY action, substance, supplier_id, process, stream
