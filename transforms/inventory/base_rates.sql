-- table: one row per booking and source of emissions (formulas 3 to 9). `measure` names the sum that the factor multiplies
-- Power from one of the workspace's own plants has no factor yet; ledger_rates fills it in.
WITH reported AS (
    SELECT
        b.booking_id, 'co2e' AS gas, r.tco2e_per_unit, r.per_unit, 'supplier' AS factor_origin, r.tier AS factor_tier,
        concat('report ', r.report_id, ' of supplier ', r.supplier_id) AS factor_source,
        year(r.valid_from)::INTEGER AS factor_year,
        'supplier report valid on the line''s date; ' || r.reason AS reason,
        '供应商报告在记账日有效；' || r.reason_zh AS reason_zh
    FROM bookings b JOIN supplier_reports r USING (report_id)
),

looked_up AS (
    SELECT
        b.booking_id, c.gas, c.gwp, c.tco2e_per_unit, c.per_unit, c.origin AS factor_origin, c.factor_id,
        c.source AS factor_source, c.factor_year, c.fit_class, c.proxy, c.reason, c.reason_zh
    FROM bookings b
    LEFT JOIN chosen_factors c USING (plant_id, year, substance, technology, process)
    WHERE b.report_id IS NULL AND (b.process IS NOT NULL OR b.kind IS NULL)
        AND b.booking_id NOT IN (SELECT booking_id FROM supplied_power)
),

from_power_plant AS (
    SELECT booking_id, 'co2e' AS gas, 'MWh' AS per_unit, 'power_plant' AS factor_origin FROM supplied_power
),

upstream_part AS (
    SELECT
        f.* EXCLUDE (tco2e_per_unit),
        CASE b.kind WHEN 'fuel' THEN 'fuel_supply' ELSE coalesce(b.kind, 'unmapped') END AS category,
        -- A fuel's factor per GJ goes with the line's own calorific value.
        coalesce(b.kind = 'fuel' AND u.dimension = 'energy' AND c.ratio IS NOT NULL, false) AS per_energy,
        CASE WHEN per_energy THEN 'energy' WHEN b.kind = 'electricity' THEN 'not_green' ELSE 'amount' END AS measure,
        f.tco2e_per_unit * if(per_energy, 1 / u.scale, c.ratio) AS factor_tco2e_per_unit
    FROM (
        SELECT * FROM reported UNION ALL BY NAME SELECT * FROM looked_up UNION ALL BY NAME SELECT * FROM from_power_plant
    ) f
    JOIN bookings b USING (booking_id)
    LEFT JOIN unit_scales u ON u.unit = f.per_unit
    LEFT JOIN unit_conversions c ON c.item_id = b.item_id AND c.from_unit = b.amount_unit AND c.to_unit = f.per_unit
),

green_power AS (
    SELECT
        booking_id, 'green_power' AS category, 'green' AS measure, 'co2e' AS gas, 0.0 AS factor_tco2e_per_unit,
        'standard' AS factor_origin, 'clause 4.4 c' AS factor_source,
        'metered green power is deducted' AS reason, '可精确计量的绿电予以扣除' AS reason_zh
    FROM bookings WHERE kind = 'electricity' AND has_green
),

combustion AS (
    SELECT
        b.booking_id, 'combustion' AS category, 'energy' AS measure, c.gas, c.gwp, true AS direct,
        if(b.amount_unit = c.fuel_unit, c.tco2e_per_gj, NULL) AS factor_tco2e_per_unit, c.fuel_unit AS per_unit,
        c.counted_as, c.origin AS factor_origin, c.source AS factor_source,
        concat(c.reason, if(b.ncv_measured, ', on the measured', ', on the default'), ' calorific value') AS reason,
        concat(c.reason_zh, if(b.ncv_measured, '，按实测', '，按缺省'), '低位发热量') AS reason_zh
    FROM bookings b JOIN combustion_factors c USING (substance, plant_kind)
),

shielding AS (
    SELECT
        b.booking_id, 'shielding_gas' AS category, 'amount' AS measure, 'co2' AS gas, 1 AS gwp, true AS direct,
        if(b.amount_unit = 'L', i.co2_percent / 22.4 * 44 * 1e-8, NULL) AS factor_tco2e_per_unit, 'L' AS per_unit,
        'standard' AS factor_origin, 'formula 9' AS factor_source,
        figure(i.co2_percent) || ' % CO2 by volume' AS reason, 'CO2 体积百分比 ' || figure(i.co2_percent) || '%' AS reason_zh
    FROM bookings b JOIN items i USING (item_id) WHERE b.kind = 'shielding_gas'
),

released AS (
    SELECT
        b.booking_id, if(b.kind = 'gas', 'released_gas', 'air_pollutant') AS category, 'amount' AS measure,
        b.substance AS gas, true AS direct, 't' AS per_unit, 'standard' AS factor_origin,
        CASE WHEN b.kind = 'pollutant' THEN 0 WHEN b.plant_kind = 'coal_power' THEN g.gwp100_power ELSE g.gwp100 END AS gwp,
        if(b.amount_unit = 't', gwp, NULL) AS factor_tco2e_per_unit,
        coalesce(if(b.plant_kind = 'coal_power', g.source_power, g.source), 'no GWP') AS factor_source,
        'GWP100' AS reason, '100 年全球变暖潜势' AS reason_zh
    FROM bookings b LEFT JOIN ref_gases g USING (substance) WHERE b.kind IN ('gas', 'pollutant')
),

parts AS (
    SELECT * FROM upstream_part
    UNION ALL BY NAME SELECT * FROM green_power
    UNION ALL BY NAME SELECT * FROM combustion
    UNION ALL BY NAME SELECT * FROM shielding
    UNION ALL BY NAME SELECT * FROM released
    UNION ALL BY NAME SELECT *, 'amount' AS measure, 't' AS per_unit, true AS massless FROM power_rates
)

SELECT
    row_number() OVER (ORDER BY b.booking_id, p.category, p.gas)::INTEGER AS rate_id,
    b.booking_id, b.pool_id, b.plant_id, b.year, b.workshop, b.item_id, b.substance, b.supplier_id, b.report_id,
    b.ledger_stage, b.leg,
    CASE
        WHEN b.plant_kind = 'coal_power' THEN CASE
            WHEN p.category IN ('fuel_supply', 'mine_methane') THEN 'supply'
            WHEN b.ledger_stage IS NOT NULL THEN b.ledger_stage
            WHEN p.category IN ('material', 'unmapped') THEN 'supply'
            WHEN p.category IN ('transport', 'waste') THEN p.category
            WHEN p.category IN ('process_co2', 'captured_co2') THEN 'waste'
            ELSE 'operation'
        END
        WHEN b.ledger_stage = 'use' THEN 'use'
        WHEN b.ledger_stage IS NULL AND p.category IN ('material', 'unmapped') THEN 'materials'
        ELSE 'production'
    END AS stage,
    p.category, p.gas, p.gwp::DOUBLE AS gwp, p.measure,
    if(p.measure = 'energy', 'GJ', b.amount_unit) AS amount_unit,
    -- Only one of a booking's lines carries its mass, so that masses add up.
    m.ratio * (
        p.measure = 'amount' AND p.massless IS NULL
        AND p.gas IS NOT DISTINCT FROM first_gas.gas
    )::INTEGER AS t_per_unit,
    p.factor_tco2e_per_unit::DOUBLE AS factor_tco2e_per_unit, p.per_unit,
    coalesce(p.counted_as, 'total') AS counted_as,
    p.factor_origin, p.factor_id, p.factor_source, p.factor_year, p.fit_class,
    if(p.factor_origin IS NULL, NULL, coalesce(p.factor_tier, 'secondary')) AS factor_tier,
    coalesce(p.proxy, false) AS proxy,
    coalesce(p.direct, p.factor_tier = 'primary', false) AS primary_data,
    true AS activity_measured,
    p.reason, p.reason_zh
FROM parts p
JOIN bookings b USING (booking_id)
LEFT JOIN (
    SELECT booking_id, min(gas) AS gas FROM parts WHERE measure = 'amount' AND massless IS NULL GROUP BY booking_id
) first_gas USING (booking_id)
LEFT JOIN unit_conversions m ON m.item_id = b.item_id AND m.from_unit = b.amount_unit AND m.to_unit = 't'
