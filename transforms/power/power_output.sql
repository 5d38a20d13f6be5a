-- table: one row per power plant and year, with the share of its emissions that electricity carries
WITH readings AS (
    SELECT *, year(date)::INTEGER AS period, 3.6 * delivered_mwh + coalesce(heat_sold_gj, 0) AS output_gj
    FROM in_generation
)

SELECT
    plant_id, period,
    sum(delivered_mwh) AS delivered_mwh,
    coalesce(sum(heat_sold_gj), 0) AS heat_sold_gj,
    ratio(sum(coalesce((1 - heat_share_percent / 100) * output_gj, 3.6 * readings.delivered_mwh)), sum(output_gj)) AS share,
    if(count(heat_share_percent) > 0, 'heat_share', 'energy') AS basis
FROM readings
GROUP BY plant_id, period
