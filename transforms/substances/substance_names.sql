-- table: one row per name that a substance answers to
WITH shipped AS (
    SELECT DISTINCT name_key(spelling) AS name, substance
    FROM (
        SELECT substance, unnest([substance, name_en, name_zh] || string_split(coalesce(aliases, ''), '|')) AS spelling
        FROM ref_substances
    )
    WHERE spelling <> ''
),

own AS (
    SELECT name_key(substance) AS name, min(substance) AS substance
    FROM (SELECT substance FROM in_fuels UNION ALL SELECT substance FROM in_factors)
    WHERE substance IS NOT NULL
    GROUP BY ALL
)

SELECT * FROM shipped
UNION ALL
SELECT * FROM own ANTI JOIN shipped USING (name)
