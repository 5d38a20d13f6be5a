-- table: one row per scenario and model that it names, or every model if it names none; `obstacle` says why it cannot apply
SELECT
    s.scenario_id, s.scenario, s.source_file, p.product_id, s.products IS NOT NULL AS named,
    CASE
        WHEN s.changes_use AND p.use_lacks IS NOT NULL THEN ['it has no use stage', '该型号缺少使用阶段数据']
        WHEN p.fuel_class = 'waste_heat' AND coalesce(s.fuel, s.blend_fuel, s.efficiency_percent::VARCHAR) IS NOT NULL
            THEN ['it runs on waste heat', '该型号为余热锅炉']
        WHEN p.efficiency_percent IS NULL AND coalesce(s.fuel, s.efficiency_percent::VARCHAR) IS NOT NULL
            THEN ['it has no efficiency to scale from', '该型号没有可供折算的热效率']
        WHEN p.by_total_intensity AND coalesce(s.fuel, p.fuel) = p.fuel
            AND (s.auxiliary_kw IS NOT NULL OR (s.use_green_power_percent IS NOT NULL AND p.fuel_class <> 'electric'))
            THEN ['its auxiliary power is inside a measured total intensity', '其辅机用电已含在实测总排放强度中']
        WHEN p.by_total_intensity AND s.fuel <> p.fuel AND coalesce(s.auxiliary_kw, p.auxiliary_kw) IS NULL
            THEN ['its measured intensity holds auxiliary power, so another fuel needs auxiliary_kw',
                '其实测强度含辅机用电，更换燃料须填写 auxiliary_kw']
        WHEN s.blend_fuel IS NOT NULL AND coalesce(s.fuel, p.fuel) = 'electricity' THEN ['it burns no fuel', '该型号不燃用燃料']
        WHEN s.blend_volume_percent IS NOT NULL AND (s.blend_unit <> '10^4m3' OR f.unit <> '10^4m3')
            THEN ['a share by volume needs two fuels measured in 10^4m3', '按体积掺混要求两种燃料均以万立方米计']
    END AS obstacle,
    coalesce(
        s.blend_energy_percent / 100,
        s.blend_volume_percent * s.blend_ncv / (
            s.blend_volume_percent * s.blend_ncv
            + (100 - s.blend_volume_percent) * if(s.fuel <> p.fuel, f.ncv, p.ncv_gj_per_unit)
        ),
        0
    ) AS blend_share
FROM scenario_choices s
JOIN products p ON s.products IS NULL OR list_contains(s.products, p.product_id)
LEFT JOIN fuels f ON f.substance = coalesce(s.fuel, p.fuel)
