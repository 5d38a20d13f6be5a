-- result: one row per model, plant and period; figures are per boiler | 产品碳足迹（单台）
SELECT * EXCLUDE (order_id) FROM footprint_levels WHERE order_id IS NULL ORDER BY product_id, plant_id, period
