-- view: one row per power plant, year and rate: electricity's share of the activity, which is its emission line
SELECT plant_id, period, rate_id, site_amount * share AS amount, basis, share FROM power_lines
