-- table: one row per bill-of-materials row of an item that is pooled, in one unit per item
WITH listed AS (
    SELECT b.* REPLACE (n.item_id AS item_id), i.amount_unit, c.ratio IS NOT NULL AS converts
    FROM in_bom b
    JOIN item_names n ON n.written_id = b.item_id
    JOIN items i ON i.item_id = n.item_id
    LEFT JOIN unit_conversions c ON c.item_id = i.item_id AND c.from_unit = b.unit AND c.to_unit = i.amount_unit
    WHERE n.item_id IN (SELECT item_id FROM shared_pools)
),

balanced AS (
    SELECT *, if(bool_or(converts) OVER item, amount_unit, min(unit) OVER item) AS balance_unit
    FROM listed
    WINDOW item AS (PARTITION BY item_id)
)

SELECT b.* EXCLUDE (amount_unit, converts), b.quantity * c.ratio AS amount
FROM balanced b
LEFT JOIN unit_conversions c ON c.item_id = b.item_id AND c.from_unit = b.unit AND c.to_unit = b.balance_unit
