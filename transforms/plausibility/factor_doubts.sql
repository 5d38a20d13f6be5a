-- table: one row per own factor or supplier report that is 100 times outside the shipped factors of its substance
WITH known AS (
    SELECT
        f.substance, f.process, u.dimension,
        min(f.emitted_t / u.scale) AS lowest,
        -- Shipped disposal is landfill or recycling, and burning the same tonne emits far more.
        greatest(max(f.emitted_t / u.scale), if(f.process = 'disposal', 0.05, 0)) AS highest
    FROM factors f JOIN ref_units u ON u.unit = f.per_unit
    WHERE f.origin = 'shipped' AND f.gas IN ('co2', 'co2e') AND f.emitted_t > 0
    GROUP BY f.substance, f.process, u.dimension
),

stated AS (
    SELECT
        NULL AS report_id, f.substance, f.process, f.value, f.unit, f.per_unit, f.emitted_t,
        f.source_file, f.source_sheet, f.source_row
    FROM factors f
    WHERE f.origin = 'own' AND f.gas IN ('co2', 'co2e') AND NOT EXISTS (
        SELECT 1 FROM in_factors c WHERE c.confirmed AND place(c.source_file, c.source_sheet, c.source_row) = f.factor_id
    )
    UNION ALL
    SELECT
        r.report_id, i.substance, if(i.kind = 'waste', 'disposal', 'supply'), r.value, r.unit, r.per_unit,
        r.tco2e_per_unit, r.source_file, r.source_sheet, r.source_row
    FROM supplier_reports r JOIN items i USING (item_id)
    WHERE NOT r.confirmed AND r.tier <> 'rejected'
),

outliers AS (
    SELECT
        s.*, u.dimension, u.scale, k.lowest, k.highest,
        s.emitted_t / u.scale AS size,
        s.value / size AS to_stated_unit,
        regexp_extract(s.unit, '^(kg|t|g)(\w*)/', ['mass', 'gas']) AS parts
    FROM stated s
    JOIN ref_units u ON u.unit = s.per_unit
    JOIN known k ON (k.substance, k.process, k.dimension) = (s.substance, s.process, u.dimension)
    WHERE size > 0 AND (size >= 100 * k.highest OR size <= k.lowest / 100)
)

-- The likely slip is the usual unit that brings the value nearest the range, with the fewest changes.
SELECT
    o.* EXCLUDE (parts),
    figure(o.lowest * o.to_stated_unit) || if(o.highest > o.lowest, '–' || figure(o.highest * o.to_stated_unit), '')
        AS known_range,
    mass.unit || o.parts.gas || '/' || per.unit AS likely_unit
FROM outliers o
JOIN ref_units mass ON mass.unit IN ('t', 'kg', 'g')
JOIN ref_units per
    ON per.dimension = o.dimension AND per.unit IN (o.per_unit, 't', 'kg', 'kWh', 'MWh', 'GJ', 'MJ', 'm3', '10^4m3')
QUALIFY row_number() OVER (
    PARTITION BY o.source_file, o.source_sheet, o.source_row, o.report_id, o.substance
    ORDER BY
        greatest(
            log(o.value * mass.scale / per.scale / o.highest), log(o.lowest / (o.value * mass.scale / per.scale)), 1
        ).round(6),
        (mass.unit <> o.parts.mass)::INTEGER + (per.unit <> o.per_unit)::INTEGER,
        per.unit <> o.per_unit,
        per.unit
) = 1
