-- table: one row per model, assessed or base period, and requirement: the worst that any plant's figures and documents show
WITH stated AS (
    SELECT
        case_id, requirement,
        -- A row with only a value takes back an earlier "no", and leaves the verdict to that value.
        CASE WHEN met = 'no' THEN 'denied' WHEN lapsed THEN 'lapsed' WHEN met = 'yes' THEN 'documented' END AS reason_code
    FROM standing_evidence
    WHERE NOT is_value AND reason_code IS NOT NULL
),

grounds AS (
    SELECT * FROM judged_figures
    UNION ALL BY NAME
    SELECT * FROM stated ANTI JOIN (FROM judged_figures WHERE reason_code = 'burns_no_fuel') USING (case_id, requirement)
),

ranked AS (
    SELECT
        c.product_id, c.is_base, g.*,
        list_position(['fail', 'not_assessed', 'pass', 'not_applicable'], r.verdict) AS badness
    FROM grounds g JOIN green_cases c USING (case_id) JOIN green_reasons r USING (reason_code)
),

worst AS (
    SELECT
        product_id, is_base, requirement, reason_code, badness, measure, value, value_unit, comparison, limit_value,
        count(DISTINCT case_id) OVER matter AS plants_covered
    FROM ranked
    WINDOW matter AS (PARTITION BY product_id, is_base, requirement)
    QUALIFY row_number() OVER (matter ORDER BY badness, relative_margin NULLS LAST, measure NULLS LAST, reason_code, case_id) = 1
)

SELECT
    w.* EXCLUDE (badness, plants_covered)
        REPLACE (if(w.badness > 2 AND w.plants_covered < c.plants, 'no_evidence', w.reason_code) AS reason_code)
FROM worst w
JOIN (SELECT product_id, is_base, count(*) AS plants FROM green_cases GROUP BY ALL) c USING (product_id, is_base)
