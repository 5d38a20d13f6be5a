-- table: one row per kind of entry that converts alike. Units and factors are settled here, not on millions of rows
WITH kinds AS (
    SELECT
        source_table, plant_id, year, workshop, written_id, supplier_id, report_id, stage, service_years, leg,
        ncv_measured, unit, ncv_unit,
        min(first_day) AS first_day, max(last_day) AS last_day, bool_or(has_green) AS has_green, bool_or(has_shared) AS has_shared
    FROM written_kinds
    GROUP BY ALL
),

converted AS (
    SELECT
        k.*, item_id,
        -- What cannot reach its substance's unit stays in its own: a factor per piece or per m2 may still serve it.
        if(c.ratio IS NULL, k.unit, i.amount_unit) AS amount_unit,
        coalesce(c.ratio, 1) AS amount_per_quantity,
        coalesce(c.by_density, false) AS by_density,
        u.dimension = 'energy' AS booked_as_energy,
        if(c.ratio IS NULL, NULL, f.ncv) AS default_ncv,
        if(k.ncv_unit IS NULL, 1, s.scale) AS ncv_scale
    FROM kinds k
    JOIN item_names USING (written_id)
    JOIN items i USING (item_id)
    LEFT JOIN unit_scales u ON u.unit = k.unit
    LEFT JOIN unit_conversions c ON c.item_id = i.item_id AND c.from_unit = k.unit AND c.to_unit = i.amount_unit
    LEFT JOIN fuels f ON f.substance = i.substance
    LEFT JOIN calorific_scales s ON s.ncv_unit = k.ncv_unit AND s.fuel_unit = f.unit
),

dated AS (
    SELECT
        *,
        min(first_day) OVER (
            PARTITION BY plant_id, year, workshop, item_id, supplier_id, report_id, stage, service_years, leg, source_table,
                ncv_measured, amount_unit
        ) AS first_booked,
        hash(kind_of(c)) AS kind_hash
    FROM converted c
)

SELECT
    * EXCLUDE (first_booked),
    -- Joining on one number takes half the time. Kinds that share theirs are told apart by this.
    if(kind_hash IN (SELECT kind_hash FROM dated GROUP BY ALL HAVING count(*) > 1), to_json(kind_of(d))::VARCHAR, NULL)
        AS spelt_out,
    -- In order of appearance, so that a later month leaves every id as it was.
    dense_rank() OVER (
        ORDER BY first_booked, plant_id, workshop, item_id, supplier_id, report_id, stage, service_years, leg, source_table,
            ncv_measured, amount_unit
    )::INTEGER AS booking_id
FROM dated d
