-- table: one row per substance, with its class in Table B.1
WITH stated AS (
    SELECT n.substance, min(c.family) AS family
    FROM in_item_classes c JOIN substance_names n ON n.name = name_key(c.item_id)
    WHERE c.item_id NOT IN (SELECT item_id FROM in_items) OR c.item_id = n.substance
    GROUP BY ALL
),

-- An own substance is known by its items, if they agree.
of_items AS (
    SELECT i.substance, min(c.family) AS family
    FROM in_item_classes c JOIN items i USING (item_id)
    GROUP BY ALL
    HAVING count(DISTINCT c.family) = 1
)

SELECT
    substance,
    coalesce(stated.family, CASE substance
        WHEN 'burners' THEN 'burner'
        WHEN 'motors' THEN 'motor'
        WHEN 'control_cabinets' THEN 'electrical'
        WHEN 'electrical_equipment' THEN 'electrical'
        WHEN 'scrap_metal' THEN 'metal'
    END, s.family, of_items.family) AS family
FROM substances s
LEFT JOIN stated USING (substance)
LEFT JOIN of_items USING (substance)
