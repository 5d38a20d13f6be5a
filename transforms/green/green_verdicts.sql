-- result: one row per model: it passes only if every requirement that applies passes | 绿色设计评价结论
-- @period: The year assessed | 报告期
-- @applied: Whether the green_products input lists it | 是否已列入绿色设计产品表
-- @in_scope: Whether its pressure is below 3.8 MPa; NULL if that is not given | 额定压力是否小于 3.8 MPa；未填写时为空
-- @has_inventory: Whether materials, production and use have results for the year, as the report needs (6.2 b) | 报告期的原材料、生产、使用阶段是否均有结果（6.2 b）
-- @passed: Requirements that pass | 符合项数
-- @failed: Requirements that fail | 不符合项数
-- @not_assessed: Requirements that lack evidence | 未评价项数
-- @not_applicable: Requirements that do not apply | 不适用项数
-- @verdict: pass, fail, not_assessed or not_applicable | 符合、不符合、未评价或不适用
WITH counted AS (
    SELECT
        product_id,
        count(*) FILTER (verdict = 'pass')::INTEGER AS passed,
        count(*) FILTER (verdict = 'fail')::INTEGER AS failed,
        count(*) FILTER (verdict = 'not_assessed')::INTEGER AS not_assessed,
        count(*) FILTER (verdict = 'not_applicable')::INTEGER AS not_applicable
    FROM green_indicators
    GROUP BY ALL
),

inventories AS (
    SELECT product_id, period, bool_and(value IS NOT NULL) FILTER (stage IN ('materials', 'production', 'use')) AS whole
    FROM impacts
    WHERE impact = 'climate_change'
    GROUP BY ALL
)

SELECT
    product_id,
    period,
    CASE
        WHEN NOT g.in_scope THEN 'not_applicable'
        WHEN c.failed > 0 THEN 'fail'
        WHEN g.in_scope AND c.not_assessed = 0 AND i.whole AND f.complete THEN 'pass'
        ELSE 'not_assessed'
    END AS verdict,
    c.passed, c.failed, c.not_assessed, c.not_applicable, g.applied, g.in_scope,
    coalesce(i.whole AND f.complete, false) AS has_inventory
FROM green_products g
JOIN counted c USING (product_id)
LEFT JOIN inventories i USING (product_id, period)
LEFT JOIN (
    SELECT product_id, period, bool_and(complete AND has_materials AND has_production) AS complete FROM order_totals GROUP BY ALL
) f USING (product_id, period)
ORDER BY product_id
