-- Adds the warnings about closed periods to `findings`, and numbers the list again, as frozen findings have joined it.
CREATE OR REPLACE TEMP TABLE all_findings AS
WITH sizes AS (
    SELECT
        product_id, plant_id, period,
        string_agg(
            concat(
                coalesce(printf('%.6g', published), '–'), ' → ', coalesce(printf('%.6g', pending), '–'), ' ', unit,
                ' (' || printf('%+.3g', delta_percent) || ' %)'
            ),
            '; ' ORDER BY boundary
        ) AS size
    FROM restatements
    GROUP BY ALL
),

added AS (
    SELECT
        'pending_restatement' AS code, product_id, plant_id, period, NULL::VARCHAR AS order_id,
        concat(
            'Pending restatement of ', product_id || ', ', 'plant ', plant_id, ', ', period, ': ', size,
            '. The period is closed, so the published figure stands until it is reopened.'
        ) AS message_en,
        concat(
            product_id || '，', '工厂 ', plant_id, '，', period, ' 年有待重述：', size, '。该年度已关账，反关账前仍以已发布数值为准。'
        ) AS message_zh
    FROM sizes
    UNION ALL
    SELECT
        'order_left_closed_period', min(product_id), min(plant_id), NULL, order_id,
        concat(
            'Order ', order_id, ' was finished in a closed period and now has another date, so it is counted twice.',
            ' Put its date back, or reopen the period.'
        ),
        concat('订单 ', order_id, ' 属于已关账年度，现完工日期已改动，因而被重复计入。请改回日期，或对该年度反关账。')
    FROM orders
    GROUP BY order_id
    HAVING count(*) > 1
)

FROM findings
UNION ALL BY NAME
SELECT *, 'warning' AS severity, 1 AS occurrences FROM added;

DELETE FROM findings;

INSERT INTO findings BY NAME
SELECT * REPLACE (
    row_number() OVER (
        ORDER BY list_position(['error', 'warning', 'note'], severity), finding_id IS NOT NULL, finding_id, message_en
    ) AS finding_id,
    message_{language} AS message
)
FROM all_findings
ORDER BY finding_id
