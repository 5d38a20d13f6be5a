-- view: one row per case and efficiency test, or its declared efficiency, against GB 24500 or the design value
WITH tests AS (
    SELECT * FROM standing_evidence WHERE requirement = 'thermal_efficiency' AND is_value
),

figures AS (
    SELECT
        c.case_id, g.fuel_group, g.furnace, g.coal_class, g.size, p.efficiency_percent AS declared,
        t.* EXCLUDE (case_id, value, limit_value, source_file, source_sheet, source_row),
        t.case_id IS NOT NULL AS tested,
        -- The products table holds today's figure, which says nothing about the base period.
        coalesce(t.value, if(c.is_base, NULL, p.efficiency_percent)) AS value,
        coalesce(g.condensing, if(t.value > 100, 'yes', NULL)) AS condensing,
        g.fuel_group IS NULL
            OR (g.fuel_group = 'coal' AND (g.furnace IS NULL OR (g.furnace <> 'chamber' AND g.coal_class IS NULL))) AS unclassed,
        if(tested, t.source_file, p.source_file) AS source_file,
        if(tested, t.source_sheet, p.source_sheet) AS source_sheet,
        if(tested, t.source_row, p.source_row) AS source_row
    FROM green_cases c
    JOIN green_products g USING (product_id)
    JOIN products p USING (product_id)
    LEFT JOIN tests t USING (case_id)
),

limited AS (
    SELECT f.*, max(l.efficiency_percent) AS strictest, min(l.efficiency_percent) AS laxest, min(l.source) AS source
    FROM figures f
    LEFT JOIN ref_efficiency_limits l
        ON l.fuel_group = f.fuel_group AND NOT f.unclassed
        AND coalesce(l.furnace = f.furnace, true) AND coalesce(l.coal_class = f.coal_class, true)
        AND coalesce(l.size = f.size, true) AND coalesce(l.condensing = f.condensing, true)
    GROUP BY ALL
)

SELECT
    case_id, 'thermal_efficiency' AS requirement, if(tested, 'tested_efficiency', 'declared_efficiency') AS measure, subject,
    if(strictest IS NULL, '>', '>=') AS comparison,
    if(unclassed, NULL, coalesce(strictest, declared)) AS limit_value,
    laxest AS laxest_limit, source AS limit_source, '%' AS value_unit, value,
    CASE
        WHEN fuel_group IS NULL THEN 'no_fuel_type'
        WHEN unclassed THEN if(furnace IS NULL, 'no_furnace', 'no_coal_class')
        WHEN tested AND limit_value IS NULL THEN 'no_design_efficiency'
        WHEN lapsed THEN 'lapsed'
        WHEN NOT tested THEN 'no_efficiency_test'
    END AS doubt,
    -- Outside GB 24500 the declared figure is the limit itself.
    tested OR strictest IS NOT NULL AS failure_stands,
    if(fuel_group = 'natural_gas', 'no_condensing', 'no_rating') AS doubt_between_limits,
    document, date, source_file, source_sheet, source_row
FROM limited
