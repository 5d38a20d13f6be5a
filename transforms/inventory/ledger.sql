-- result: one row per ledger row, cleaned and priced | 台账记录（已清洗并计算排放）
-- @unit: Unit of the quantity | 数量的单位
-- @stage: The stage that the row names, if any | 该行填写的阶段
-- @green_amount: The green part of the amount | 活动数据中的绿电部分
-- @energy_gj: A fuel's net energy, GJ | 燃料的低位热量，GJ
SELECT
    date, plant_id, workshop, order_id, written_id AS item_id, quantity, unit, supplier_id, green_quantity, ncv, ncv_unit,
    stage, service_years, voucher, amount, amount_unit, green_amount, energy_gj, tco2e, booking_id,
    source_file, source_sheet, source_row
FROM priced_entries
WHERE source_table = 'ledger'
