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
    ON k.kind_hash = hash(kind_of(e))
    AND CASE WHEN k.spelt_out IS NULL THEN true ELSE k.spelt_out = to_json(kind_of(e))::VARCHAR END
-- A row that lacks one of these has had its finding.
WHERE k.plant_id IS NOT NULL AND k.year IS NOT NULL AND k.unit IS NOT NULL
