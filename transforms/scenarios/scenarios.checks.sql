-- check: unknown_in_scenario error
-- en: Scenario "{scenario}": {problem}
-- zh: 情景“{scenario}”：{problem_zh}
WITH unknown (scenario, source_column, shown, problem, problem_zh) AS (
    SELECT scenario, 'products', product_id, 'there is no model %s.', '产品表中没有型号 %s。'
    FROM (SELECT scenario, unnest(products) AS product_id FROM scenario_choices)
    ANTI JOIN in_products USING (product_id)
    UNION ALL
    SELECT scenario, 'plants', plant_id, 'there is no plant %s.', '工厂表中没有 %s。'
    FROM (SELECT scenario, unnest(plants) AS plant_id FROM scenario_choices) ANTI JOIN in_plants USING (plant_id)
    UNION ALL
    SELECT
        scenario, source_column, written,
        '%s is no known fuel. Add it to the fuels table (hydrogen with a carbon content of 0), and give its supply factor.',
        '%s 不是已知燃料。请将其加入燃料表（氢气的含碳量填 0），并提供其供应因子。'
    FROM (
        SELECT
            scenario, unnest(['fuel', 'blend_fuel']) AS source_column,
            unnest([written_fuel, written_blend_fuel]) AS written,
            unnest([fuel, blend_fuel]) AS known
        FROM scenario_choices
    )
    WHERE written IS NOT NULL AND known IS NULL
    UNION ALL
    SELECT scenario, 'factors.substance', written_substance, '%s is no known substance.', '%s 不是已知物质。'
    FROM scenario_factors WHERE substance IS NULL
    UNION ALL
    SELECT scenario, 'suppliers.item_id', written_id, 'there is no item %s.', '没有物料 %s。'
    FROM scenario_suppliers WHERE item_id IS NULL
    UNION ALL
    SELECT
        scenario, 'suppliers.supplier_id', supplier_id,
        'supplier %s has no usable report for that item. Add one, or give the scenario a factor.',
        '供应商 %s 没有该物料的可用报告。请补充报告，或在情景中直接给出因子。'
    FROM scenario_suppliers WHERE item_id IS NOT NULL AND report_id IS NULL
)
SELECT
    scenario, 'boilerprint.toml' AS source_file, 'scenario.' || source_column AS source_column, shown,
    printf(problem, shown) AS problem, printf(problem_zh, shown) AS problem_zh
FROM unknown

-- check: repeated_in_scenario error scenario
-- en: Scenario "{scenario}": {shown} is given more than once.
-- zh: 情景“{scenario}”：{shown} 重复出现。
SELECT scenario, source_file, scenario AS shown FROM scenario_choices GROUP BY ALL HAVING count(*) > 1
UNION ALL
SELECT scenario, source_file, substance FROM scenario_factors WHERE substance IS NOT NULL
GROUP BY scenario_id, scenario, source_file, substance, process HAVING count(*) > 1
UNION ALL
SELECT scenario, source_file, item_id FROM scenario_suppliers WHERE item_id IS NOT NULL
GROUP BY scenario_id, scenario, source_file, item_id HAVING count(*) > 1

-- check: scenario_cannot_apply error scenario
-- en: Scenario "{scenario}" cannot apply to model {shown}: {why}.
-- zh: 情景“{scenario}”不适用于型号 {shown}：{why_zh}。
SELECT scenario, source_file, product_id AS shown, obstacle[1] AS why, obstacle[2] AS why_zh
FROM scenario_models WHERE named AND obstacle IS NOT NULL

-- check: scenario_lacks_factor gap scenario
-- en: Scenario "{scenario}" has no single usable factor for {shown}. Give one in its `factors`, in a unit that fits.
-- zh: 情景“{scenario}”缺少 {shown} 的唯一可用因子。请在其 factors 中以适当的单位给出。
SELECT DISTINCT b.scenario, 'boilerprint.toml' AS source_file, r.lacks AS shown
FROM scenario_runs r
JOIN scenario_baselines b
    ON (r.scenario_id, r.plant_id, r.period) = (b.scenario_id, b.plant_id, b.period)
        AND r.product_id IS NOT DISTINCT FROM b.product_id
WHERE r.lacks IS NOT NULL AND b.footprint IS NOT NULL

-- check: scenario_without_effect warning scenario
-- en: Scenario "{scenario}"{detail}
-- zh: 情景“{scenario}”{detail_zh}
WITH idle (scenario, shown, detail, detail_zh) AS (
    SELECT scenario, scenario, ' covers no footprint.', '未覆盖任何碳足迹。'
    FROM scenario_choices ANTI JOIN scenario_baselines USING (scenario_id) WHERE products IS NULL
    UNION ALL
    SELECT scenario, product_id, concat(': model ', product_id, ' has no footprint to change.'),
        concat('：型号 ', product_id, ' 没有可供对比的碳足迹。')
    FROM scenario_models ANTI JOIN scenario_baselines USING (scenario_id, product_id) WHERE named
    UNION ALL
    SELECT DISTINCT scenario, unused, concat(': no line that it covers uses ', unused, '.'),
        concat('：所覆盖的排放行均未用到 ', unused, '。')
    FROM scenario_runs JOIN scenario_choices USING (scenario_id) WHERE unused IS NOT NULL
    UNION ALL
    SELECT scenario, scenario, ' changes no footprint.', '未改变任何碳足迹。'
    FROM scenarios GROUP BY scenario HAVING max(abs(change)) = 0
)
SELECT *, 'boilerprint.toml' AS source_file FROM idle

-- check: scenario_fraction warning scenario
-- en: Scenario "{scenario}": {shown} is read as {shown} %. Write 20 % as 20, not 0.2.
-- zh: 情景“{scenario}”：{shown} 按 {shown}% 计。20% 请填 20，不要填 0.2。
FROM (
    SELECT
        scenario, source_file,
        unnest([blend_energy_percent, blend_volume_percent, green_power_percent, use_green_power_percent]) AS shown
    FROM scenario_choices
)
WHERE shown > 0 AND shown < 1

-- check: design_incomplete warning product_id
-- en: The design estimate of model {product_id} at {plant_id} is incomplete. It lacks: {lacks}.
-- zh: 型号 {product_id}（{plant_id}）的设计估算不完整，尚缺：{lacks}。
SELECT p.source_file, p.source_sheet, p.source_row, product_id, d.plant_id,
    concat_ws('; ', d.lacks, p.use_lacks) AS lacks
FROM design_estimates d JOIN products p USING (product_id) WHERE coalesce(d.lacks, p.use_lacks) IS NOT NULL
