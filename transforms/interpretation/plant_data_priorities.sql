-- result: as data_priorities, for the summed emissions of a plant's complete footprints of a year | 全厂数据改进优先级
-- @rank: 1 narrows the interval of that sum most | 名次，1 为使全厂合计的区间收窄最多
-- @action: As in data_priorities | 措施，同 data_priorities
-- @supplier_id: The supplier to ask for a verified report | 应索取经认证报告的供应商
-- @process: As in data_priorities | 所涉因子，同 data_priorities
-- @uncertainty_percent: The propagated uncertainty of the sum, % | 全厂合计的不确定度，%
-- @uncertainty_percent_after: The same if only this were of the best quality, % | 仅将该项提高到最佳质量后的不确定度，%
SELECT * EXCLUDE (whole_plant, product_id) FROM data_gains WHERE whole_plant ORDER BY plant_id, period, boundary, rank
