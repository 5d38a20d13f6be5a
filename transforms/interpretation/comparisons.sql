-- result: one row per pair declared in the settings and boundary; both sides take the same draws | 产品成对比较
-- @comparison: Position of the pair in the settings | 该比较在设置中的序号
-- @product_id: The first model; NULL for a power plant | 第一个产品型号；电厂为空
-- @second_product_id: The second model; NULL for a power plant | 第二个产品型号；电厂为空
-- @second_plant_id: The second's plant | 第二个产品的工厂
-- @second_period: The second's year | 第二个产品的核算年度
-- @footprint: The first's footprint, in `unit` | 第一个产品的碳足迹
-- @second_footprint: The second's | 第二个产品的碳足迹
-- @difference: The first less the second; NULL if either is | 前者减后者；任一为空时为空
-- @difference_percent: That as a share of the second, % | 差值占后者的比例，%
-- @difference_low: The 2.5 % point of the simulated difference | 差值的 2.5% 分位数
-- @difference_high: Its 97.5 % point | 差值的 97.5% 分位数
-- @probability_first_lower: Share of draws in which the first is lower, 0 to 1; a tie counts half | 前者低于后者的概率，0 至 1；相等计一半
SELECT
    p.comparison, p.one.product_id, p.one.plant_id, p.one.period,
    p.other.product_id AS second_product_id, p.other.plant_id AS second_plant_id, p.other.period AS second_period,
    p.one.boundary, p.one.unit, p.one.footprint, p.other.footprint AS second_footprint,
    p.one.footprint - p.other.footprint AS difference,
    100 * ratio(difference, abs(p.other.footprint)) AS difference_percent,
    s.simulated_low AS difference_low, s.simulated_high AS difference_high,
    s.simulated_share_negative AS probability_first_lower
FROM comparison_pairs p
LEFT JOIN simulated_differences s USING (pair_id)
ORDER BY p.comparison, p.one.plant_id, p.other.plant_id, p.one.boundary
