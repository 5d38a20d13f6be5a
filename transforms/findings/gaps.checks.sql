-- What --allow-incomplete lets through, told once more for each footprint that it touches, where reports look.

-- check: incomplete_footprint warning
-- en: {subject}, {period} is incomplete. A substance, factor or conversion is missing for: {listed}{more}.
-- zh: {subject_zh}，{period} 年的碳足迹不完整。以下项目缺少对应物质、排放因子或单位换算：{listed}{more_zh}。
SELECT
    product_id, plant_id, period, items[1] AS shown,
    first_row.file AS source_file, first_row.sheet AS source_sheet, first_row.row AS source_row,
    coalesce('Model ' || product_id || ' at ', 'Power plant ') || plant_id AS subject,
    coalesce('型号 ' || product_id || '，工厂 ', '电厂 ') || plant_id AS subject_zh,
    array_to_string(items[:10], ', ') AS listed,
    if(len(items) > 10, concat(' and ', len(items) - 10, ' more'), '') AS more,
    if(len(items) > 10, concat(' 等 ', len(items), ' 项'), '') AS more_zh
FROM (
    SELECT product_id, plant_id, period, list_sort(list(DISTINCT item_id)) AS items, min(first_row) AS first_row
    FROM footprint_gaps
    GROUP BY ALL
)

-- check: bill_balance_unknown warning
-- en: Plant {plant_id}, {period}: some issues of item {item_id} to orders cannot be converted, so its material balance cannot be drawn. Every footprint that shares its pool is incomplete.
-- zh: 工厂 {plant_id}，{period} 年：物料 {item_id} 的部分订单领用量无法换算，无法做物料平衡；参与该物料公共消耗分配的碳足迹均不完整。
SELECT DISTINCT plant_id, period, item_id, item_id AS shown FROM unsettled_pools
