"""The footprint report of a boiler, with its verifier's workbook."""

from collections.abc import Iterator
from functools import partial

from pipelines.report_kinds import Draft, Request
from warehouse.query import rows
from warehouse.reports.content import Report
from warehouse.reports.footprint import footprint_report
from warehouse.reports.footprint.boiler import Boiler
from warehouse.verifier_workbook import write_verifier_workbook

BY_DEFAULT = True


def _build(request: Request, product_id: str, plant_id: str, period: int) -> Report:
    return footprint_report(Boiler(request.release, product_id, plant_id, period, request.say), request.company)


def drafts(request: Request) -> Iterator[Draft]:
    found = rows(
        request.release,
        """SELECT product_id, plant_id, max(period) AS period FROM footprints
        WHERE product_id = coalesce(?, product_id) AND plant_id = coalesce(?, plant_id) AND period = coalesce(?, period)
        GROUP BY ALL ORDER BY ALL""",
        [request.product_id, request.plant_id, request.period],
    )
    for row in found:
        key: tuple[str, str, int] = (row["product_id"], row["plant_id"], row["period"])
        yield Draft(
            key,
            partial(_build, request, *key),
            partial(write_verifier_workbook, request.release, *key, say=request.say),
        )
