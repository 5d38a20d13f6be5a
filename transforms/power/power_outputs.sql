-- result: one row per row of generation or by_products and output in it | 电厂产出记录（电力、热力、副产品）
-- @output: electricity, heat or by_product | 电力、热力或副产品
-- @name: The by-product | 副产品名称
-- @revenue: What it sold for | 销售收入
WITH stated AS (
    SELECT
        plant_id, date, unit_id, 'electricity' AS output, NULL::VARCHAR AS name, delivered_mwh AS amount,
        'MWh' AS amount_unit, electricity_revenue AS revenue, heat_share_percent, source_file, source_sheet, source_row
    FROM in_generation
    UNION ALL
    SELECT
        plant_id, date, unit_id, 'heat', NULL, heat_sold_gj, 'GJ', heat_revenue, heat_share_percent,
        source_file, source_sheet, source_row
    FROM in_generation WHERE heat_sold_gj > 0 OR heat_share_percent > 0
    UNION ALL
    SELECT plant_id, date, NULL, 'by_product', name, mass_t, 't', revenue, NULL, source_file, source_sheet, source_row
    FROM in_by_products
)

SELECT year(date)::INTEGER AS period, * FROM stated SEMI JOIN power_plants USING (plant_id)
