-- result: one row per supplier report, with its tier (clause 6.2) | 供应商碳足迹报告及其数据等级
-- @boundary: Only cradle_to_gate is usable | 仅“摇篮到大门”可采用
-- @unit: Unit of the value | 数值的单位
-- @tier: primary, secondary or rejected | 初级、次级或不予采用
-- @reason: Why it has that tier | 判定理由（英文）
-- @reason_zh: The reason in Chinese | 判定理由
-- @per_unit: The unit that the value is per | 分母单位
-- @tco2e_per_unit: The value as tCO2e per per_unit | 折算为 tCO2e 的数值
WITH judged AS (
    SELECT
        r.* REPLACE (n.item_id AS item_id),
        CASE
            WHEN r.boundary <> 'cradle_to_gate'
                THEN ['rejected', 'its boundary is not cradle to gate', '系统边界不是“摇篮到大门”']
            WHEN r.includes_recycling_credit THEN ['rejected', 'it includes a recycling credit', '计入了循环再生抵扣']
            WHEN r.third_party_verified THEN ['primary', 'verified by a third party', '经独立第三方认证']
            WHEN r.traceable THEN ['primary', 'fully traceable', '可完整溯源']
            ELSE ['secondary', 'neither verified by a third party nor fully traceable', '未经第三方认证且不能完整溯源']
        END AS verdict
    FROM in_supplier_reports r
    LEFT JOIN item_names n ON n.written_id = r.item_id
)

SELECT
    j.* EXCLUDE (verdict),
    verdict[1] AS tier,
    verdict[2] AS reason,
    verdict[3] AS reason_zh,
    -- A supplier's piece is the piece that the item is stocked in.
    if(j.unit LIKE '%/piece' AND i.stock_unit IN ('件', '个', '只', '台'), i.stock_unit, split_part(j.unit, '/', 2)) AS per_unit,
    j.value * u.scale AS tco2e_per_unit
FROM judged j
LEFT JOIN (SELECT item_id, min(stock_unit) AS stock_unit FROM in_items GROUP BY ALL) i USING (item_id)
LEFT JOIN ref_units u ON u.unit = regexp_extract(j.unit, '^(kg|t|g)')
