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
        'order_left_closed_period', NULL, NULL, NULL, order_id,
        concat(
            'Order ', order_id, ' was finished in ', period, ', which is closed, and now has another date. It stays there as ',
            frozen_id, ', so a total over the years counts it twice. Put its date back, or reopen ', period, '.'
        ),
        concat(
            '订单 ', order_id, ' 属于已关账的 ', period, ' 年度，现完工日期已改动。该年度仍以 ', frozen_id,
            ' 保留此订单，跨年度合计时将重复计入。请改回日期，或对该年度反关账。'
        )
    FROM stray_orders
    UNION ALL
    SELECT
        'order_held_back', NULL, plant_id, period, order_id,
        concat(
            'Order ', order_id, ' is now finished in ', period, ', which was closed without it. It is in no footprint until ',
            period, ' is reopened.'
        ),
        concat('订单 ', order_id, ' 现完工于 ', period, ' 年度，而该年度关账时未包含此订单。反关账前，它不计入任何碳足迹。')
    FROM held_orders
    UNION ALL
    SELECT
        'closed_ledger_changed', NULL, plant_id, period, NULL,
        concat(
            'The ledger and transport rows of plant ', plant_id, ' for ', period, ' now sum to ', printf('%.10g', now),
            ' tCO2e, but the year was closed, and stays reconciled, at ', printf('%.10g', was),
            '. The table ledger holds today''s rows, and closed_', period, '.ledger those behind the frozen footprints.'
        ),
        concat(
            '工厂 ', plant_id, ' ', period, ' 年的台账和运输记录现合计 ', printf('%.10g', now), ' tCO2e，而关账时为 ',
            printf('%.10g', was), '，平衡核对仍以关账数为准。ledger 表为当前记录，已冻结碳足迹所依据的记录见 closed_', period,
            '.ledger。'
        )
    FROM moved_ledgers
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
