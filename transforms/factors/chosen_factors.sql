-- table: one row per request and gas, with the factor that won and why
WITH winners AS (
    SELECT
        *,
        bool_or(gas = 'co2e' AND place_in_order = 1) OVER request AS total_won,
        min(origin) OVER request AS winning_origin
    FROM factor_candidates
    WINDOW request AS (PARTITION BY plant_id, year, substance, technology, process)
),

-- Single gases add up, each from its own best row. A CO2e total stands alone, but for gases listed right beside it.
counted AS (
    SELECT * FROM winners
    WHERE place_in_order = 1 OR (NOT total_won AND gas <> 'co2e' AND origin = winning_origin)
    QUALIFY rank() OVER (PARTITION BY plant_id, year, substance, technology, process, gas ORDER BY place_in_order) = 1
),

valued AS (
    SELECT
        c.*,
        f.per_unit, f.proxy, f.stand_in, f.source, f.region AS factor_region,
        CASE WHEN p.kind = 'coal_power' THEN g.gwp100_power ELSE g.gwp100 END AS gwp,
        f.emitted_t * if(f.as_co2e, 1, gwp) AS tco2e_per_unit,
        u.dimension,
        u.scale
    FROM counted c
    JOIN factors f USING (factor_id)
    JOIN plants p USING (plant_id)
    LEFT JOIN ref_gases g ON g.substance = c.gas
    LEFT JOIN unit_scales u ON u.unit = f.per_unit
)

SELECT
    * EXCLUDE (year_rank, total_won, winning_origin, place_in_order),
    CASE
        WHEN max(tco2e_per_unit / scale) OVER tie > min(tco2e_per_unit / scale) OVER tie * (1 + 1e-9)
            OR min(dimension) OVER tie <> max(dimension) OVER tie
        THEN array_to_string(list_sort(list(factor_id) OVER tie), ', ')
    END AS tied_factors,
    concat(
        if(origin = 'own', 'own factor', 'shipped factor, as the workspace has none'),
        ', proxy: stand-in ' || stand_in,
        if(proxy AND stand_in IS NULL, ', proxy', ''),
        '; fit class ', fit_class, ': ',
        ['the plant''s region', 'the plant''s country', 'another region (' || factor_region || ')', 'no region'][region_rank],
        ', ', [if(technology = '', 'no technology named', 'same technology'), 'no technology', 'another technology'][technology_rank],
        '; ', factor_year, if(factor_year <= year, ' is the latest up to ', ' is the earliest after '), year
    ) AS reason,
    concat(
        if(origin = 'own', '自有因子', '无自有因子，采用内置因子'),
        '，以 ' || stand_in || ' 替代',
        if(proxy AND stand_in IS NULL, '，属替代数据', ''),
        '；代表性第 ', fit_class, ' 类：',
        ['本地区', '本国', '其他地区（' || factor_region || '）', '未注明地区'][region_rank],
        '，', [if(technology = '', '均未指定工艺', '工艺相同'), '未注明工艺', '其他工艺'][technology_rank],
        '；', factor_year, if(factor_year <= year, ' 年是不晚于 ' || year || ' 年的最新数据', ' 年是 ' || year || ' 年之后最早的数据')
    ) AS reason_zh
FROM valued
WINDOW tie AS (PARTITION BY plant_id, year, substance, technology, process, gas)
QUALIFY row_number() OVER (PARTITION BY plant_id, year, substance, technology, process, gas ORDER BY factor_id) = 1
