-- result: one row per power plant and period: its balances of mass and energy (clauses 6.2.5 and 6.3 b) | 电厂物料平衡与能量平衡
-- @fuel_t: Fuel that has a mass, t | 燃料质量，t
-- @input_t: Fuel and consumed materials, without water, construction and equipment, t | 燃料与辅料投入（不含水、建材和设备），t
-- @flue_gas_t: Of that, what leaves as gas: fuel less its ash, and process CO2, t | 随烟气排出：燃料扣除灰分，加过程 CO2，t
-- @by_products_t: By-products, t | 副产品，t
-- @waste_t: Solid waste, t | 固体废物，t
-- @mass_loss_percent: Input that no output accounts for, %; NULL if a solid fuel has no ash_percent | 质量损耗率，%；缺灰分时为空
-- @mass_balanced: Whether that is within 5 % either way | 质量损耗是否在 ±5% 以内
-- @energy_input_gj: Fuel and purchased power and heat, GJ | 燃料及外购电力、热力的能量投入，GJ
-- @efficiency_percent: Delivered power and sold heat over that input, % | 上网电量与供热量之和占能量投入的比例，%
-- @mj_per_kwh: Electricity's part of the input, by heat share or else energy, MJ/kWh | 供电能耗（按供热比或能量分摊），MJ/kWh
-- @earlier_mj_per_kwh: Its mean over up to three earlier periods | 此前至多三个年度的平均值
-- @energy_change_percent: The change from that mean, % | 相对该平均值的变化，%
-- @energy_steady: Whether the change is within 10 % either way; NULL with no earlier period | 变化是否在 ±10% 以内；无历史数据时为空
WITH flows AS (
    SELECT
        plant_id, period,
        sum(mass_t) FILTER (kind = 'fuel') AS fuel_t,
        sum(mass_t) FILTER (kind IN ('fuel', 'material')) AS input_t,
        strict_sum_if(flue_gas_t, kind IN ('fuel', 'material') AND mass_t IS NOT NULL) AS flue_gas_t,
        coalesce(sum(mass_t) FILTER (kind = 'waste'), 0) AS waste_t,
        strict_sum_if(energy_gj, kind IN ('fuel', 'electricity', 'heat')) AS energy_input_gj
    FROM power_inventory
    WHERE service_years = 1 AND family IS DISTINCT FROM 'water'
    GROUP BY ALL
),

outputs AS (
    SELECT
        plant_id, period,
        coalesce(sum(amount) FILTER (output = 'by_product'), 0) AS by_products_t,
        -- Never by value: prices would show as a change in energy use.
        sum(share) FILTER (output = 'electricity') AS physical_share
    FROM power_shares
    WHERE is_default
    GROUP BY ALL
),

years AS (
    SELECT
        plant_id, period, fuel_t, input_t, flue_gas_t, by_products_t, waste_t,
        100 * ratio(input_t - flue_gas_t - by_products_t - waste_t, input_t) AS mass_loss_percent,
        abs(mass_loss_percent) <= 5 + 1e-9 AS mass_balanced,
        energy_input_gj,
        if(f.fuel_gj > 0, 100 * ratio(3.6 * f.delivered_mwh + f.heat_sold_gj, energy_input_gj), NULL) AS efficiency_percent,
        if(f.fuel_gj > 0, ratio(energy_input_gj * physical_share, f.delivered_mwh), NULL) AS mj_per_kwh
    FROM power_footprints f
    JOIN outputs USING (plant_id, period)
    LEFT JOIN flows USING (plant_id, period)
)

SELECT
    *,
    avg(mj_per_kwh) OVER (PARTITION BY plant_id ORDER BY period ROWS BETWEEN 3 PRECEDING AND 1 PRECEDING)
        AS earlier_mj_per_kwh,
    100 * (ratio(mj_per_kwh, earlier_mj_per_kwh) - 1) AS energy_change_percent,
    abs(energy_change_percent) <= 10 + 1e-9 AS energy_steady
FROM years
