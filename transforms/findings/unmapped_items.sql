-- view: one row per ledger item that has no row in items. `size` orders them: in t, GJ or m3, and a piece as 1 kg
WITH by_unit AS (
    SELECT
        l.item_id, l.unit, min(l.item_name) AS name, sum(l.quantity) AS quantity, count(*) AS ledger_rows,
        sum(abs(l.quantity)) * if(u.dimension IN ('mass', 'energy', 'volume'), u.scale, 0.001) AS size,
        u.dimension, u.scale
    FROM in_ledger l LEFT JOIN unit_scales u USING (unit)
    WHERE l.item_id IN (SELECT item_id FROM items WHERE substance IS NULL AND source_file IS NULL)
    GROUP BY l.item_id, l.unit, u.dimension, u.scale
),

main_unit AS (
    SELECT DISTINCT ON (item_id) item_id, unit, dimension, scale FROM by_unit ORDER BY item_id, size DESC, unit
)

SELECT
    item_id, min(b.name) AS name,
    sum(b.quantity * b.scale / m.scale) FILTER (b.dimension = m.dimension) AS ledger_quantity,
    m.unit AS ledger_unit, sum(b.ledger_rows)::BIGINT AS ledger_rows, sum(b.size) AS size
FROM by_unit b JOIN main_unit m USING (item_id)
GROUP BY item_id, m.unit
