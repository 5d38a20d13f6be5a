-- These fail only through a fault of the program, so they look only at input that has no error.

-- check: not_reconciled error
-- en: Plant {plant_id}, {period}: the ledger holds {ledger_tco2e} tCO2e, but {accounted} are accounted for. Nothing is published.
-- zh: 工厂 {plant_id}，{period} 年：台账合计 {ledger_tco2e} tCO2e，而已分配与未分配之和为 {accounted}。结果未发布。
SELECT *, finished_tco2e + in_progress_tco2e + unallocated_tco2e AS accounted
FROM reconciliation
WHERE NOT (isfinite(accounted) AND abs(ledger_tco2e - accounted) <= 1e-9 * gross_tco2e)
    AND NOT EXISTS (FROM raw_findings WHERE severity = 'error')

-- check: rows_lost error
-- en: {read} ledger and transport rows were read, but {priced} were priced. Nothing is published.
-- zh: 读入台账与运输记录 {read} 行，计算了 {priced} 行。结果未发布。
SELECT
    (SELECT count(*) FROM in_ledger) + (SELECT count(*) FROM in_transport) AS read,
    (SELECT count(*) FROM booked_rows) AS priced
WHERE read <> priced AND NOT EXISTS (FROM raw_findings WHERE severity = 'error')
