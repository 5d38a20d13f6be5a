-- table: one row per term: lines whose activity and factor have the same errors
SELECT
    term_id, source, source_number, factor_part, factor_number, activity_percent, factor_percent,
    bool_or(activity_from = 'derived' OR factor_from IN ('derived', 'spread')) AS derived
FROM line_groups
GROUP BY ALL
