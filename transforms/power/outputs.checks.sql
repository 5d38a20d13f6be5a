-- check: no_generation error
-- en: The generation table is missing or empty. A power plant's footprint is per kWh delivered.
-- zh: 缺少发电量表，或表中没有数据。电厂碳足迹以每 kWh 上网电量计。
SELECT 'generation.csv' AS source_file
WHERE EXISTS (FROM power_plants) AND NOT EXISTS (FROM in_generation) AND NOT EXISTS (FROM in_orders)

-- check: not_a_power_plant error plant_id
-- en: Plant {plant_id} {fault}.
-- zh: {fault_zh}。
SELECT
    n.*,
    if(p.plant_id IS NULL, 'is not in the plants table', 'is a boiler works; if it generates, give it the kind coal_power') AS fault,
    if(p.plant_id IS NULL, '工厂表中没有工厂 ' || n.plant_id, '工厂 ' || n.plant_id || ' 是锅炉厂；若为电厂，请将类型填为“燃煤电厂”') AS fault_zh
FROM (
    SELECT plant_id, source_file, source_sheet, source_row FROM in_generation
    UNION ALL SELECT plant_id, source_file, source_sheet, source_row FROM in_by_products
    UNION ALL SELECT plant_id, source_file, source_sheet, source_row FROM in_power_plants
    UNION ALL SELECT plant_id, source_file, source_sheet, source_row FROM in_power_omissions
) n
LEFT JOIN plants p USING (plant_id)
WHERE p.kind IS DISTINCT FROM 'coal_power' AND n.plant_id IS NOT NULL AND EXISTS (FROM plants)

-- check: bad_heat_share error heat_share_percent
-- en: Heat is {energy_percent} % of this row's output, so its share cannot be {typed} %. Write 12 % as 12, not 0.12.
-- zh: 该行供热量占总产出的 {energy_percent}%，供热比不可能是 {typed}%。12% 请填 12，不要填 0.12。
SELECT
    *, figure(heat_share_percent) AS typed,
    round(100 * ratio(coalesce(heat_sold_gj, 0), coalesce(heat_sold_gj, 0) + 3.6 * delivered_mwh), 1) AS energy_percent
FROM in_generation
WHERE (heat_share_percent > 0 AND heat_share_percent <= 1 AND energy_percent > 10 * heat_share_percent)
    OR (heat_share_percent = 100 AND delivered_mwh > 0)

-- check: heat_share_without_heat warning heat_share_percent
-- en: This row sells no heat, yet heat takes {typed} % of its emissions. Give heat_sold_gj, or clear the share.
-- zh: 该行没有供热量，却有 {typed}% 的排放分给了热力。请填写供热量，或清空供热比。
SELECT *, year(date)::INTEGER AS period, figure(heat_share_percent) AS typed FROM in_generation
WHERE heat_share_percent > 0 AND coalesce(heat_sold_gj, 0) = 0

-- check: partial_heat_share warning heat_share_percent
-- en: Power plant {plant_id}, {period}: other rows have a heat share and this one has none, so it is split by energy.
-- zh: 电厂 {plant_id}，{period} 年：其他行填有供热比而该行未填，该行按能量分配。
SELECT o.* FROM power_outputs o JOIN power_footprints f USING (plant_id, period)
WHERE f.basis = 'heat_share' AND o.output = 'heat' AND o.heat_share_percent IS NULL

-- check: basis_lacks_data error allocation_basis
-- en: Power plant {plant_id}, {period}: the basis {allocation_basis} needs {needs}.
-- zh: 电厂 {plant_id}，{period} 年：按 {allocation_basis} 分配须填写{needs_zh}。
SELECT
    p.*, f.period,
    CASE f.basis WHEN 'heat_share' THEN 'heat_share_percent in generation'
        WHEN 'exergy' THEN 'heat_temp_c on every row that sells heat'
        ELSE 'the revenue of every row of generation and by_products' END AS needs,
    CASE f.basis WHEN 'heat_share' THEN '发电量表中的供热比' WHEN 'exergy' THEN '每条供热记录的供热温度'
        ELSE '发电量表和副产品表中每一行的收入' END AS needs_zh
FROM power_footprints f JOIN power_plants p USING (plant_id)
WHERE p.allocation_basis IS NOT NULL
    AND (f.electricity_share IS NULL OR (f.basis = 'value' AND f.electricity_share = 0 AND f.delivered_mwh > 0))

-- check: basis_unjustified error justification
-- en: The basis value needs a justification: clause 6.3 prefers a physical one.
-- zh: 按经济价值分配须填写分配理由：6.3 要求分配关系反映物理规律。
SELECT * FROM power_plants WHERE allocation_basis = 'value' AND justification IS NULL

-- check: reversed_validity error valid_to
-- en: The report ends before it starts.
-- zh: 报告的失效日期早于生效日期。
SELECT * FROM power_plants WHERE valid_to < valid_from

-- check: year_without_generation warning date
-- en: Power plant {plant_id} has no generation in {period}, so that year's rows are in no footprint. Construction and equipment need service_years.
-- zh: 电厂 {plant_id} 在 {period} 年没有发电量记录，该年的记录未计入任何碳足迹。建材和设备须填写使用年限。
SELECT plant_id, period, earliest.file AS source_file, earliest.sheet AS source_sheet, earliest.row AS source_row
FROM (
    SELECT plant_id, period, min(first_row) AS earliest
    FROM (
        SELECT b.plant_id, b.year AS period, a.first_row FROM power_bookings a JOIN bookings b USING (booking_id)
        WHERE coalesce(b.service_years, 1) = 1
        UNION ALL
        SELECT plant_id, period, {'file': source_file, 'sheet': source_sheet, 'row': source_row} FROM power_outputs
    ) ANTI JOIN power_footprints USING (plant_id, period)
    GROUP BY ALL
)

-- check: no_delivered_power warning delivered_mwh
-- en: Power plant {plant_id} delivered no power in {period}, so it has no footprint per kWh.
-- zh: 电厂 {plant_id} 在 {period} 年的上网电量为零，无法得出每 kWh 的碳足迹。
SELECT o.* FROM power_outputs o JOIN power_footprints f USING (plant_id, period)
WHERE f.delivered_mwh = 0 AND o.output = 'electricity'

-- check: no_fuel warning delivered_mwh
-- en: Power plant {plant_id} delivered power in {period} but has no fuel in the ledger, so its footprint is missing or far too low.
-- zh: 电厂 {plant_id} 在 {period} 年有上网电量，台账中却没有燃料消耗，其碳足迹缺失或严重偏低。
SELECT o.* FROM power_outputs o JOIN power_footprints f USING (plant_id, period)
WHERE f.delivered_mwh > 0 AND (f.fuel_gj <= 0 OR (plant_id, period) NOT IN (SELECT (plant_id, period) FROM power_lines))
    AND o.output = 'electricity'
QUALIFY row_number() OVER (PARTITION BY plant_id, period ORDER BY source_file, source_sheet, source_row) = 1
