-- table: one row per allocation key and part of its pools. `credited` names a material whose mean factor may earn a credit
SELECT
    p.key_id, p.plant_id, p.period, p.basis NOT IN ('bom', 'work_hours') AS plant_wide, r.stage <> 'use' AS at_gate,
    CASE
        WHEN r.stage = 'materials' AND r.t_per_unit IS NOT NULL
            AND r.substance IN (SELECT substance FROM scrapped_substances WHERE recovered_t > 0)
        THEN r.substance
    END AS credited,
    strict_sum(a.amount * r.factor_tco2e_per_unit) AS tco2e,
    sum(a.amount * r.t_per_unit) AS mass_t
FROM rated_activity a
JOIN ledger_rates r USING (rate_id)
JOIN pools p ON p.pool_id = a.pool_id
WHERE a.order_id IS NULL AND p.key_id IS NOT NULL AND r.counted_as = 'total'
GROUP BY ALL
