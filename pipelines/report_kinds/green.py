"""The green-design assessment report of T/CEEIA 536, one for each plant that built the model in the year assessed."""

from collections.abc import Iterator
from functools import partial

from pipelines.report_kinds import Draft, Request
from warehouse.errors import BoilerprintError
from warehouse.query import rows
from warehouse.reports.green.assessment import Assessment
from warehouse.reports.green.report import green_report

# Unless a model is named: those put forward, or all if none is.
_SUBJECTS = """
SELECT product_id, plant_id, period FROM green_products JOIN footprints USING (product_id, period)
WHERE coalesce(product_id = $product_id, applied OR NOT EXISTS (FROM green_products WHERE applied))
    AND coalesce(plant_id = $plant_id, true)
ORDER BY ALL
"""


def drafts(request: Request) -> Iterator[Draft]:
    if not rows(request.release, "FROM duckdb_tables() WHERE table_name = 'green_products'"):
        raise BoilerprintError(
            "This release has no green-design assessment. Run: boilerprint refresh DIR",
            "当前发布结果不含绿色设计评价，请先运行：boilerprint refresh 目录",
        )
    found = rows(request.release, _SUBJECTS, {"product_id": request.product_id, "plant_id": request.plant_id})
    wanted = [row for row in found if request.period in (None, row["period"])]
    if found and not wanted:
        years = ", ".join(sorted({str(row["period"]) for row in found}))
        raise BoilerprintError(
            f"The green-design assessment is for {years}. To assess another year, set period in the green_products "
            "table and refresh.",
            f"绿色设计评价的报告期为 {years} 年。如需评价其他年度，请在绿色设计产品表中填写报告期后重新计算。",
        )
    for row in wanted:
        assessment = Assessment(request.release, say=request.say, **row)
        yield Draft(tuple(row.values()), partial(green_report, assessment, request.company))
