"""From a footprint to its lines, and from each line to the input rows behind it."""

import duckdb

from warehouse.query import Row, rows

_LINES = """
WITH lines AS (
    FROM emission_lines
    WHERE product_id IS NOT DISTINCT FROM $product_id AND plant_id = $plant_id AND period = $period
),

summed AS (
    SELECT
        rate_id, basis,
        sum(amount) AS amount,
        CASE WHEN count(tco2e) = count(*) THEN sum(tco2e) END AS tco2e,
        sum(biogenic_tco2e) AS biogenic_tco2e,
        sum(share) AS share,
        list(order_id) AS order_ids
    FROM lines
    GROUP BY ALL
),

booked AS (
    SELECT booking_id, order_id, date, source_file, source_sheet, source_row FROM ledger
    UNION ALL
    SELECT booking_id, order_id, date, source_file, source_sheet, source_row FROM transport
),

per_file AS (
    SELECT
        s.rate_id, s.basis, b.source_file, b.source_sheet, list_sort(list(b.source_row)) AS source_rows,
        min(b.date) AS first_date, max(b.date) AS last_date
    FROM summed s
    JOIN line_factors r USING (rate_id)
    JOIN booked b USING (booking_id)
    WHERE CASE WHEN b.order_id IS NULL THEN s.basis <> 'direct' OR $product_id IS NULL
        ELSE s.basis = 'direct' AND list_contains(s.order_ids, b.order_id) END
    GROUP BY ALL
),

places AS (
    SELECT
        rate_id, basis,
        list(
            {'file': source_file, 'sheet': source_sheet, 'rows': source_rows, 'first': first_date, 'last': last_date}
            ORDER BY source_file, source_sheet
        ) AS places
    FROM per_file
    GROUP BY ALL
)

SELECT
    r.*, s.basis, s.amount, s.tco2e, s.biogenic_tco2e, if(s.basis = 'direct', 1, s.share) AS share,
    coalesce(p.places, []) AS places, i.name AS item_name, f.stand_in,
    coalesce(n.name_en, r.substance, r.item_id) AS name_en, coalesce(n.name_zh, r.substance, r.item_id) AS name_zh,
    coalesce(f.source_file, sr.source_file) AS factor_file,
    coalesce(f.source_sheet, sr.source_sheet) AS factor_sheet,
    coalesce(f.source_row, sr.source_row) AS factor_row
FROM summed s
JOIN line_factors r USING (rate_id)
LEFT JOIN places p USING (rate_id, basis)
LEFT JOIN items i ON i.item_id = r.item_id
LEFT JOIN substances n ON n.substance = r.substance
LEFT JOIN factors f ON f.factor_id = r.factor_id
LEFT JOIN supplier_reports sr ON sr.report_id = r.report_id AND r.factor_origin = 'supplier'
ORDER BY abs(s.tco2e) DESC NULLS FIRST, r.rate_id, s.basis
"""


def traced_lines(release: duckdb.DuckDBPyConnection, product_id: str | None, plant_id: str, period: int) -> list[Row]:
    """One row per factor and basis, summed over the footprint's orders and not yet divided by its units.

    Each has the columns of `line_factors`, and `places`: the file, sheet, rows, and first and last date of the
    ledger rows behind it.
    """
    return rows(release, _LINES, {"product_id": product_id, "plant_id": plant_id, "period": period})


def footprint_findings(
    release: duckdb.DuckDBPyConnection, product_id: str | None, plant_id: str, period: int
) -> list[Row]:
    """The findings that name this footprint, its plant and year, or a substance, report or power plant behind it."""
    return rows(
        release,
        """WITH used AS (
            SELECT DISTINCT r.substance, r.item_id, r.supplier_id, r.year, r.factor_origin
            FROM emission_lines l JOIN line_factors r USING (rate_id)
            WHERE l.product_id IS NOT DISTINCT FROM $product_id AND l.plant_id = $plant_id AND l.period = $period
        )
        FROM findings f
        WHERE CASE code
            WHEN 'rejected_report' THEN value IN (
                SELECT report_id FROM supplier_reports JOIN used USING (supplier_id, item_id)
                WHERE used.year BETWEEN year(valid_from) AND year(valid_to)
            )
            WHEN 'unmapped_item' THEN value IN (SELECT item_id FROM used)
            -- It is dated by the electricity, which a long build may have drawn before the year of its footprint.
            WHEN 'power_result_doubtful' THEN plant_id = $plant_id AND EXISTS (
                FROM used WHERE factor_origin = 'power_plant' AND supplier_id = f.value AND used.year = f.period
            )
            -- It is about the product as it is now, which a closed period's use stage does not rest on.
            WHEN 'no_use_stage' THEN product_id = $product_id AND NOT EXISTS (
                FROM footprints p
                WHERE p.product_id = $product_id AND p.plant_id = $plant_id AND p.period = $period
                    AND p.cradle_to_grave_kgco2e_per_gj IS NOT NULL
            )
            ELSE (product_id IS NULL OR product_id = $product_id)
                AND coalesce(plant_id, $plant_id) = $plant_id AND coalesce(period, $period) = $period
                AND (product_id IS NOT NULL OR plant_id IS NOT NULL OR substance IN (SELECT substance FROM used))
                AND (code <> 'bill_mismatch' OR value IN (SELECT item_id FROM used))
        END
        ORDER BY finding_id""",
        {"product_id": product_id, "plant_id": plant_id, "period": period},
    )


def row_ranges(numbers: list[int]) -> str:
    """[2, 3, 4, 9] gives `2-4, 9`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number <= runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)
