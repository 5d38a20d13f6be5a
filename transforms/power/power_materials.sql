-- table: one row per booking of a power plant, with its tonnes per unit, its analysis and its mine
WITH analyses AS (
    SELECT a.* REPLACE (n.item_id AS item_id) FROM in_power_items a JOIN power_item_names n ON n.written_id = a.item_id
),

mines AS (
    SELECT m.* REPLACE (n.item_id AS item_id) FROM in_coal_mines m JOIN power_item_names n ON n.written_id = m.item_id
),

booked AS (
    SELECT b.*, i.family, c.ratio AS t_per_unit
    FROM bookings b
    JOIN items i USING (item_id)
    LEFT JOIN unit_conversions c ON c.item_id = b.item_id AND c.from_unit = b.amount_unit AND c.to_unit = 't'
    WHERE b.plant_kind = 'coal_power'
),

-- A year's own row wins cell by cell; arg_min passes over blanks.
analysed AS (
    SELECT
        b.booking_id,
        arg_min(a.ash_percent, a.period IS NULL) AS ash_percent,
        arg_min(coalesce(a.process_tco2_per_t, 0.44 * a.carbonate_percent / 100), a.period IS NULL) AS process_tco2_per_t,
        arg_min(a, a.period IS NULL) FILTER (coalesce(a.process_tco2_per_t, a.carbonate_percent) IS NOT NULL) AS reagent,
        arg_min(a.origin, a.period IS NULL) AS origin,
        bool_or(a.hazardous) AS hazardous
    FROM booked b JOIN analyses a ON a.item_id = b.item_id AND coalesce(a.period, b.year) = b.year
    GROUP BY ALL
),

mined AS (
    SELECT b.booking_id, arg_min(m, [m.supplier_id IS NULL, m.period IS NULL]) AS mine
    FROM booked b
    JOIN mines m
        ON m.item_id = b.item_id AND coalesce(m.period, b.year) = b.year
        AND (m.supplier_id IS NULL OR m.supplier_id = b.supplier_id)
    WHERE b.kind = 'fuel'
    GROUP BY ALL
)

SELECT * FROM booked LEFT JOIN analysed USING (booking_id) LEFT JOIN mined USING (booking_id)
