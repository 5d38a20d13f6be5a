-- result: up to ten rows per footprint and boundary: where better data would narrow its interval most | 数据改进优先级
-- @rank: 1 narrows it most | 名次，1 为收窄最多
-- @action: ask_supplier, replace_proxy, find_specific_factor, measure_emissions or measure_activity | 措施：向供应商索取经认证的报告、更换替代因子、获取特定因子、实测排放、计量活动数据
-- @supplier_id: The supplier to ask for a verified report | 应索取经认证报告的供应商
-- @process: The factor in question: supply, direct, disposal or mine; NULL for an activity | 所涉因子：供应、直接排放、处置或煤矿瓦斯；活动数据为空
-- @uncertainty_percent: The propagated uncertainty now, % | 当前的总体不确定度，%
-- @uncertainty_percent_after: The same if only this were of the best quality, % | 仅将该项提高到最佳质量后的总体不确定度，%
SELECT * EXCLUDE (whole_plant) FROM data_gains WHERE NOT whole_plant
