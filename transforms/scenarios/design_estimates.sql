-- result: one row per model with a bill but no finished order, and plant; per boiler. An estimate, not a footprint to declare | 未生产型号的设计估算（非申报结果）
-- @status: estimate, or incomplete if something is lacking | estimate 估算值；incomplete 不完整
-- @based_on_period: The year whose factors and intensities are used | 所用因子和生产强度的年度
-- @provisional: Whether that year has not ended | 该年度是否尚未结束
-- @materials_t: Materials on the bill, t | 物料清单的材料质量，t
-- @production_tco2e_per_t: The plant's production emissions per tonne of materials in that year | 该厂当年每吨材料的生产阶段排放，tCO2e/t
-- @lacks: Substances without a single usable factor, or what else is missing | 缺少唯一可用因子的物质，或其他所缺数据
WITH judged AS (
    SELECT
        d.product_id, d.plant_id, d.period AS based_on_period, r.* EXCLUDE (product_id, plant_id, period, lacks),
        nullif(concat_ws('; ',
            r.lacks,
            CASE
                WHEN d.period IS NULL THEN if(s.language = 'zh', '该厂的完工订单', 'a finished order at that plant')
                WHEN coalesce(r.materials_t, 0) <= 0 THEN if(s.language = 'zh', '物料清单的材料质量', 'a mass on its bill')
                WHEN r.plant_share IS NULL
                    THEN if(s.language = 'zh', '该厂每吨材料的生产消耗', 'that plant''s production per tonne of materials')
            END
        ), '') AS missing
    FROM designs d LEFT JOIN design_runs r USING (product_id, plant_id) CROSS JOIN settings s
)

SELECT
    product_id, plant_id, if(missing IS NULL AND status = 'complete', 'estimate', 'incomplete') AS status,
    based_on_period,
    provisional, standard_conditions, materials_t,
    if(missing IS NULL, materials_tco2e, NULL) AS materials_tco2e,
    if(missing IS NULL, production_tco2e, NULL) AS production_tco2e,
    if(missing IS NULL, use_tco2e, NULL) AS use_tco2e,
    if(missing IS NULL, end_of_life_tco2e, NULL) AS end_of_life_tco2e,
    if(missing IS NULL, biogenic_tco2e, NULL) AS biogenic_tco2e,
    heat_gj,
    if(missing IS NULL, cradle_to_gate_tco2e, NULL) AS cradle_to_gate_tco2e,
    if(missing IS NULL, cradle_to_grave_kgco2e_per_gj, NULL) AS cradle_to_grave_kgco2e_per_gj,
    if(missing IS NULL, judged.production_tco2e / materials_t, NULL) AS production_tco2e_per_t,
    missing AS lacks
FROM judged
ORDER BY product_id, plant_id
