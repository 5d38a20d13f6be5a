-- check: unknown_in_comparison error comparison
-- en: Comparison {comparison}: {shown} is neither a model nor a power plant.
-- zh: 第 {comparison} 组比较：{shown} 既不是产品型号，也不是电厂。
SELECT comparison, name AS shown, 'boilerprint.toml' AS source_file FROM declared_comparisons
WHERE name NOT IN (SELECT product_id FROM in_products WHERE product_id IS NOT NULL)
    AND name NOT IN (SELECT plant_id FROM plants WHERE kind = 'coal_power' AND plant_id IS NOT NULL)

-- check: unknown_in_comparison error comparison
-- en: Comparison {comparison}: there is no plant {shown}.
-- zh: 第 {comparison} 组比较：没有工厂 {shown}。
SELECT comparison, plant_id AS shown, 'boilerprint.toml' AS source_file
FROM declared_comparisons ANTI JOIN plants USING (plant_id) WHERE plant_id IS NOT NULL

-- check: nothing_to_compare warning comparison
-- en: Comparison {comparison} ({shown}) has no result. It needs two different footprints, both of boilers or both of power plants.
-- zh: 第 {comparison} 组比较（{shown}）没有结果。比较须有两个不同的碳足迹，且同为锅炉或同为电厂。
SELECT comparison, string_agg(name, ', ' ORDER BY side) AS shown, 'boilerprint.toml' AS source_file
FROM declared_comparisons ANTI JOIN comparison_pairs USING (comparison)
GROUP BY comparison
