-- result: one row per footprint and boundary: its uncertainty by propagation and by simulation | 不确定度分析
-- @footprint: The point value, in `unit`; if it is NULL, so is the rest | 碳足迹点值；为空时其余各项也为空
-- @propagated_percent: Half-width of the 95 % interval by propagation, % | 按误差传递计算的总体不确定度，%
-- @simulated_mean: Mean of the Monte Carlo draws | 蒙特卡洛模拟均值
-- @simulated_low: Their 2.5 % point | 模拟结果的 2.5% 分位数
-- @simulated_high: Their 97.5 % point | 模拟结果的 97.5% 分位数
-- @simulated_percent: Half of that interval, % of the footprint | 模拟区间半宽占碳足迹的比例，%
-- @derived_percent: Share of the variance from sources with derived, not stated, quality, % | 总方差中来自推定数据质量的比例，%
-- @draws: Number of draws | 模拟次数
-- @seed: Seed of the draws | 随机数种子
WITH propagated AS (
    SELECT result_id, sum(squared_error) AS squared_error, sum(if(derived, squared_error, 0)) AS derived_squared_error
    FROM source_errors
    GROUP BY ALL
)

SELECT
    f.product_id, f.plant_id, f.period, f.boundary, f.unit, f.footprint,
    100 * ratio(sqrt(p.squared_error), abs(f.footprint)) AS propagated_percent,
    m.simulated_mean, m.simulated_low, m.simulated_high,
    50 * ratio(m.simulated_high - m.simulated_low, abs(f.footprint)) AS simulated_percent,
    100 * ratio(p.derived_squared_error, p.squared_error) AS derived_percent,
    s.uncertainty_draws::INTEGER AS draws, s.uncertainty_seed::BIGINT AS seed
FROM numbered_footprints f
LEFT JOIN propagated p USING (result_id)
LEFT JOIN simulated_footprints m USING (result_id)
CROSS JOIN settings s
ORDER BY f.product_id, f.plant_id, f.period, f.boundary
