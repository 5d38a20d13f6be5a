-- view: the figures that `ledger` adds to an input row, by the row's place in the staged files
SELECT part, part_row, amount, green_amount, energy_gj, tco2e, booking_id
FROM priced_entries
WHERE source_table = 'ledger'
