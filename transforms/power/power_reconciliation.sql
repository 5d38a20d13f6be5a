-- result: one row per power plant and ledger year: where every tonne of its ledger and transport went | 电厂排放量平衡核对
-- @period: Year of the ledger lines | 台账年度
-- @ledger_tco2e: Sum over the input rows | 输入记录合计
-- @electricity_tco2e: In the emission lines of electricity, of any year | 计入各年度电力的排放明细行
-- @co_products_tco2e: Carried by heat and by-products | 由热力和副产品分摊
-- @other_years_tco2e: Falling in years that have no generation, past or to come | 落在无发电记录年度（含未来年度）的部分
-- @gross_tco2e: Sum with returns and capture counted as positive: the scale of the check | 绝对值合计，用作核对基数
-- @unpriced_rows: Rows without a factor, left out of all these sums | 缺少因子而未计入各合计的记录数
WITH booked AS (
    SELECT booking_id, sum(tco2e) AS tco2e, sum(abs(tco2e)) AS gross_tco2e, count(*) - count(tco2e) AS unpriced_rows
    FROM power_rows
    GROUP BY ALL
),

received AS (
    SELECT booking_id, sum(tco2e) AS tco2e FROM power_received JOIN base_rates USING (rate_id) GROUP BY ALL
),

shared AS (
    SELECT l.booking_id, count(DISTINCT l.period) AS years, sum(l.site_tco2e * s.share) FILTER (s.output <> 'electricity') AS tco2e
    FROM power_lines l JOIN power_shares s USING (plant_id, period)
    WHERE s.declared
    GROUP BY ALL
)

SELECT
    b.plant_id, b.year AS period,
    coalesce(sum(k.tco2e), 0) AS ledger_tco2e,
    coalesce(sum(r.tco2e) FILTER (k.unpriced_rows = 0), 0) AS electricity_tco2e,
    coalesce(sum(s.tco2e) FILTER (k.unpriced_rows = 0), 0) AS co_products_tco2e,
    coalesce(sum(k.tco2e * (1 - coalesce(s.years, 0) / coalesce(b.service_years, 1))), 0) AS other_years_tco2e,
    coalesce(sum(k.gross_tco2e), 0) AS gross_tco2e,
    sum(k.unpriced_rows)::BIGINT AS unpriced_rows
FROM booked k
JOIN bookings b USING (booking_id)
LEFT JOIN received r USING (booking_id)
LEFT JOIN shared s USING (booking_id)
GROUP BY ALL
