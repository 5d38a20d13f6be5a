-- table: one row per booking and source of emissions that only a power plant has (clauses 5.2 b and 5.5)
-- Methane weighs 0.67 kg/m3 at 20 °C and 1 atm, and burns to 44/16 of its mass in CO2.
WITH mines AS (
    SELECT
        b.booking_id, b.t_per_unit,
        coalesce(b.mine.mining_m3_per_t, d.mining_m3_per_t) AS mining,
        coalesce(b.mine.post_mining_m3_per_t, d.post_mining_m3_per_t) AS post_mining,
        coalesce(b.mine.used_percent, 0) AS used,
        coalesce(b.mine.flared_percent, 0) AS flared,
        b.mine.mining_m3_per_t IS NULL OR b.mine.post_mining_m3_per_t IS NULL AS by_default,
        if(b.mine.mining_m3_per_t IS NULL, 'shipped', 'own') AS factor_origin,
        if(b.mine.mining_m3_per_t IS NULL, d.year, b.mine.period)::INTEGER AS factor_year,
        b.mine.mining_m3_per_t IS NULL AS proxy,
        concat_ws(
            '; ', if(by_default, d.source || ' (' || d.depth_class || ')', NULL), b.mine.source,
            place(b.mine.source_file, b.mine.source_sheet, b.mine.source_row)
        ) AS factor_source
    FROM power_materials b
    LEFT JOIN ref_mine_methane d ON d.depth_class = CASE
        WHEN b.mine.depth_m < 200 THEN 'under 200 m'
        WHEN b.mine.depth_m <= 400 THEN '200 to 400 m'
        WHEN b.mine.depth_m > 400 THEN 'over 400 m'
    END
    -- A supplier's cradle-to-gate report holds the mine already.
    WHERE b.mine.item_id IS NOT NULL AND b.report_id IS NULL
)

SELECT
    booking_id, 'mine_methane' AS category, 'ch4' AS gas, g.gwp100_power AS gwp,
    t_per_unit * (mining * (1 - (used + flared) / 100) + post_mining) * 0.67e-3 * g.gwp100_power AS factor_tco2e_per_unit,
    factor_origin, factor_source, factor_year, proxy, false AS direct,
    concat('(', figure(mining), ' m3/t × ', figure(100 - used - flared), ' % vented + ', figure(post_mining),
        ' m3/t after mining) × 0.67 kg/m3 × GWP100') AS reason,
    concat('（开采 ', figure(mining), ' m3/t × 排空 ', figure(100 - used - flared), '% + 矿后 ', figure(post_mining),
        ' m3/t）× 0.67 kg/m3 × GWP100') AS reason_zh
FROM mines JOIN ref_gases g ON g.substance = 'ch4'
UNION ALL
SELECT
    booking_id, 'mine_methane', 'co2', 1, t_per_unit * mining * flared / 100 * 0.67e-3 * 44 / 16,
    factor_origin, factor_source, factor_year, proxy, false,
    concat(figure(mining), ' m3/t × ', figure(flared), ' % flared × 0.67 kg/m3 × 44/16'),
    concat('开采 ', figure(mining), ' m3/t × 销毁 ', figure(flared), '% × 0.67 kg/m3 × 44/16')
FROM mines WHERE flared > 0
UNION ALL
SELECT
    booking_id, 'process_co2', 'co2', 1, t_per_unit * process_tco2_per_t,
    'own', place(reagent.source_file, reagent.source_sheet, reagent.source_row), year, false, true,
    coalesce(figure(reagent.carbonate_percent) || ' % CaCO3 × 44/100', 'CO2 that the reagent releases in use'),
    coalesce('CaCO3 含量 ' || figure(reagent.carbonate_percent) || '% × 44/100', '药剂使用时释放的 CO2')
FROM power_materials WHERE process_tco2_per_t > 0 AND kind = 'material'
UNION ALL
SELECT
    booking_id, 'captured_co2', 'co2', 1, if(amount_unit = 't', -1, NULL),
    'standard', 'T/CIECCPA 燃煤电力 (consultation draft) 5.5', NULL, false, true,
    'CO2 captured and stored is deducted', '捕集并封存的 CO2 予以扣除'
FROM bookings WHERE kind = 'captured_co2'
