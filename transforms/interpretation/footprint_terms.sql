-- table: one row per footprint and term
SELECT footprint_id, term_id, bool_or(at_gate) AS at_gate, sum(gate_tco2e) AS gate_tco2e,
    sum(grave_tco2e) AS grave_tco2e
FROM uncertain_groups
GROUP BY ALL
