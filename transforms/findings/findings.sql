-- result: one row per problem. Over 20 rows with one message become one, which lists them | 问题清单
-- @finding_id: Position in this list | 序号
-- @severity: error, warning or note | 错误、警告或提示
-- @code: The kind of problem | 问题代码
-- @source_column: Its column | 列
-- @value: The value at fault | 有问题的值
-- @message: What is wrong, in the workspace's language | 问题说明（按设置的语言）
-- @message_en: The message in English | 问题说明（英文）
-- @message_zh: The message in Chinese | 问题说明（中文）
-- @occurrences: How many rows have it | 涉及行数
-- @source_rows: All those rows, as ranges | 涉及的全部行号
WITH counted AS (
    SELECT
        *,
        count(*) OVER (PARTITION BY code, severity, source_file, source_sheet, source_column, message_en) AS repeats
    FROM (SELECT DISTINCT * FROM raw_findings)
),

-- Consecutive rows keep the same distance from their rank.
ranges AS (
    SELECT
        code, severity, source_file, source_sheet, source_column, message_en, message_zh,
        min(source_row) AS first_row, max(source_row) AS last_row, count(*) AS occurrences,
        arg_min(value, source_row) AS value,
        common(product_id) AS product_id, common(plant_id) AS plant_id, common(period) AS period,
        common(order_id) AS order_id, common(substance) AS substance
    FROM (
        SELECT
            *,
            source_row - dense_rank() OVER (
                PARTITION BY code, severity, source_file, source_sheet, source_column, message_en ORDER BY source_row
            ) AS run
        FROM counted WHERE repeats > 20
    )
    GROUP BY code, severity, source_file, source_sheet, source_column, message_en, message_zh, run
),

problems AS (
    SELECT * EXCLUDE (repeats), 1 AS occurrences, source_row::VARCHAR AS source_rows FROM counted WHERE repeats <= 20
    UNION ALL BY NAME
    SELECT
        code, severity, source_file, source_sheet, source_column, message_en, message_zh,
        min(first_row) AS source_row, arg_min(value, first_row) AS value, sum(occurrences) AS occurrences,
        common(product_id) AS product_id, common(plant_id) AS plant_id, common(period) AS period,
        common(order_id) AS order_id, common(substance) AS substance,
        string_agg(concat(first_row, '-' || nullif(last_row, first_row)), ' ' ORDER BY first_row) AS source_rows
    FROM ranges
    GROUP BY ALL
)

SELECT
    row_number() OVER (
        ORDER BY list_position(['error', 'warning', 'note'], severity), source_file, source_sheet, source_row, code, message_en
    )::INTEGER AS finding_id,
    severity, code, source_file, source_sheet, source_row, source_column, value,
    if(s.language = 'zh', message_zh, message_en) AS message,
    occurrences::BIGINT AS occurrences, source_rows, product_id, plant_id, period, order_id, substance, message_en, message_zh
FROM problems
CROSS JOIN settings s
ORDER BY finding_id
