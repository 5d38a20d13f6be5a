-- view: one row per priced ledger or transport row
SELECT booking_id, order_id, amount, green_amount, energy_gj, tco2e, source_file, source_sheet, source_row FROM ledger
UNION ALL
SELECT booking_id, order_id, amount, 0, NULL, tco2e, source_file, source_sheet, source_row FROM transport
