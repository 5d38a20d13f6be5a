-- table: one row per case and document that no later one has replaced; once for its answer, once for its value
WITH parts AS (
    SELECT *, false AS is_value FROM in_green_evidence WHERE met IS NOT NULL OR value IS NOT NULL
    UNION ALL
    SELECT *, true FROM in_green_evidence WHERE value IS NOT NULL
),

applied AS (
    SELECT c.case_id, c.last_completed, e.* FROM green_cases c CROSS JOIN parts e
    WHERE e.product_id IS NULL AND e.date <= c.documents_until AND coalesce(e.plant_id = c.plant_id, true)
    UNION ALL
    SELECT c.case_id, c.last_completed, e.* FROM green_cases c JOIN parts e USING (product_id)
    WHERE e.date <= c.documents_until AND coalesce(e.plant_id = c.plant_id, true)
)

SELECT
    case_id, requirement, subject, is_value, met, value, limit_value, document, date, valid_until, note,
    coalesce(valid_until < last_completed, false) AS lapsed,
    source_file, source_sheet, source_row
FROM applied
WINDOW matter AS (PARTITION BY case_id, requirement, name_key(subject), is_value)
-- A general statement does not replace what was found about one model or one plant.
QUALIFY date = max(date) OVER matter
    OR (product_id IS NOT NULL AND plant_id IS NULL AND date = max(date) FILTER (product_id IS NOT NULL) OVER matter)
    OR (product_id IS NULL AND plant_id IS NOT NULL AND date = max(date) FILTER (plant_id IS NOT NULL) OVER matter)
    OR (product_id IS NOT NULL AND plant_id IS NOT NULL
        AND date = max(date) FILTER (product_id IS NOT NULL AND plant_id IS NOT NULL) OVER matter)
