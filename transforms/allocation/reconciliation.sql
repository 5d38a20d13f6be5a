-- result: one row per boiler works and ledger year: where every tonne of its ledger and transport went | 排放量平衡核对
-- @period: Year of the ledger lines | 台账年度
-- @ledger_tco2e: Sum over the input rows | 输入记录合计
-- @finished_tco2e: In finished orders, of any year | 计入已完工订单
-- @in_progress_tco2e: In orders not yet finished | 计入在制订单
-- @unallocated_tco2e: In pools with no order to take them | 未分配
-- @gross_tco2e: Sum with returns counted as issues: the scale of the check | 绝对值合计，用作核对基数
-- @unpriced_rows: Rows without a factor, left out of all these sums | 缺少因子而未计入各合计的记录数
WITH per_booking AS (
    SELECT booking_id, sum(tco2e) AS tco2e, sum(abs(tco2e)) AS gross_tco2e, count(*) - count(tco2e) AS unpriced_rows
    FROM booked_rows
    GROUP BY ALL
),

booked AS (
    SELECT
        b.plant_id, b.year AS period, coalesce(sum(r.tco2e), 0) AS ledger_tco2e,
        coalesce(sum(r.gross_tco2e), 0) AS gross_tco2e, sum(r.unpriced_rows)::BIGINT AS unpriced_rows
    FROM per_booking r JOIN bookings b USING (booking_id)
    WHERE b.plant_kind = 'boiler_works'
    GROUP BY ALL
),

priced_rates AS (
    FROM ledger_rates WHERE booking_id IN (SELECT booking_id FROM per_booking WHERE unpriced_rows = 0)
),

received AS (
    SELECT
        r.plant_id, r.year AS period,
        sum(l.tco2e) FILTER (l.period IS NOT NULL) AS finished_tco2e,
        sum(l.tco2e) FILTER (l.period IS NULL) AS in_progress_tco2e
    FROM emission_lines l JOIN priced_rates r USING (rate_id)
    GROUP BY ALL
),

left_over AS (
    SELECT p.plant_id, p.period, sum(a.amount * r.factor_tco2e_per_unit) AS unallocated_tco2e
    FROM rated_activity a JOIN priced_rates r USING (rate_id) JOIN pools p ON p.pool_id = a.pool_id
    WHERE a.order_id IS NULL AND p.key_id IS NULL AND r.counted_as = 'total'
    GROUP BY ALL
)

SELECT
    plant_id, period, ledger_tco2e,
    coalesce(finished_tco2e, 0) AS finished_tco2e,
    coalesce(in_progress_tco2e, 0) AS in_progress_tco2e,
    coalesce(unallocated_tco2e, 0) AS unallocated_tco2e,
    gross_tco2e, unpriced_rows
FROM booked
LEFT JOIN received USING (plant_id, period)
LEFT JOIN left_over USING (plant_id, period)
