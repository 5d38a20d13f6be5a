-- table: one row per footprint and boundary, with integer keys. Without a figure `scale` is NULL, and so is all that follows
SELECT
    * REPLACE (if(footprint IS NULL, NULL, scale) AS scale),
    dense_rank() OVER (ORDER BY period, plant_id, product_id)::INTEGER AS footprint_id,
    -- Neighbours draw on the same factors, which keeps the blocks of the simulation narrow.
    row_number() OVER (ORDER BY boundary, period, plant_id, product_id)::INTEGER - 1 AS result_id
FROM boundary_footprints
