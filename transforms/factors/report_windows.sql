-- table: one row per supplier, item and run of days on which one report wins; the runs do not overlap
WITH usable AS (
    SELECT r.* FROM supplier_reports r JOIN items i USING (item_id)
    WHERE r.tier <> 'rejected' AND i.kind NOT IN ('shielding_gas', 'gas', 'pollutant', 'captured_co2')
),

edges AS (
    SELECT DISTINCT supplier_id, item_id, unnest([valid_from, valid_to + 1]) AS first_day FROM usable
),

runs AS (
    SELECT *, lead(first_day) OVER (PARTITION BY supplier_id, item_id ORDER BY first_day) - 1 AS last_day FROM edges
),

best AS (
    SELECT w.*, r.report_id, r.tco2e_per_unit / u.scale AS comparable_value, u.dimension
    FROM runs w
    JOIN usable r USING (supplier_id, item_id)
    LEFT JOIN unit_scales u ON u.unit = r.per_unit
    WHERE w.first_day BETWEEN r.valid_from AND r.valid_to
    QUALIFY rank() OVER (PARTITION BY supplier_id, item_id, first_day ORDER BY r.tier, r.valid_from DESC) = 1
)

SELECT
    supplier_id, item_id, first_day, last_day,
    min(report_id) AS report_id,
    CASE WHEN max(comparable_value) > min(comparable_value) * (1 + 1e-9) OR count(DISTINCT dimension) > 1
        THEN string_agg(report_id, ', ' ORDER BY report_id) END AS tied_reports
FROM best
GROUP BY ALL
