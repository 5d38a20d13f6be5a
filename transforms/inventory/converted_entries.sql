-- view: one row per ledger or transport row, with its booking and its amount in the booking's unit
SELECT
    e.*,
    k.booking_id,
    e.ncv * k.ncv_scale AS measured_ncv,
    -- A fuel booked in GJ keeps its GJ, whatever its calorific value.
    e.quantity * k.amount_per_quantity * if(k.booked_as_energy, coalesce(k.default_ncv / measured_ncv, 1), 1) AS amount,
    k.amount_unit,
    coalesce(e.green_quantity, 0) * k.amount_per_quantity AS green_amount,
    if(k.default_ncv IS NULL, NULL, amount * coalesce(measured_ncv, k.default_ncv)) AS energy_gj
FROM entries e
-- One key is far cheaper to match than thirteen. Two kinds with one hash would double rows, which `rows_lost` refuses.
JOIN (FROM entry_kinds WHERE plant_id IS NOT NULL AND year IS NOT NULL AND unit IS NOT NULL) k
    ON k.kind_key = hash(
        e.source_table, e.plant_id, e.year, e.workshop, e.written_id, e.supplier_id, e.report_id, e.stage, e.service_years,
        e.leg, e.ncv_measured, e.unit, e.ncv_unit
    )
