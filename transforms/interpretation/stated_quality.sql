-- table: one row per row of data_quality, with its source resolved (NULL if unknown) and its percentage worked out
SELECT
    q.* REPLACE (coalesce(q.uncertainty_percent, 196 * sqrt(v.log_variance)) AS uncertainty_percent),
    CASE
        WHEN name_key(q.driver) IN ('materials', '原材料', '材料') THEN 'materials'
        WHEN name_key(q.driver) IN ('end_of_life', '处置回收') THEN 'end_of_life'
        ELSE n.substance
    END AS source,
    if(q.uncertainty_percent IS NULL, 'scores', 'stated') AS quality_from
FROM in_data_quality q
LEFT JOIN substance_names n ON n.name = name_key(q.driver)
LEFT JOIN score_variances v USING (statistical, temporal, reliability, geographical, technological)
