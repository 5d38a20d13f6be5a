-- view: one row per case: its plant's energy in that year, in coal equivalent, over the output value
WITH carriers AS (
    SELECT b.booking_id, b.plant_id, b.year AS period, b.kind, b.amount_unit
    FROM bookings b
    SEMI JOIN in_energy_benchmarks k ON k.plant_id = b.plant_id AND k.period = b.year
    WHERE b.kind IN ('fuel', 'electricity', 'heat') AND b.ledger_stage IS NULL
),

used AS (
    SELECT
        c.plant_id, c.period,
        -- Green power is energy too. A tonne of coal equivalent is 7,000,000 kcal.
        strict_sum(CASE
            WHEN c.kind = 'fuel' THEN a.energy_gj
            WHEN c.amount_unit = 'MWh' THEN 3.6 * a.amount
            WHEN c.amount_unit = 'GJ' THEN a.amount
        END) / 29.3076 AS tce
    FROM activity a JOIN carriers c USING (booking_id)
    GROUP BY ALL
),

sold AS (
    SELECT plant_id, period, strict_sum(order_value) / 1e4 AS value_10k_cny FROM orders GROUP BY ALL
)

SELECT
    c.case_id, 'energy_per_output_value' AS requirement, 'energy_per_output_value' AS measure, '<=' AS comparison,
    k.benchmark_tce_per_10k_cny AS limit_value, 'tce/10^4 CNY' AS value_unit,
    if(u.tce > 0, ratio(u.tce, coalesce(k.output_value_10k_cny, s.value_10k_cny)), NULL) AS value,
    CASE WHEN k.plant_id IS NULL THEN 'no_benchmark' WHEN value IS NULL THEN 'no_energy_or_output' END AS doubt,
    figure(u.tce) || ' tce / ' || round(coalesce(k.output_value_10k_cny, s.value_10k_cny), 2) || ' × 10^4 CNY' AS working,
    k.document, k.source_file, k.source_sheet, k.source_row
FROM green_cases c
LEFT JOIN in_energy_benchmarks k USING (plant_id, period)
LEFT JOIN used u USING (plant_id, period)
LEFT JOIN sold s USING (plant_id, period)
