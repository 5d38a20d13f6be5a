-- table: one row per case and figure, computed or documented, held against its limit
WITH documented AS (
    SELECT
        e.case_id, requirement, requirement AS measure, e.subject, r.comparison, r.value_unit, e.value,
        coalesce(r.limit_value, e.limit_value) AS limit_value, if(e.lapsed, 'lapsed', NULL) AS doubt, true AS failure_stands,
        e.document, e.date, e.source_file, e.source_sheet, e.source_row
    FROM standing_evidence e JOIN ref_green_requirements r USING (requirement)
    WHERE e.is_value AND requirement <> 'thermal_efficiency'
),

figures AS (
    SELECT * FROM documented
    UNION ALL BY NAME SELECT * FROM measured_material_use
    UNION ALL BY NAME SELECT * FROM measured_energy
    UNION ALL BY NAME SELECT * FROM measured_emissions
    UNION ALL BY NAME SELECT * FROM measured_efficiency
    UNION ALL BY NAME SELECT * FROM measured_metal_recovery
),

-- Rounding keeps floating-point noise from carrying a figure that equals its limit to either side.
compared AS (
    SELECT
        *,
        if(comparison = '<=', -1, 1) * round(value - limit_value, 9) AS margin,
        if(comparison = '<=', -1, 1) * round(value - coalesce(laxest_limit, limit_value), 9) AS laxest_margin
    FROM figures
),

judged AS MATERIALIZED (
    SELECT
        case_id, requirement, measure, subject, value, comparison, value_unit,
        CASE
            WHEN (laxest_margin < 0 OR (laxest_margin = 0 AND comparison = '>')) AND (doubt IS NULL OR failure_stands)
                THEN 'beyond_limit'
            WHEN margin < 0 AND laxest_margin >= 0 THEN doubt_between_limits
            WHEN doubt IS NOT NULL THEN doubt
            WHEN margin IS NOT NULL THEN 'within_limit'
            ELSE 'no_evidence'
        END AS reason_code,
        if(reason_code = 'beyond_limit', coalesce(laxest_limit, limit_value), limit_value)::DOUBLE AS limit_value,
        ratio(margin, compared.limit_value) AS relative_margin,
        limit_source, working, document, date, source_file, source_sheet, source_row
    FROM compared
),

vouched AS (
    SELECT case_id, requirement FROM standing_evidence WHERE met = 'yes' AND NOT is_value AND NOT lapsed
    UNION
    SELECT case_id, requirement FROM judged WHERE reason_code = 'within_limit' AND measure = requirement
)

-- A document stands in for a figure that is absent, never for one that fails or is in doubt.
SELECT j.* REPLACE (if(r.only_absent AND v.case_id IS NOT NULL, 'documented', reason_code) AS reason_code)
FROM judged j
JOIN green_reasons r USING (reason_code)
LEFT JOIN vouched v USING (case_id, requirement)
