-- check: implausible_factor error value
-- en: {value} {unit} is 100 times or more off the known {known_range} {unit} of {substance}. Is the unit {likely_unit}? If the value is right, set confirmed to yes.
-- zh: {value} {unit} 与 {substance} 的已知范围 {known_range} {unit} 相差百倍以上。单位是否应为 {likely_unit}？如数值无误，请在“已确认”列填“是”。
SELECT * FROM factor_doubts WHERE report_id IS NULL OR report_id IN (SELECT report_id FROM bookings)

-- check: unusual_factor warning value
-- en: {value} {unit} is over 100 tCO2e per tonne, which few materials but precious metals reach. Check the unit, or set confirmed to yes.
-- zh: {value} {unit} 超过每吨 100 tCO2e，除贵金属外极少见。请核对单位，或在“已确认”列填“是”。
SELECT f.* FROM factors f JOIN ref_units u ON u.unit = f.per_unit
WHERE f.origin = 'own' AND f.as_co2e AND u.dimension = 'mass' AND f.emitted_t / u.scale > 100 AND NOT EXISTS (
    SELECT 1 FROM in_factors c WHERE c.confirmed AND place(c.source_file, c.source_sheet, c.source_row) = f.factor_id
)

-- check: combustion_in_supply warning value
-- en: This supply factor of {substance} is nearly its combustion's size or more. Combustion is added from the fuels table, so a factor that includes it counts it twice.
-- zh: {substance} 的该供应因子已接近或超过其燃烧排放。燃烧排放另按燃料表计算，若该因子已含燃烧排放，将被重复计算。
SELECT f.* FROM factors f
JOIN fuels fuel USING (substance)
JOIN ref_units per ON per.unit = f.per_unit
JOIN ref_units own ON own.unit = fuel.unit
WHERE f.origin = 'own' AND f.process = 'supply' AND f.gas IN ('co2', 'co2e') AND NOT fuel.biomass AND fuel.tco2_per_gj > 0
    AND f.emitted_t / per.scale >= 0.8 * CASE per.dimension
        WHEN 'energy' THEN fuel.tco2_per_gj
        WHEN own.dimension THEN fuel.tco2_per_unit / own.scale
        WHEN 'volume' THEN fuel.tco2_per_unit * fuel.density_kg_per_m3 / 1000
    END

-- check: unusual_month warning quantity
-- en: Plant {plant_id} booked {booked} {amount_unit} of {substance} in {shown}, against {usual} in the nearest months. Check the quantity and the unit.
-- zh: 工厂 {plant_id} 在 {shown} 的 {substance} 用量为 {booked} {amount_unit}，而相邻月份为 {usual}。请核对数量和单位。
WITH compared AS (
    SELECT
        *,
        -- The first and the last month are held against the two on their one side.
        coalesce(lag(amount) OVER months, lead(amount, 2) OVER months) AS before,
        coalesce(lead(amount) OVER months, lag(amount, 2) OVER months) AS after
    FROM plant_months
    WHERE amount > 0
    WINDOW months AS (PARTITION BY plant_id, substance, amount_unit ORDER BY month)
)
SELECT
    unnest(largest), plant_id, year(month)::INTEGER AS period, substance, amount_unit, strftime(month, '%Y-%m') AS shown,
    figure(amount) AS booked, figure(before) || ' / ' || figure(after) AS usual
FROM compared
-- Eight, so that a slipped digit shows in a month that was a little low.
WHERE before + after IS NOT NULL AND (amount >= 8 * greatest(before, after) OR amount * 8 <= least(before, after))

-- check: missing_month warning
-- en: Plant {plant_id} books electricity by the month, but has none in {shown}.
-- zh: 工厂 {plant_id} 按月记录用电，但缺少 {shown} 的用电记录。
WITH spans AS (
    SELECT plant_id, date_trunc('month', min(first_day)) AS first_month, max(last_day) AS last_day
    FROM entry_kinds WHERE source_table = 'ledger'
    GROUP BY ALL
),

metered AS (
    SELECT plant_id, year(month)::INTEGER AS period, list(DISTINCT month) AS months
    FROM plant_months WHERE substance = 'electricity'
    GROUP BY ALL
    HAVING len(months) > 1
),

expected AS (
    SELECT *, make_date(period, unnest(range(1, 13)), 1) AS month FROM metered
)
SELECT plant_id, period, string_agg(strftime(month, '%Y-%m'), ', ' ORDER BY month) AS shown
FROM expected JOIN spans USING (plant_id)
WHERE month BETWEEN first_month AND last_day AND NOT list_contains(months, month)
GROUP BY ALL

-- check: materials_far_from_mass warning mass_t
-- en: Order {order_id} weighs {mass} t, but its materials come to {materials} t. Check the units, and that no issue is missing or counted twice.
-- zh: 订单 {order_id} 的质量为 {mass} t，而其材料合计 {materials} t。请核对单位，并检查领料是否遗漏或重复。
WITH weighed AS (SELECT order_id, pool_id, materials_t, partly_weighed AS partly FROM order_years),

-- Pools with the same weights are summed first, so that this does not grow with pools × orders.
shared AS (
    SELECT key_id, sum(materials_t) AS materials_t, bool_or(partly) AS partly FROM weighed JOIN pools USING (pool_id) GROUP BY ALL
),

by_order AS (
    SELECT order_id, sum(materials_t) AS materials_t, bool_or(partly) AS partly
    FROM (
        SELECT order_id, materials_t, partly FROM weighed
        UNION ALL
        SELECT order_id, materials_t * share, partly FROM shared JOIN allocation_keys USING (key_id)
    )
    GROUP BY ALL
)
SELECT o.*, figure(o.mass_t) AS mass, figure(m.materials_t) AS materials
FROM orders o JOIN by_order m USING (order_id)
-- Lines that cannot be weighed may make up a shortfall.
WHERE o.period IS NOT NULL AND o.mass_t > 0 AND (m.materials_t > 3 * o.mass_t OR (m.materials_t < o.mass_t / 3 AND NOT m.partly))
