-- view: footprint_groups, but a credit at the materials' own mean factor is spread over those materials, whose error it shares
WITH credits AS (
    SELECT footprint_id, substance_number, sum(tco2e) AS tco2e
    FROM footprint_groups JOIN line_groups USING (group_id)
    WHERE factor_origin = 'materials'
    GROUP BY ALL
),

consumed AS (
    SELECT footprint_id, substance_number, sum(tco2e) AS tco2e FROM footprint_substances WHERE stage = 'materials'
    GROUP BY ALL
),

recovered AS (
    SELECT footprint_id, substance_number, ratio(c.tco2e, m.tco2e) AS share
    FROM credits c JOIN consumed m USING (footprint_id, substance_number)
)

SELECT
    l.footprint_id, l.group_id, g.term_id, g.at_gate,
    if(g.at_gate, l.tco2e, 0) AS gate_tco2e,
    l.tco2e * (1 + if(g.stage = 'materials', coalesce(r.share, 0), 0)) AS grave_tco2e
FROM footprint_groups l
JOIN line_groups g USING (group_id)
LEFT JOIN recovered r USING (footprint_id, substance_number)
WHERE g.factor_origin IS DISTINCT FROM 'materials'
