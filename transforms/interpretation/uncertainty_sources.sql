-- result: one row per footprint, boundary and source of uncertainty | 各来源的不确定度
-- @source: A substance, materials or end_of_life | 不确定度来源：物质、原材料或处置回收
-- @contribution: Its part of the footprint, in `unit`, net of its recycling credit | 对碳足迹的贡献（已扣除回收抵扣）
-- @activity_percent: Uncertainty of its activity, % | 活动数据不确定度，%
-- @factor_percent: Uncertainty of its factors, % | 排放因子不确定度，%
-- @uncertainty_percent: The two together: half-width of the contribution's 95 % interval, % | 单一排放结果不确定度，%
-- @variance_percent: Its share of the footprint's variance, % | 对总方差的贡献率，%
-- @derived: Whether any of it is derived, not taken from data_quality; line_quality says how | 是否含推定值（而非取自数据质量表），详见 line_quality
SELECT
    f.product_id, f.plant_id, f.period, f.boundary, f.unit, n.source, e.contribution,
    100 * ratio(e.activity_error, abs(e.contribution)) AS activity_percent,
    100 * ratio(e.factor_error, abs(e.contribution)) AS factor_percent,
    100 * ratio(sqrt(e.squared_error), abs(e.contribution)) AS uncertainty_percent,
    100 * ratio(e.squared_error, t.squared_error) AS variance_percent,
    e.derived
FROM source_errors e
JOIN numbered_footprints f USING (result_id)
JOIN (SELECT result_id, sum(squared_error) AS squared_error FROM source_errors GROUP BY ALL) t USING (result_id)
JOIN (SELECT DISTINCT source_number, source FROM terms) n USING (source_number)
