-- check: power_not_reconciled error
-- en: Power plant {plant_id}, {period}: the ledger holds {ledger_tco2e} tCO2e, but {accounted} are accounted for. Nothing is published.
-- zh: 电厂 {plant_id}，{period} 年：台账合计 {ledger_tco2e} tCO2e，而各去向之和为 {accounted}。结果未发布。
SELECT *, electricity_tco2e + co_products_tco2e + other_years_tco2e AS accounted
FROM power_reconciliation
-- This fails only through a fault of the program, so it looks only at input that has no error.
WHERE NOT (isfinite(accounted) AND abs(ledger_tco2e - accounted) <= 1e-9 * gross_tco2e)
    AND NOT EXISTS (FROM raw_findings WHERE severity = 'error')

-- check: mass_imbalance warning
-- en: Power plant {plant_id}, {period}: outputs differ from the {input} t of input by {shown} %, and clause 6.3 b allows 5 %. Check the ash content, the by-products and the waste.
-- zh: 电厂 {plant_id}，{period} 年：产出与 {input} t 投入相差 {shown}%，而 6.3 b 的限值为 5%。请核对灰分、副产品和废物记录。
SELECT *, printf('%.0f', input_t) AS input, round(-mass_loss_percent, 2) AS shown FROM power_balances WHERE NOT mass_balanced

-- check: mass_balance_unknown note
-- en: Power plant {plant_id}, {period}: the mass balance (clause 6.2.5 a) is not assessed. Give each solid fuel its ash_percent in power_items.
-- zh: 电厂 {plant_id}，{period} 年：未进行物料平衡核查（6.2.5 a）。请在电厂物料表中填写各固体燃料的收到基灰分。
SELECT * FROM power_balances WHERE mass_balanced IS NULL AND fuel_t > 0

-- check: energy_use_changed warning
-- en: Power plant {plant_id}, {period}: energy use is {now} MJ/kWh against {before} in earlier years, a change of {shown} % (clause 6.2.5 b). Check for missing or doubled rows.
-- zh: 电厂 {plant_id}，{period} 年：供电能耗为 {now} MJ/kWh，往年为 {before}，变化 {shown}%（6.2.5 b）。请检查是否有漏记或重复。
SELECT *, round(mj_per_kwh, 2) AS now, round(earlier_mj_per_kwh, 2) AS before, round(energy_change_percent, 1) AS shown
FROM power_balances WHERE NOT energy_steady

-- check: implausible_efficiency warning
-- en: Power plant {plant_id}, {period}: power and heat are {shown} % of the energy put in, which no coal plant shows. Check that delivered_mwh is in MWh, and that fuel and generation cover the same months.
-- zh: 电厂 {plant_id}，{period} 年：电、热产出为能量投入的 {shown}%，不符合燃煤电厂的实际。请核对上网电量是否以 MWh 计，以及燃料与发电量的月份是否一致。
SELECT *, round(efficiency_percent, 1) AS shown FROM power_balances
WHERE mj_per_kwh IS NOT NULL AND efficiency_percent NOT BETWEEN 20 AND 95

-- check: hazardous_omission warning description
-- en: Power plant {plant_id}, {period}: "{description}" is toxic or hazardous, and clause 6.2.4 h allows no such omission. Book it in the ledger.
-- zh: 电厂 {plant_id}，{period} 年：“{description}”属有毒有害物质，按 6.2.4 h 不得舍去，请记入台账。
SELECT * FROM power_cutoff_checks WHERE broken_rule = 'h'

-- check: cutoff_exceeded warning estimate_tco2e
-- en: Power plant {plant_id}, {period}: omitting "{description}" breaks clause 6.2.4 {broken_rule}: {why}.
-- zh: 电厂 {plant_id}，{period} 年：舍去“{description}”不符合 6.2.4 {broken_rule}：{why_zh}。
SELECT
    *,
    CASE broken_rule
        WHEN 'c' THEN 'it is ' || round(mass_percent, 3) || ' % of the fuel by mass, and must be under 0.1 %'
        WHEN 'e' THEN 'it is ' || round(mass_percent, 2) || ' % of all solid waste, and must be under 1 %'
        WHEN 'f' THEN concat('it is ', round(percent, 2), ' % of the life cycle and all omissions are ',
            round(together_percent, 2), ' %, against limits of 1 % and 5 %')
        ELSE 'all energy, raw materials and emissions must be listed'
    END AS why,
    CASE broken_rule
        WHEN 'c' THEN '其质量为原料的 ' || round(mass_percent, 3) || '%，应小于 0.1%'
        WHEN 'e' THEN '其质量为固体废物总量的 ' || round(mass_percent, 2) || '%，应小于 1%'
        WHEN 'f' THEN concat('该项占生命周期排放的 ', round(percent, 2), '%，取舍项合计 ', round(together_percent, 2), '%，限值为 1% 和 5%')
        ELSE '能源、原料的所有输入及各种排放均应列出'
    END AS why_zh
FROM power_cutoff_checks WHERE broken_rule <> 'h'

-- check: omission_lacks_mass error mass_t
-- en: Clause 6.2.4 judges an auxiliary material or a solid waste by its mass. Give it.
-- zh: 6.2.4 按质量判断辅助材料和固体废物的取舍，请填写质量。
SELECT * FROM in_power_omissions WHERE kind IN ('auxiliary', 'solid_waste') AND mass_t IS NULL
