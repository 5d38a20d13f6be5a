-- table: one row per footprint and source of emissions after the gate, per boiler; numbered on from the ledger's rates
SELECT
    (
        (SELECT count(*) FROM ledger_rates)
        + row_number() OVER (ORDER BY product_id, plant_id, period, stage, category, substance, gas)
    )::INTEGER AS rate_id,
    * REPLACE (coalesce(proxy, false) AS proxy),
    coalesce(factor_tier = 'primary' OR (category = 'auxiliary_power' AND activity_measured), false) AS primary_data
FROM (SELECT * FROM use_rates UNION ALL BY NAME SELECT * FROM end_of_life_rates)
