-- result: one row per finished order; figures are per boiler | 订单碳足迹（单台）
SELECT * FROM footprint_levels WHERE order_id IS NOT NULL ORDER BY order_id
