-- check: no_orders error
-- en: The {name} table is missing or empty, and a boiler works needs it.
-- zh: 缺少{name_zh}表（{name}），或表中没有数据；锅炉厂必须提供。
SELECT name, name_zh, name || '.csv' AS source_file
FROM (
    SELECT 'orders' AS name, '订单' AS name_zh WHERE NOT EXISTS (FROM in_orders)
    UNION ALL SELECT 'products', '产品' WHERE NOT EXISTS (FROM in_products)
)
WHERE NOT EXISTS (FROM plants WHERE kind = 'coal_power')

-- check: unknown_product error product_id
-- en: Model {product_id} is not in the products table.
-- zh: 产品表中没有型号 {product_id}。
SELECT * FROM (
    SELECT product_id, source_file, source_sheet, source_row FROM in_orders
    UNION ALL SELECT product_id, source_file, source_sheet, source_row FROM in_bom
    UNION ALL SELECT product_id, source_file, source_sheet, source_row FROM in_end_of_life
    UNION ALL SELECT product_id, source_file, source_sheet, source_row FROM in_omissions
) ANTI JOIN in_products USING (product_id)
WHERE product_id IS NOT NULL

-- check: order_at_power_plant error plant_id
-- en: Plant {plant_id} is a power plant and builds no boilers.
-- zh: 工厂 {plant_id} 是电厂，不能有锅炉订单。
SELECT * FROM in_orders WHERE plant_id IN (SELECT plant_id FROM plants WHERE kind = 'coal_power')

-- check: unknown_fuel error fuel
-- en: "{fuel}" is no fuel. Use a shipped one, electricity or waste_heat, or add it to the fuels table.
-- zh: “{fuel}”不是已知燃料。请改用内置燃料、电力或余热，或将其加入燃料表。
SELECT * FROM products WHERE fuel_class IS NULL AND fuel IS NOT NULL AND fuel NOT IN (SELECT substance FROM fuels)

-- check: steam_below_saturation error outlet_temp_c
-- en: At this gauge pressure water boils at {boils_c} °C, so the outlet is not steam. Check the pressure and the temperature.
-- zh: 该表压下的饱和温度为 {boils_c} °C，出口介质不是蒸汽。请核对压力和温度。
SELECT p.*, round(s.saturation_temp_c, 1) AS boils_c FROM in_products p JOIN steam_states s USING (product_id)
WHERE p.steam_enthalpy_kj_kg IS NULL AND s.steam_kj_kg IS NULL

-- check: feedwater_boils error inlet_temp_c
-- en: At this gauge pressure water boils at {boils_c} °C, so the feed water is not liquid.
-- zh: 该表压下的饱和温度为 {boils_c} °C，给水不是液态。
SELECT p.*, round(s.saturation_temp_c, 1) AS boils_c FROM in_products p JOIN steam_states s USING (product_id)
WHERE p.feedwater_enthalpy_kj_kg IS NULL AND p.inlet_temp_c IS NOT NULL AND s.feedwater_kj_kg IS NULL

-- check: no_heat_gain error steam_enthalpy_kj_kg
-- en: The steam's enthalpy must exceed the feed water's.
-- zh: 蒸汽焓应大于给水焓。
SELECT * FROM products WHERE kind = 'steam' AND steam_enthalpy_kj_kg <= feedwater_enthalpy_kj_kg

-- check: implausible_ncv error fuel_ncv
-- en: This is over three times above or below the default of {fuel}, {default_ncv} GJ/{fuel_unit}. Give its ncv_unit, such as MJ/m3 or kJ/kg.
-- zh: 该值与 {fuel} 的缺省值 {default_ncv} GJ/{fuel_unit} 相差三倍以上。请填写热值单位，如 MJ/m3、kJ/kg。
SELECT p.*, figure(f.ncv) AS default_ncv FROM products p JOIN fuels f ON f.substance = p.fuel
WHERE p.fuel_ncv > 0 AND p.ncv_gj_per_unit / f.ncv NOT BETWEEN 1 / 3 AND 3

-- check: wrong_ncv_unit error ncv_unit
-- en: This unit does not fit the fuel, which is measured in {fuel_unit}.
-- zh: 该热值单位与燃料的计量单位 {fuel_unit} 不符。
SELECT * FROM products WHERE fuel_unit IS NOT NULL AND fuel_ncv IS NOT NULL AND ncv_gj_per_unit IS NULL

-- check: large_rating warning
-- en: Model {product_id} is rated far above any industrial boiler. The units are t/h and MW, not kg/h and kW.
-- zh: 型号 {product_id} 的额定容量远超工业锅炉范围。单位应为 t/h 和 MW，不是 kg/h 和 kW。
SELECT *, if(kind = 'steam', 'rated_steam_t_h', 'rated_power_mw') AS source_column, if(kind = 'steam', rated_steam_t_h, rated_power_mw) AS shown
FROM products WHERE shown > if(kind = 'steam', 450, 300)

-- check: implausible_intensity warning
-- en: Model {product_id}: its fuel and efficiency give about {expected} kgCO2e/GJ. Check the unit of the measured intensity.
-- zh: 型号 {product_id}：按燃料和热效率推算约为 {expected} kgCO2e/GJ，请核对实测排放强度的单位。
SELECT
    p.*,
    if(by_total_intensity, 'intensity_kgco2e_per_gj', 'direct_intensity_kgco2e_per_gj') AS source_column,
    if(by_total_intensity, intensity_kgco2e_per_gj, direct_intensity_kgco2e_per_gj) AS shown,
    round(f.tco2_per_gj * 1e5 / p.efficiency_percent, 1) AS expected
FROM products p JOIN fuels f ON f.substance = p.fuel
WHERE ratio(shown, expected) NOT BETWEEN 1 / 3 AND 3

-- check: no_use_stage warning
-- en: Model {product_id} has no use stage and no E2. It lacks: {use_lacks}.
-- zh: 型号 {product_id} 无法计算使用阶段和 E2，尚缺：{use_lacks}。
SELECT * FROM products SEMI JOIN finished_models USING (product_id) WHERE use_lacks IS NOT NULL

-- check: intensity_not_measured warning direct_intensity_kgco2e_per_gj
-- en: Model {product_id}: direct emissions in use are calculated from its fuel. Clause 6.5.2.3 b asks for a measurement.
-- zh: 型号 {product_id}：使用阶段直接排放按燃料推算，而 6.5.2.3 b 要求采用实测数据。
SELECT * FROM products SEMI JOIN finished_models USING (product_id)
WHERE use_lacks IS NULL AND fuel_class = 'fossil' AND NOT by_total_intensity AND direct_intensity_kgco2e_per_gj IS NULL

-- check: auxiliary_excluded warning auxiliary_kw
-- en: Model {product_id} gives no auxiliary power, so that energy is excluded from its use stage.
-- zh: 型号 {product_id} 未提供辅机功率，使用阶段未计入辅机用电。
SELECT * FROM products SEMI JOIN finished_models USING (product_id)
WHERE use_lacks IS NULL AND auxiliary_kw IS NULL AND NOT by_total_intensity

-- check: intensity_not_used warning intensity_kgco2e_per_gj
-- en: Model {product_id}: a total intensity cannot be split into what counts and what is stated apart, so it is not used.
-- zh: 型号 {product_id}：总排放强度无法区分计入总量与单独注明的部分，未被采用。
SELECT * FROM products WHERE intensity_kgco2e_per_gj IS NOT NULL AND NOT by_total_intensity

-- check: fluidised_bed_n2o warning firing_method
-- en: Model {product_id}: coal in a fluidised bed emits about 61 kg N2O/TJ (IPCC 2006), far above the generic default used here. Give a measured intensity.
-- zh: 型号 {product_id}：流化床燃煤的 N2O 排放约为 61 kg/TJ（IPCC 2006），远高于此处采用的通用缺省值。建议提供实测排放强度。
SELECT p.* FROM products p JOIN substances s ON s.substance = p.fuel
WHERE s.family = 'coal' AND regexp_matches(p.firing_method, '(?i)fluid|cfb|流化')
    AND p.product_id IN (SELECT product_id FROM use_rates WHERE gas = 'n2o' AND factor_origin = 'shipped')

-- check: missing_factor gap fuel
-- en: The use stage has no usable supply factor for {substance}. Add one per {amount_unit} to the factors table.
-- zh: 使用阶段缺少可用的 {substance} 供应因子，请在排放因子表中补充（每 {amount_unit}）。
SELECT DISTINCT p.source_file, p.source_sheet, p.source_row, p.product_id, p.fuel, r.substance, r.amount_unit
FROM use_rates r JOIN products p USING (product_id)
WHERE r.factor_tco2e_per_unit IS NULL AND r.plant_id IN (SELECT plant_id FROM plants)
