"""The footprint report of a coal-fired power plant (T/CIECCPA, clause 8.7), with its verifier's workbook."""

from collections.abc import Iterator
from functools import partial

from pipelines.report_kinds import Draft, Request
from warehouse.power_words import PowerWords
from warehouse.query import rows
from warehouse.reports.power import power_report
from warehouse.reports.power.plant_year import PlantYear
from warehouse.verifier_workbook import write_verifier_workbook

BY_DEFAULT = True


def drafts(request: Request) -> Iterator[Draft]:
    if request.product_id is not None:
        return
    found = rows(
        request.release,
        """SELECT plant_id, max(period) AS period FROM power_footprints
        WHERE plant_id = coalesce(?, plant_id) AND period = coalesce(?, period)
        GROUP BY plant_id ORDER BY plant_id""",
        [request.plant_id, request.period],
    )
    for row in found:
        year = PlantYear(request.release, None, row["plant_id"], row["period"], PowerWords(request.say.language))
        key = (year.plant_id, year.period)
        workbook = partial(write_verifier_workbook, request.release, None, *key, say=request.say)
        yield Draft(key, partial(power_report, year, request.company), workbook)
