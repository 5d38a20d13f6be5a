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
JOIN entry_kinds k
    ON k.written_id = e.written_id
    AND k.plant_id = e.plant_id
    AND k.year = e.year
    AND k.unit = e.unit
    AND k.source_table = e.source_table
    AND k.ncv_measured = e.ncv_measured
    AND k.workshop IS NOT DISTINCT FROM e.workshop
    AND k.supplier_id IS NOT DISTINCT FROM e.supplier_id
    AND k.report_id IS NOT DISTINCT FROM e.report_id
    AND k.stage IS NOT DISTINCT FROM e.stage
    AND k.service_years IS NOT DISTINCT FROM e.service_years
    AND k.leg IS NOT DISTINCT FROM e.leg
    AND k.ncv_unit IS NOT DISTINCT FROM e.ncv_unit
