-- result: one row per footprint, boundary and stage that has lines; they add up to the footprint | 各阶段排放占比
-- @contribution: The stage's part of the footprint, in `unit`; NULL if the footprint is | 该阶段对碳足迹的贡献；碳足迹为空时为空
-- @percent: That as a share of the footprint, %; negative for a net credit | 占碳足迹的比例，%；净抵扣为负
WITH stages AS (
    SELECT footprint_id, stage, at_gate, strict_sum(tco2e) AS tco2e FROM footprint_substances GROUP BY ALL
)

SELECT
    f.product_id, f.plant_id, f.period, f.boundary, f.unit, s.stage,
    s.tco2e * f.scale AS contribution,
    100 * ratio(contribution, f.footprint) AS percent
FROM numbered_footprints f
JOIN stages s USING (footprint_id)
WHERE f.with_later_stages OR s.at_gate
