-- view: one row per case and pollutant: the highest sample of its latest test, corrected, against Table A.1
WITH limits AS (
    SELECT fuel_type, furnace, reference_oxygen_percent, at_sulphur_percent, source,
        unnest(['particulate', 'so2', 'co', 'nox']) AS pollutant, unnest([particulate, so2, co, nox]) AS mg_m3
    FROM ref_initial_emission_limits
),

-- Biomass that may or may not be formed has two rows; a figure between them decides nothing.
applicable AS (
    SELECT
        g.product_id, l.pollutant, min(l.mg_m3) AS strictest, max(l.mg_m3) AS laxest, min(l.source) AS source,
        min(l.reference_oxygen_percent) AS reference_oxygen_percent,
        if(l.pollutant = 'so2', min(l.at_sulphur_percent), NULL) AS at_sulphur_percent
    FROM green_products g
    JOIN limits l
        ON (l.fuel_type = g.fuel_type OR (g.fuel_type IS NULL AND g.fuel_group = 'biomass' AND l.fuel_type LIKE '%biomass'))
        AND (l.furnace IS NULL OR l.furnace = g.furnace)
    GROUP BY g.product_id, l.pollutant
),

samples AS (
    SELECT
        c.case_id, t.*,
        t.concentration_mg_m3 * ratio(21 - a.reference_oxygen_percent, 21 - t.oxygen_percent)
            * if(a.at_sulphur_percent IS NULL, 1, ratio(a.at_sulphur_percent, t.fuel_sulphur_percent)) AS corrected,
        concat(
            figure(t.concentration_mg_m3), ' × (21 − ', figure(a.reference_oxygen_percent), ') / (21 − ', figure(t.oxygen_percent), ')',
            ' × ' || figure(a.at_sulphur_percent) || ' / ' || figure(t.fuel_sulphur_percent)
        ) AS working
    FROM green_cases c
    JOIN in_emission_tests t USING (product_id)
    LEFT JOIN applicable a USING (product_id, pollutant)
    WHERE t.date <= c.documents_until
    QUALIFY t.date = max(t.date) OVER (PARTITION BY c.case_id, t.pollutant)
),

highest AS (
    SELECT *, bool_or(corrected IS NULL) OVER test AS uncorrected FROM samples
    WINDOW test AS (PARTITION BY case_id, pollutant)
    QUALIFY row_number() OVER (test ORDER BY corrected DESC NULLS LAST, source_file, source_sheet, source_row) = 1
)

SELECT
    c.case_id, 'initial_emissions' AS requirement, p.pollutant AS measure, '<=' AS comparison,
    a.strictest AS limit_value, a.laxest AS laxest_limit, a.source AS limit_source, 'mg/m3' AS value_unit, t.corrected AS value,
    CASE
        WHEN g.fuel_type IN ('electricity', 'waste_heat') THEN 'burns_no_fuel'
        WHEN g.fuel_group IS NULL THEN 'no_fuel_type'
        WHEN g.fuel_group IN ('coal', 'biomass') AND g.furnace IS NULL THEN 'no_furnace'
        WHEN a.product_id IS NULL THEN 'outside_table_a1'
        WHEN t.case_id IS NULL THEN 'no_emission_test'
        WHEN t.uncorrected THEN 'no_sulphur'
    END AS doubt,
    true AS failure_stands,
    'no_fuel_type' AS doubt_between_limits,
    if(value IS NULL, NULL, t.working) AS working,
    t.document, t.date, t.source_file, t.source_sheet, t.source_row
FROM green_cases c
JOIN green_products g USING (product_id)
CROSS JOIN unnest(['particulate', 'so2', 'co', 'nox']) AS p (pollutant)
LEFT JOIN applicable a ON a.product_id = c.product_id AND a.pollutant = p.pollutant
LEFT JOIN highest t ON t.case_id = c.case_id AND t.pollutant = p.pollutant
