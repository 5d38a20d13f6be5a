-- check: unknown_driver error driver
-- en: "{driver}" is neither a substance nor materials.
-- zh: “{driver}”既不是已知物质，也不是“原材料”。
SELECT * FROM stated_quality WHERE source IS NULL AND driver IS NOT NULL

-- check: incomplete_quality error uncertainty_percent
-- en: Give uncertainty_percent, or all five scores.
-- zh: 请填写不确定度，或填齐五项评分。
SELECT * FROM in_data_quality q
WHERE uncertainty_percent IS NULL AND statistical + temporal + reliability + geographical + technological IS NULL
    AND NOT EXISTS (
        SELECT 1 FROM raw_findings f
        WHERE f.source_file = q.source_file AND f.source_sheet IS NOT DISTINCT FROM q.source_sheet
            AND f.source_row = q.source_row
    )

-- check: duplicate_key error driver
-- en: More than one row judges the {applies_to} of {source}.
-- zh: {source} 的{applies_to_zh}在表中重复出现。
SELECT *, if(applies_to = 'activity', '活动数据', '排放因子') AS applies_to_zh FROM stated_quality
WHERE source IS NOT NULL AND applies_to IS NOT NULL
QUALIFY count(*) OVER (PARTITION BY source, applies_to) > 1
