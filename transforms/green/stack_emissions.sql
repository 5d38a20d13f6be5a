-- result: one row per model, period and tested pollutant: what one boiler emits in its life, before abatement | 使用阶段的大气污染物产生量
-- @concentration_mg_m3: Mean of the test's samples, as measured, mg/m3 | 各样品实测浓度的平均值，mg/m3
-- @lifetime_kg: Concentration × flue gas × load × hours, kg; NULL without the flue gas | 浓度×烟气量×负荷率×运行小时数，kg；缺烟气量时为空
-- @document: The test report | 检测报告
-- @date: Its date | 检测报告日期
WITH latest AS (
    SELECT m.period, t.*, g.hours_per_year * g.years AS hours
    FROM (SELECT DISTINCT product_id, period FROM finished_models) m
    JOIN in_emission_tests t USING (product_id)
    JOIN green_products g USING (product_id)
    -- As for the indicators: earlier periods keep to the tests known in them.
    WHERE m.period >= g.period OR year(t.date) <= m.period
    QUALIFY t.date = max(t.date) OVER (PARTITION BY t.product_id, m.period, t.pollutant)
)

SELECT
    product_id, t.period, t.pollutant,
    avg(t.concentration_mg_m3) AS concentration_mg_m3,
    avg(t.concentration_mg_m3 * t.flue_gas_m3_h / 1e6 * p.load_percent / 100 * t.hours) AS lifetime_kg,
    min(t.document) AS document, min(t.date) AS date
FROM latest t JOIN products p USING (product_id)
GROUP BY ALL
