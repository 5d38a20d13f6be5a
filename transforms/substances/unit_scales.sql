-- table: one row per unit in use; a word such as 件 is a dimension of its own
WITH words AS (
    SELECT DISTINCT unit FROM in_ledger
    UNION SELECT unit FROM in_bom
    UNION SELECT stock_unit FROM in_items
    UNION SELECT split_part(unit, '/', 2) FROM in_factors
    UNION SELECT split_part(unit, '/', 2) FROM in_supplier_reports
)

SELECT unit, dimension, scale FROM ref_units
UNION ALL
SELECT unit, 'word ' || unit, 1 FROM words ANTI JOIN ref_units USING (unit) WHERE unit IS NOT NULL
