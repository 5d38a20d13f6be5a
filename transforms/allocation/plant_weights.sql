-- table: rung 3. One row per finished order, on its plant's basis for that year
WITH chosen AS (
    SELECT
        o.*,
        CASE
            WHEN s.allocation_basis <> 'auto' THEN s.allocation_basis
            WHEN bool_and(coalesce(o.labour_hours, 0) > 0) OVER plant_year THEN 'labour_hours'
            WHEN bool_and(coalesce(o.mass_t, 0) > 0) OVER plant_year THEN 'mass'
            ELSE 'units'
        END AS basis
    FROM orders o
    CROSS JOIN settings s
    WHERE o.period IS NOT NULL
    WINDOW plant_year AS (PARTITION BY o.plant_id, o.period)
)

SELECT
    plant_id, period, order_id, basis,
    CASE basis
        WHEN 'labour_hours' THEN labour_hours
        WHEN 'mass' THEN mass_t
        WHEN 'units' THEN units
        WHEN 'value' THEN order_value
        WHEN 'custom' THEN custom_weight
    END AS weight,
    source_file, source_sheet, source_row
FROM chosen
