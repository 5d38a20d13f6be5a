-- result: one row per model and requirement of T/CEEIA 536: twelve of 4.1 and fourteen of Table 1 | 绿色设计符合性评价
-- @period: The year assessed | 报告期
-- @position: Its place in the standard, 1 to 26 | 在标准中的顺序，1 至 26
-- @requirement: Key of the requirement | 评价要求代码
-- @clause: Its clause | 条款号
-- @attribute: basic, or resources, energy, environment or product | 基本要求，或资源、能源、环境、产品属性
-- @criterion_en: What is asked, in short | 要求摘要（英文）
-- @criterion_zh: The same in Chinese | 要求摘要
-- @verdict: pass, fail, not_assessed or not_applicable | 符合、不符合、未评价或不适用
-- @reason_code: Key of the reason | 判定理由代码
-- @reason: Why, or what is still needed | 判定理由或尚缺的资料（英文）
-- @reason_zh: The reason in Chinese | 判定理由或尚缺的资料
-- @measure: The figure that decides, or is nearest its limit; green_figures has them all | 起决定作用或最接近基准值的数值；全部数值见 green_figures
-- @value: That figure | 该数值
-- @value_unit: Its unit | 单位
-- @comparison: How it must stand to the limit: >, >= or <= | 与基准值的比较关系
-- @limit_value: The limit | 基准值
-- @evidence: The documents in force, with their dates | 现行证明文件及其日期
-- @note: What those rows add in words | 证明材料的情况说明
-- @base_verdict: The verdict in the base period; NULL without one | 基期的判定结果；无基期时为空
WITH cited AS (
    SELECT case_id, requirement, subject, document, date, valid_until, note FROM standing_evidence
    UNION ALL
    SELECT case_id, requirement, NULL, document, date, NULL, NULL FROM judged_figures
    WHERE document IS NOT NULL AND (date IS NULL OR requirement = 'initial_emissions')
),

documents AS (
    SELECT
        c.product_id, d.requirement,
        array_to_string(list_sort(list(DISTINCT concat(
            d.subject || ': ', d.document, ' (' || d.date || concat(' – ' || d.valid_until) || ')'
        ))), '; ') AS evidence,
        nullif(array_to_string(list_sort(list(DISTINCT d.note) FILTER (d.note IS NOT NULL)), ' '), '') AS note
    FROM cited d JOIN green_cases c USING (case_id)
    WHERE NOT c.is_base
    GROUP BY ALL
),

decided AS (
    SELECT
        g.product_id, g.period, q.position, q.requirement, q.clause, q.attribute, q.name_en, q.name_zh,
        q.criterion_en, q.criterion_zh, j.measure, j.value, j.value_unit, j.comparison, j.limit_value,
        if(g.in_scope IS false, 'out_of_scope', coalesce(j.reason_code, 'no_evidence')) AS reason_code,
        CASE
            WHEN g.base_period IS NOT NULL THEN if(g.in_scope IS false, 'out_of_scope', coalesce(b.reason_code, 'no_evidence'))
        END AS base_reason_code
    FROM green_products g
    CROSS JOIN ref_green_requirements q
    LEFT JOIN (FROM judged_requirements WHERE NOT is_base) j ON j.product_id = g.product_id AND j.requirement = q.requirement
    LEFT JOIN (FROM judged_requirements WHERE is_base) b ON b.product_id = g.product_id AND b.requirement = q.requirement
)

SELECT
    d.product_id, d.period, d.position::INTEGER AS position, d.requirement, r.verdict, d.measure, d.value, d.value_unit,
    d.comparison, d.limit_value, e.evidence, d.reason_code, r.reason, r.reason_zh, base.verdict AS base_verdict,
    d.clause, d.attribute, d.name_en, d.name_zh, d.criterion_en, d.criterion_zh, e.note
FROM decided d
JOIN green_reasons r ON r.reason_code = d.reason_code
LEFT JOIN green_reasons base ON base.reason_code = d.base_reason_code
LEFT JOIN documents e ON e.product_id = d.product_id AND e.requirement = d.requirement
ORDER BY d.product_id, d.position
