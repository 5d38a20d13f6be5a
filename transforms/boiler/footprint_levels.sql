-- table: formulas 1 and 2, once for each finished order and once for each model, plant and period (no order_id)
WITH per_boiler AS (
    SELECT
        order_id, product_id, plant_id, period,
        sum(units) AS units,
        bool_and(complete) AS complete,
        bool_or(has_end_of_life) AS has_end_of_life,
        strict_sum(materials_tco2e) / sum(units) AS materials_tco2e,
        strict_sum(production_tco2e) / sum(units) AS production_tco2e,
        strict_sum(use_tco2e) / sum(units) AS use_tco2e,
        strict_sum(end_of_life_tco2e) / sum(units) AS end_of_life_tco2e,
        strict_sum(biogenic_tco2e) / sum(units) AS biogenic_tco2e,
        strict_sum(biogenic_production_tco2e) / sum(units) AS biogenic_production_tco2e,
        strict_sum(primary_tco2e) / sum(units) AS primary_tco2e,
        strict_sum(exhaust_gas_tco2e) / sum(units) AS exhaust_gas_tco2e,
        strict_sum(green_power_mwh) / sum(units) AS green_power_mwh
    FROM order_totals
    GROUP BY GROUPING SETS ((order_id, product_id, plant_id, period), (product_id, plant_id, period))
)

SELECT
    b.order_id, b.product_id, b.plant_id, b.period, b.units,
    if(b.complete, 'complete', 'incomplete') AS status,
    b.period >= s.current_year AS provisional,
    p.standard_conditions,
    b.materials_tco2e,
    b.production_tco2e,
    if(p.use_lacks IS NULL, b.use_tco2e, NULL) AS use_tco2e,
    if(b.has_end_of_life, b.end_of_life_tco2e, NULL) AS end_of_life_tco2e,
    -- A biomass boiler without use-stage data has an unknown amount, not just that of production.
    if(p.use_lacks IS NULL OR p.fuel_class <> 'biomass', b.biogenic_tco2e, NULL) AS biogenic_tco2e,
    b.biogenic_production_tco2e,
    b.exhaust_gas_tco2e,
    b.green_power_mwh,
    p.heat_gj,
    if(b.complete, b.materials_tco2e + b.production_tco2e, NULL) AS cradle_to_gate_tco2e,
    if(p.use_lacks IS NULL, 1000 * ratio(cradle_to_gate_tco2e + b.use_tco2e + b.end_of_life_tco2e, p.heat_gj), NULL)
        AS cradle_to_grave_kgco2e_per_gj,
    100 * ratio(b.primary_tco2e, cradle_to_gate_tco2e) AS primary_data_percent
FROM per_boiler b
JOIN products p USING (product_id)
CROSS JOIN settings s
