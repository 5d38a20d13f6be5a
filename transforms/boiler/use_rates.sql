-- table: one row per footprint and source of use-stage emissions (formulas 10 and 11), per boiler
WITH boilers AS (
    SELECT m.plant_id, m.period, p.* FROM finished_models m JOIN products p USING (product_id) WHERE p.use_lacks IS NULL
),

measured AS (
    SELECT
        product_id, plant_id, period, fuel AS substance, heat_gj AS amount, 'GJ' AS amount_unit, 'co2e' AS gas,
        CASE WHEN fuel_class = 'waste_heat' THEN 'exhaust_gas' WHEN fuel_class = 'electric' THEN 'electricity' ELSE 'combustion' END
            AS category,
        CASE
            WHEN by_total_intensity THEN intensity_kgco2e_per_gj
            WHEN fuel_class = 'waste_heat' THEN exhaust_intensity_kgco2e_per_gj
            WHEN fuel_class <> 'electric' THEN direct_intensity_kgco2e_per_gj
        END / 1000 AS factor_tco2e_per_unit,
        CASE fuel_class WHEN 'biomass' THEN 'biogenic' WHEN 'waste_heat' THEN 'apart' ELSE 'total' END AS counted_as,
        'product' AS factor_origin, 'primary' AS factor_tier, true AS activity_measured,
        place(source_file, source_sheet, source_row) AS factor_source,
        if(by_total_intensity, 'measured intensity, auxiliaries included (formula 10)', 'measured direct intensity') AS reason,
        if(by_total_intensity, '实测排放强度，含辅机用电（公式 10）', '实测直接排放强度') AS reason_zh
    FROM boilers
    WHERE factor_tco2e_per_unit IS NOT NULL
),

calculated AS (
    SELECT
        b.product_id, b.plant_id, b.period, b.fuel AS substance, b.input_gj AS amount, 'GJ' AS amount_unit, c.gas, c.gwp,
        'combustion' AS category, c.tco2e_per_gj AS factor_tco2e_per_unit, if(c.biomass, 'biogenic', 'total') AS counted_as,
        c.origin AS factor_origin, 'secondary' AS factor_tier, c.source AS factor_source, false AS activity_measured,
        c.reason || ', as no intensity was measured' AS reason, c.reason_zh || '（无实测排放强度）' AS reason_zh
    FROM boilers b
    JOIN combustion_factors c ON c.substance = b.fuel AND c.plant_kind = 'boiler_works'
    WHERE NOT b.by_total_intensity AND b.direct_intensity_kgco2e_per_gj IS NULL
),

purchases (product_id, plant_id, period, category, substance, amount, amount_unit, gj_per_unit, activity_measured) AS (
    SELECT product_id, plant_id, period, 'fuel_supply', fuel, fuel_amount, fuel_unit, ncv_gj_per_unit, true
    FROM boilers WHERE fuel_class IN ('fossil', 'biomass')
    UNION ALL
    SELECT product_id, plant_id, period, 'electricity', 'electricity', input_gj / 3.6, 'MWh', 3.6, false
    FROM boilers WHERE fuel_class = 'electric' AND NOT by_total_intensity
    UNION ALL
    SELECT product_id, plant_id, period, 'auxiliary_power', 'electricity', auxiliary_mwh, 'MWh', 3.6, auxiliary_measured
    FROM boilers WHERE auxiliary_mwh IS NOT NULL AND NOT by_total_intensity
),

supplied AS (
    SELECT
        p.* EXCLUDE (gj_per_unit), c.gas, c.gwp, 'total' AS counted_as,
        c.tco2e_per_unit / c.scale * CASE
            WHEN c.dimension = u.dimension THEN u.scale
            WHEN c.dimension = 'energy' THEN p.gj_per_unit
            WHEN c.dimension = 'volume' AND u.dimension = 'mass' THEN 1000 / f.density_kg_per_m3
        END AS factor_tco2e_per_unit,
        c.origin AS factor_origin, if(c.origin IS NULL, NULL, 'secondary') AS factor_tier, c.factor_id,
        c.source AS factor_source, c.factor_year, c.fit_class, c.proxy, c.reason, c.reason_zh
    FROM purchases p
    JOIN ref_units u ON u.unit = p.amount_unit
    LEFT JOIN fuels f USING (substance)
    LEFT JOIN (FROM chosen_factors WHERE technology = '' AND process = 'supply') c
        ON c.plant_id = p.plant_id AND c.year = p.period AND c.substance = p.substance
)

SELECT *, 'use' AS stage
FROM (SELECT * FROM measured UNION ALL BY NAME SELECT * FROM calculated UNION ALL BY NAME SELECT * FROM supplied)
