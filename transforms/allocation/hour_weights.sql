-- table: rung 2. One row per plant, year, workshop and order, finished or not
SELECT o.plant_id, year(h.date)::INTEGER AS period, h.workshop, h.order_id, sum(h.hours) AS weight
FROM in_work_hours h
JOIN orders o USING (order_id)
GROUP BY o.plant_id, year(h.date), h.workshop, h.order_id
HAVING weight > 0
