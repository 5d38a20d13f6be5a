-- result: one row per footprint and boundary with declared omissions: what they would add (clause 6.3) | 取舍项对结果的影响
-- @omissions: How many omissions lie within the boundary | 边界内的取舍项数
-- @unestimated: How many of them have no estimate, and so are not in the figures | 其中没有估算值、因而未计入下列数值的项数
-- @footprint: The footprint as stated, in `unit` | 现有碳足迹
-- @omitted: Their estimates, in `unit` | 取舍项的估算值
-- @footprint_with_omitted: The footprint with those estimates | 计入取舍项后的碳足迹
-- @change_percent: By how much that is higher, % | 增加的比例，%
SELECT
    f.product_id, f.plant_id, f.period, f.boundary, f.unit, sum(o.omissions)::INTEGER AS omissions,
    sum(o.unestimated)::INTEGER AS unestimated, f.footprint,
    sum(o.tco2e * f.scale) AS omitted,
    f.footprint + omitted AS footprint_with_omitted,
    100 * ratio(omitted, abs(f.footprint)) AS change_percent
FROM numbered_footprints f
JOIN footprint_omissions o USING (footprint_id)
WHERE f.with_later_stages OR o.at_gate
GROUP BY f.product_id, f.plant_id, f.period, f.boundary, f.unit, f.footprint
