-- result: one row per production order | 生产订单
-- @units: Boilers in the order | 订单台数
-- @period: Year of completion; NULL while in progress | 完工年度；在制时为空
SELECT *, year(completed)::INTEGER AS period FROM in_orders
