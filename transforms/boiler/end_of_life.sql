-- result: one row per model and substance of one scrapped boiler, as given | 处置回收数据（单台）
SELECT e.* REPLACE (coalesce(n.substance, e.substance) AS substance)
FROM in_end_of_life e
LEFT JOIN substance_names n ON n.name = name_key(e.substance)
