-- result: one row per model, plant, assessed or base period, and figure behind an indicator | 绿色设计指标的各项数值
-- @is_base: Whether the period is the base period | 是否为基期
-- @requirement: Key of the indicator | 指标代码
-- @measure: What the figure is, such as plate_use or nox | 数值的含义，如 plate_use、nox
-- @value: The figure; concentrations are at reference oxygen | 数值；浓度已折算到基准氧含量
-- @value_unit: Its unit | 单位
-- @comparison: How it must stand to the limit: >, >= or <= | 与基准值的比较关系
-- @limit_value: The limit | 基准值
-- @limit_source: Citation of a limit that depends on the boiler | 随锅炉类型而定的限值的出处
-- @working: The arithmetic | 计算式
-- @verdict: pass, fail, not_assessed or not_applicable | 该数值的判定结果
-- @reason_code: Key of the reason | 判定理由代码
-- @reason: Why | 判定理由（英文）
-- @reason_zh: The reason in Chinese | 判定理由
-- @date: The document's date | 证明文件的日期
SELECT
    c.product_id, c.plant_id, c.period, c.is_base, f.requirement, f.measure, f.subject, f.value, f.value_unit, f.comparison,
    f.limit_value, f.limit_source, f.working, r.verdict, reason_code, r.reason, r.reason_zh, f.document, f.date,
    f.source_file, f.source_sheet, f.source_row
FROM judged_figures f
JOIN green_cases c USING (case_id)
JOIN green_reasons r USING (reason_code)
ORDER BY c.case_id, f.requirement, f.measure, f.subject
