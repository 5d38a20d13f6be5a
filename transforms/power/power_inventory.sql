-- result: one row per power plant, period and booking that counts in it: the site's flows before allocation (Annex B) | 电厂数据清单（分配前）
-- @year: Year of the ledger rows | 台账年度
-- @kind: Kind of its substance | 物质类型
-- @amount: All that was booked, in amount_unit; a period counts 1/service_years of it | 记账总量；每年计入 1/使用年限
-- @mass_t: The same in tonnes; NULL if it does not convert | 折合吨数；无法换算时为空
-- @energy_gj: Energy of a fuel, or of purchased power or heat, GJ | 燃料、外购电力或热力的能量，GJ
-- @flue_gas_t: The part of mass_t that leaves as gas; NULL for a solid fuel with no ash_percent | 随烟气排出的质量，t；固体燃料缺灰分时为空
SELECT
    f.plant_id, f.period, b.booking_id, b.year, b.item_id, b.substance, b.kind, b.family, b.supplier_id, b.origin,
    coalesce(b.hazardous, false) AS hazardous, coalesce(b.service_years, 1) AS service_years,
    a.amount, b.amount_unit, a.amount * b.t_per_unit AS mass_t,
    CASE
        WHEN b.kind = 'fuel' THEN a.energy_gj
        WHEN b.kind = 'electricity' AND b.amount_unit = 'MWh' THEN 3.6 * a.amount
        WHEN b.kind = 'heat' AND b.amount_unit = 'GJ' THEN a.amount
    END AS energy_gj,
    b.ash_percent,
    mass_t * CASE
        WHEN b.kind = 'fuel' THEN 1 - coalesce(b.ash_percent, if(b.family IN ('oil', 'gas'), 0, NULL)) / 100
        WHEN b.kind = 'material' THEN least(coalesce(b.process_tco2_per_t, 0), 1)
    END AS flue_gas_t
FROM power_bookings a
JOIN power_materials b USING (booking_id)
JOIN power_footprints f ON f.plant_id = b.plant_id AND f.period BETWEEN b.year AND b.year + coalesce(b.service_years, 1) - 1
