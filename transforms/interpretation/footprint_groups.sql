-- table: one row per footprint and group of lines: the one pass over emission_lines that all interpretation shares
SELECT f.footprint_id, g.group_id, strict_sum(l.tco2e) AS tco2e
FROM emission_lines l
JOIN (SELECT group_id, unnest(rate_ids) AS rate_id FROM line_groups) g USING (rate_id)
JOIN (FROM numbered_footprints WHERE NOT with_later_stages) f
    ON f.product_id IS NOT DISTINCT FROM l.product_id AND f.plant_id = l.plant_id AND f.period = l.period
GROUP BY ALL
