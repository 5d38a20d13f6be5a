-- table: one row per key and order. A key is one set of shares, which many pools may use
WITH weights AS (
    SELECT *, 1 AS rung, 'bom' AS basis FROM bom_weights
    UNION ALL BY NAME
    SELECT *, 2 AS rung, 'work_hours' AS basis FROM hour_weights
    UNION ALL BY NAME
    SELECT plant_id, period, order_id, basis, weight, 3 AS rung FROM plant_weights
),

totals AS (
    SELECT
        row_number() OVER (ORDER BY plant_id, period, rung, workshop, item_id)::INTEGER AS key_id,
        plant_id, period, rung, workshop, item_id, sum(weight) AS total_weight
    FROM weights
    GROUP BY plant_id, period, rung, workshop, item_id
)

SELECT t.key_id, w.*, ratio(w.weight, t.total_weight) AS share
FROM weights w
JOIN totals t
    ON t.plant_id = w.plant_id AND t.period = w.period AND t.rung = w.rung
    AND t.workshop IS NOT DISTINCT FROM w.workshop AND t.item_id IS NOT DISTINCT FROM w.item_id
