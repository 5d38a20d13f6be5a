-- view: one row per term of each footprint and boundary that has a figure, in that figure's unit
SELECT f.result_id, t.term_id, f.scale * if(f.with_later_stages, t.grave_tco2e, t.gate_tco2e) AS contribution
FROM footprint_terms t
JOIN numbered_footprints f USING (footprint_id)
WHERE contribution <> 0
