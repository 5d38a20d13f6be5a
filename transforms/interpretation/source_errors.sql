-- table: one row per footprint, boundary and source, with half-widths in its unit. Errors add within a part, and parts in squares
WITH parts AS (
    SELECT
        footprint_id, source_number, factor_number, bool_or(at_gate) AS at_gate, bool_or(derived) AS derived,
        sum(gate_tco2e) AS gate, sum(gate_tco2e * activity_percent) AS gate_activity,
        sum(gate_tco2e * factor_percent) AS gate_factor,
        sum(grave_tco2e) AS grave, sum(grave_tco2e * activity_percent) AS grave_activity,
        sum(grave_tco2e * factor_percent) AS grave_factor
    FROM footprint_terms JOIN terms USING (term_id)
    GROUP BY ALL
),

summed AS (
    SELECT
        footprint_id, source_number, bool_or(at_gate) AS at_gate, bool_or(derived) AS derived,
        sum(gate) AS gate, sum(gate_activity) AS gate_activity, sqrt(sum(gate_factor * gate_factor)) AS gate_factor,
        sum(grave) AS grave, sum(grave_activity) AS grave_activity,
        sqrt(sum(grave_factor * grave_factor)) AS grave_factor
    FROM parts
    GROUP BY ALL
)

SELECT
    f.result_id, s.source_number, s.derived,
    f.scale * if(f.with_later_stages, s.grave, s.gate) AS contribution,
    f.scale * abs(if(f.with_later_stages, s.grave_activity, s.gate_activity)) / 100 AS activity_error,
    f.scale * if(f.with_later_stages, s.grave_factor, s.gate_factor) / 100 AS factor_error,
    activity_error * activity_error + factor_error * factor_error AS squared_error
FROM summed s
JOIN numbered_footprints f USING (footprint_id)
WHERE f.with_later_stages OR s.at_gate
