-- result: one row per factor as applied to a group of lines: which one won, and why | 各排放行采用的因子及理由
-- @product_id: The model, for the use and end-of-life stages | 产品型号（使用、处置回收阶段）
-- @plant_id: The plant that booked the lines | 记账工厂
-- @year: Year of the ledger lines, or the footprint's period | 台账年度或核算年度
-- @ledger_stage: The stage that the ledger rows name | 台账中填写的阶段
-- @leg: inbound or outbound transport | 进厂或出厂运输
-- @gwp: GWP100 of the gas; NULL for co2e | 气体的 GWP100
-- @measure: What is multiplied: amount, not_green, green or energy | 与因子相乘的量
-- @t_per_unit: Tonnes per amount_unit; 0 on a booking's further lines, NULL if unknown | 每单位活动数据的吨数
-- @counted_as: total, biogenic or apart | 计入总量、生物质单列或单独注明
-- @factor_origin: supplier, power_plant, own, shipped, standard, product or materials; NULL if missing | 因子来源类别
-- @factor_year: Year of the factor's data | 因子数据年份
-- @fit_class: 1 fits region and technology, 2 is of another, 3 states neither | 代表性类别（6.2）
-- @activity_measured: Whether the activity is primary data | 活动数据是否为初级数据
-- @reason: Why this factor won | 选用理由（英文）
-- @reason_zh: The reason in Chinese | 选用理由
SELECT * EXCLUDE (per_unit) FROM ledger_rates
UNION ALL BY NAME
SELECT * EXCLUDE (period, amount), period AS year FROM model_rates
