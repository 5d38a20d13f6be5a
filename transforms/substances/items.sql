-- result: one row per item in use or listed, with its substance; NULL if it is unmapped | 物料及其对应物质
-- @kind: Kind of its substance | 物质类型
-- @amount_unit: The unit that its quantities are brought to | 统一换算到的单位
SELECT
    item_id,
    i.name,
    s.substance,
    s.kind,
    s.family,
    s.amount_unit,
    i.* EXCLUDE (item_id, name, substance)
FROM (SELECT DISTINCT item_id FROM item_names)
LEFT JOIN in_items i USING (item_id)
LEFT JOIN substance_names n ON n.name = name_key(CASE WHEN i.source_file IS NULL THEN item_id ELSE i.substance END)
LEFT JOIN substances s ON s.substance = n.substance
