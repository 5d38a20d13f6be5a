-- result: one row per footprint, boundary, dimension and contributor; each dimension adds up to the footprint | 排放热点
-- @dimension: stage, material (any substance, energy included) or supplier | 分析维度：阶段、物质（含能源）或供应商
-- @rank: 1 is the largest, credits by their size; the rest comes last | 按绝对值从大到小的名次，“其余”列在最后
-- @name: The stage, substance or supplier_id; NULL for lines that name no supplier, and for the rest | 阶段、物质或供应商编号；未填供应商的记录及“其余”为空
-- @is_rest: Whether this row sums all that rank below the listed ones | 是否为未单独列出者的合计
-- @members: How many contributors the row sums | 本行包含的项数
-- @contribution: Its part of the footprint, in `unit`; NULL if the footprint is | 对碳足迹的贡献；碳足迹为空时为空
-- @percent: That as a share of the footprint, % | 占碳足迹的比例，%
WITH contributors AS (
    SELECT
        footprint_id, 1 AS dimension_number, substance_number AS number, bool_or(at_gate) AS at_gate,
        sum(tco2e) FILTER (at_gate) AS gate_tco2e, sum(tco2e) AS grave_tco2e
    FROM footprint_substances
    GROUP BY ALL
    UNION ALL
    SELECT footprint_id, 2, supplier_number, bool_or(at_gate), sum(tco2e) FILTER (at_gate), sum(tco2e)
    FROM footprint_groups JOIN line_groups USING (group_id)
    GROUP BY ALL
),

names (dimension_number, number, name) AS (
    SELECT DISTINCT 1, substance_number, substance FROM line_groups
    UNION ALL
    SELECT DISTINCT 2, supplier_number, supplier_id FROM line_groups
),

-- Sorting each short list costs far less than a window over them all.
ranked AS (
    SELECT
        f.result_id, c.dimension_number,
        list_sort(list({
            'smallness': -abs(if(f.with_later_stages, c.grave_tco2e, c.gate_tco2e) * f.scale)::FLOAT,
            'number': c.number,
            'contribution': if(f.with_later_stages, c.grave_tco2e, c.gate_tco2e) * f.scale
        })) AS entries
    FROM contributors c
    JOIN numbered_footprints f USING (footprint_id)
    WHERE f.with_later_stages OR c.at_gate
    GROUP BY ALL
),

cut AS (
    SELECT result_id, dimension_number, entries[:s.hot_spots_listed] AS listed, entries[s.hot_spots_listed + 1:] AS rest
    FROM ranked CROSS JOIN settings s
),

spots AS (
    SELECT result_id, dimension_number, rank, name, false AS is_rest, 1 AS members, contribution
    FROM (
        SELECT result_id, dimension_number, unnest(listed, recursive := true), generate_subscripts(listed, 1) AS rank
        FROM cut
    )
    JOIN names USING (dimension_number, number)
    UNION ALL
    SELECT
        result_id, dimension_number, len(listed) + 1, NULL, true, len(rest),
        list_sum(list_transform(rest, lambda entry: entry.contribution))
    FROM cut WHERE len(rest) > 0
)

SELECT
    f.product_id, f.plant_id, f.period, f.boundary, f.unit, ['material', 'supplier'][s.dimension_number] AS dimension,
    s.rank::INTEGER AS rank, s.name, s.is_rest, s.members::INTEGER AS members, s.contribution,
    100 * ratio(s.contribution, f.footprint) AS percent
FROM spots s JOIN numbered_footprints f USING (result_id)
UNION ALL
SELECT
    product_id, plant_id, period, boundary, unit, 'stage',
    row_number()
        OVER (PARTITION BY product_id, plant_id, period, boundary ORDER BY abs(contribution) DESC, stage)::INTEGER,
    stage, false, 1, contribution, percent
FROM stage_shares
