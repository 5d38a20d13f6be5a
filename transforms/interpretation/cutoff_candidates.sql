-- result: one row per complete footprint, stage and substance that the 1 % and 5 % rules would let go. It is counted all the same | 按取舍准则可删减的项目（仍已计入）
-- @contribution: Its emissions, in `unit` | 该项排放量，单位见 unit
-- @percent: Its part of the stage, or of a power plant's whole footprint, omissions included, % | 占本阶段（电厂为全生命周期）排放的比例，含取舍项，%
-- @together_percent: With all smaller candidates and the declared omissions, % | 与更小的各项及已声明的取舍项合计的比例，%
WITH complete AS (
    FROM numbered_footprints WHERE NOT with_later_stages AND footprint IS NOT NULL
),

-- A boiler is judged stage by stage (clause 6.3), a power plant as a whole (its clause 6.2.4 f).
counted AS (
    SELECT footprint_id, if(f.product_id IS NULL, 'all', l.stage) AS judged, l.stage, l.substance, sum(l.tco2e) AS tco2e
    FROM footprint_substances l JOIN complete f USING (footprint_id)
    GROUP BY ALL
),

bases AS (
    SELECT footprint_id, judged, abs(sum(tco2e)) AS base_tco2e,
        coalesce(sum(tco2e) FILTER (omitted), 0) AS omitted_tco2e
    FROM (
        SELECT footprint_id, judged, tco2e, false AS omitted FROM counted
        UNION ALL
        SELECT footprint_id, if(f.product_id IS NULL, 'all', o.stage), o.tco2e, true
        FROM footprint_omissions o JOIN complete f USING (footprint_id)
    )
    GROUP BY ALL
),

small AS (
    SELECT *, 100 * ratio(tco2e, base_tco2e) AS percent
    FROM counted JOIN bases USING (footprint_id, judged)
    WHERE tco2e > 0 AND if(
        judged = 'all',
        -- A power plant must list its fuels, energy and releases, and its other inputs and wastes go by mass and hazard.
        percent < 1 - 1e-9 AND substance IN (SELECT substance FROM substances WHERE kind = 'transport'),
        percent <= 1 + 1e-9
    )
)

SELECT
    f.product_id, f.plant_id, f.period, s.stage, s.substance, f.unit, s.tco2e * f.scale AS contribution, s.percent,
    100 * s.omitted_tco2e / s.base_tco2e
        + sum(s.percent) OVER (PARTITION BY footprint_id, s.judged ORDER BY s.tco2e::FLOAT, s.substance, s.stage)
            AS together_percent
FROM small s JOIN complete f USING (footprint_id)
QUALIFY together_percent <= 5 + 1e-9
