-- table: one row per fuel, kind of plant and gas that its combustion counts
WITH gases (gas, gwp_key) AS (VALUES ('co2', 'co2'), ('ch4', 'ch4_combustion'), ('n2o', 'n2o')),

plant_kinds (plant_kind, is_power) AS (VALUES ('boiler_works', false), ('coal_power', true))

SELECT
    f.substance, k.plant_kind, gases.gas, f.unit AS fuel_unit, f.origin,
    -- Clause 4.4 a sets every gas of a boiler's biomass apart. The power standard has no such rule for CH4 and N2O.
    if(f.biomass AND (gases.gas = 'co2' OR NOT k.is_power), 'biogenic', 'total') AS counted_as,
    f.biomass,
    if(k.is_power, g.gwp100_power, g.gwp100) AS gwp,
    gwp * CASE gases.gas
        WHEN 'co2' THEN f.tco2_per_gj
        WHEN 'ch4' THEN if(k.is_power, f.ch4_power_kg_per_tj, f.ch4_kg_per_tj) / 1e6
        ELSE if(k.is_power, f.n2o_power_kg_per_tj, f.n2o_kg_per_tj) / 1e6
    END AS tco2e_per_gj,
    if(gases.gas = 'co2', f.source, f.gases_source) AS source,
    if(gases.gas = 'co2', if(k.is_power, 'carbon content × oxidation × 44/12', 'formula 6'), 'kg per TJ times GWP100') AS reason,
    if(gases.gas = 'co2', if(k.is_power, '含碳量 × 碳氧化率 × 44/12', '公式 6'), '每 TJ 排放量乘以 GWP100') AS reason_zh
FROM fuels f
CROSS JOIN plant_kinds k
CROSS JOIN gases
CROSS JOIN settings s
JOIN ref_gases g ON g.substance = gases.gwp_key
WHERE gases.gas = 'co2' OR (tco2e_per_gj IS NOT NULL AND (k.is_power OR s.combustion_include_ch4_n2o))
