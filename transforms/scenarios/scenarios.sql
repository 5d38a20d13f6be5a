-- result: one row per scenario in the settings, footprint that it covers, and boundary. Not a footprint to declare | 情景分析（非申报结果）
-- @scenario: The scenario's name | 情景名称
-- @baseline: The stated footprint, in `unit` | 现有碳足迹
-- @footprint: The footprint in the scenario; NULL if a factor is missing | 情景下的碳足迹；缺因子时为空
-- @change: The scenario less the baseline; negative is a saving | 情景值减现有值，负数为减排
-- @change_percent: That as a share of the baseline, % | 变化比例，%
-- @change_tco2e: The change in emissions within the boundary, per boiler or per year of a power plant, tCO2e | 边界内排放量的变化，tCO2e/台；电厂为 tCO2e/年
SELECT
    b.scenario, b.product_id, b.plant_id, b.period, b.boundary, b.unit, b.footprint AS baseline,
    if(r.lacks IS NULL AND b.footprint IS NOT NULL, r.footprint, NULL) AS footprint,
    CASE
        WHEN r.lacks IS NOT NULL THEN NULL
        -- Sums in another order differ in their last bits.
        WHEN abs(r.footprint - b.footprint) <= 1e-13 * abs(b.footprint) THEN 0
        ELSE r.footprint - b.footprint
    END AS change,
    100 * ratio(change, abs(b.footprint)) AS change_percent,
    (change / r.scale + b.footprint * (1 / r.scale - 1 / b.scale)) / coalesce(m.units, 1) AS change_tco2e,
    r.standard_conditions
FROM scenario_baselines b
JOIN scenario_runs r
    ON (r.scenario_id, r.plant_id, r.period, r.boundary) = (b.scenario_id, b.plant_id, b.period, b.boundary)
    AND r.product_id IS NOT DISTINCT FROM b.product_id
LEFT JOIN finished_models m ON (m.product_id, m.plant_id, m.period) = (b.product_id, b.plant_id, b.period)
ORDER BY b.scenario_id, b.product_id, b.plant_id, b.period, b.boundary
