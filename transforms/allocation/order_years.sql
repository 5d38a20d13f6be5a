-- table: one row per order, and plant and year that booked to it, with the materials. Shared rows have a pool_id instead
WITH materials AS (
    SELECT
        booking_id, sum(factor_tco2e_per_unit) AS tco2e_per_unit, sum(t_per_unit) FILTER (NOT is_water) AS t_per_unit,
        bool_or(t_per_unit IS NULL) FILTER (NOT is_water) AS partly_weighed
    FROM (
        SELECT *, substance IN (SELECT substance FROM substances WHERE family = 'water') AS is_water
        FROM ledger_rates WHERE stage = 'materials'
    )
    GROUP BY booking_id
),

booked AS MATERIALIZED (
    SELECT *, dense_rank() OVER (ORDER BY plant_id, year)::INTEGER AS plant_year
    FROM (SELECT booking_id, pool_id, plant_id, year FROM bookings) LEFT JOIN materials USING (booking_id)
),

summed AS (
    SELECT
        a.order_id, b.plant_year, if(a.order_id IS NULL, b.pool_id, NULL) AS pool_id,
        sum(a.amount * b.tco2e_per_unit) AS materials_tco2e, sum(a.amount * b.t_per_unit) AS materials_t,
        bool_or(b.partly_weighed) AS partly_weighed
    FROM activity a JOIN booked b USING (booking_id)
    GROUP BY ALL
)

SELECT * EXCLUDE (plant_year) FROM summed JOIN (SELECT DISTINCT plant_year, plant_id, year FROM booked) USING (plant_year)
