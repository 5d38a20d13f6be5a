-- result: one row per substance, shipped or own | 物质
-- @kind: material, fuel, electricity, heat, shielding_gas, gas, pollutant, waste or transport | 物质类型
-- @amount_unit: The unit that its quantities are brought to | 统一换算到的单位
WITH stated AS (
    -- A material may have rows of kind waste too, for its disposal; min() then keeps it a material.
    SELECT n.substance, min(f.kind) AS kind
    FROM in_factors f
    JOIN substance_names n ON n.name = name_key(f.substance)
    GROUP BY ALL
),

classified AS (
    SELECT
        substance,
        CASE
            WHEN f.substance IS NOT NULL THEN 'fuel'
            WHEN r.kind = 'waste' AND stated.kind = 'material' THEN 'material'
            ELSE coalesce(r.kind, stated.kind)
        END AS kind,
        r.family,
        coalesce(r.name_en, substance) AS name_en,
        coalesce(r.name_zh, substance) AS name_zh,
        f.unit AS fuel_unit
    FROM (SELECT DISTINCT substance FROM substance_names)
    LEFT JOIN ref_substances r USING (substance)
    LEFT JOIN fuels f USING (substance)
    LEFT JOIN stated USING (substance)
)

SELECT
    * EXCLUDE (fuel_unit),
    CASE kind
        WHEN 'fuel' THEN fuel_unit
        WHEN 'electricity' THEN 'MWh'
        WHEN 'heat' THEN 'GJ'
        WHEN 'shielding_gas' THEN 'L'
        WHEN 'transport' THEN 'tkm'
        ELSE 't'
    END AS amount_unit
FROM classified
