-- table: one row per item, with its class in Table B.1; NULL for an own substance that nobody has classed
SELECT
    i.item_id,
    coalesce(own.family, s.family) AS family,
    own.specification
FROM items i
LEFT JOIN in_item_classes own USING (item_id)
LEFT JOIN substance_families s USING (substance)
