"""The sheet of emission lines: activity × factor × share."""

from dataclasses import dataclass

from warehouse.citations import emission_label, factor_source_and_row, file_rows, item_label, own_row
from warehouse.power_words import POWER_STAGES
from warehouse.query import Row
from warehouse.verifier_workbook.cells import Formula, Sheet, constant, live_or_given, reproduces, strict_sum
from warehouse.verifier_workbook.evidence import Evidence, RecordGroup, as_published, record_group
from warehouse.verifier_workbook.inputs import Cells
from warehouse.words import Words

RANGES_CITED = 200
BOILER_STAGES = ("materials", "production", "use", "end_of_life")
_STAGE, _COUNTED, _ACTIVITY, _FACTOR, _SHARE, _RESULT = 0, 8, 3, 5, 6, 7


@dataclass(frozen=True)
class Results:
    """Sums of the lines, in tCO2e for all of the footprint's output."""

    by_stage: Cells
    biogenic: Formula | None
    apart: Formula | None
    # Whether some line gives its published activity, which the inputs no longer do.
    inputs_differ: bool


def stage_name(stage: str, say: Words) -> str:
    return say(*POWER_STAGES[stage]) if stage in POWER_STAGES else say.term(stage)


def _counted_as(key: str, say: Words) -> str:
    return {"total": say("counted", "计入"), "biogenic": say("biogenic", "生物质单列")}.get(
        key, say("apart", "单独注明")
    )


def _use_activity(line: Row, parameters: Cells) -> Formula | None:
    if line["stage"] != "use":
        return None
    key = {"auxiliary_power": "auxiliary_mwh", "fuel_supply": "fuel_amount"}.get(line["category"], "input_gj")
    per_boiler = parameters.get("heat_gj" if line["factor_origin"] == "product" else key)
    if per_boiler is None:
        return None
    if key == "input_gj" and line["amount_unit"] == "MWh":
        per_boiler /= 3.6
    return per_boiler * parameters["units"]


def _scrapped_activity(line: Row, scrapped: list[Row], parameters: Cells) -> Formula:
    key, sign = ("recovered_t", -1) if line["category"] == "recycling_credit" else ("handled_t", 1)
    return constant(sign * sum(row[key] for row in scrapped)) * parameters["units"]


def _activity_and_source(
    line: Row, evidence: Evidence, parameters: Cells, activities: dict[RecordGroup, Cells], say: Words
) -> tuple[Formula | None, str]:
    if line["booking_id"] is not None or evidence.product is None:
        summed = activities.get(record_group(line, evidence.product is None), {}).get(line["measure"])
        if summed and (years := evidence.service_years.get(line["booking_id"])):
            summed /= years
        cited = (file_rows(at["file"], at["sheet"], at["rows"], say, RANGES_CITED) for at in line["places"])
        return summed, "; ".join(cited)
    if line["stage"] == "end_of_life":
        scrapped = [row for row in evidence.scrapped if row["substance"] == line["substance"]]
        return _scrapped_activity(line, scrapped, parameters), "; ".join(own_row(row, say) for row in scrapped)
    return _use_activity(line, parameters), own_row(evidence.product, say)


def _formula_6(line: Row, evidence: Evidence) -> Formula | None:
    fuel = evidence.fuels.get(line["substance"])
    if fuel is None or (line["category"], line["gas"]) != ("combustion", "co2"):
        return None
    return constant(fuel["carbon_tc_per_gj"]) * fuel["oxidation_percent"] / 100 * 44 / 12


def _provenance(line: Row, say: Words) -> list[str | None]:
    if line["factor_tco2e_per_unit"] is None:
        return [None, say("The factor or a unit conversion is missing.", "缺少排放因子或单位换算关系。"), None]
    tier = say.term(line["factor_tier"]) + (say(", proxy", "，替代因子") if line["proxy"] else "")
    return [tier, factor_source_and_row(line, say), say(line["reason"], line["reason_zh"])]


def write_lines(
    sheet: Sheet,
    evidence: Evidence,
    parameters: Cells,
    shares: dict[int, Formula],
    activities: dict[RecordGroup, Cells],
    say: Words,
) -> Results:
    titles = say(
        "Stage|Item|Source of emissions|Activity|Unit|Factor, tCO2e per unit|Share|Activity × factor × share, tCO2e"
        "|In the total|Basis of the share|Activity from|Factor's tier|Factor from|Why this factor",
        "阶段|物料或能源|排放源|活动数据|单位|排放因子，tCO2e/单位|分配比例|活动数据 × 因子 × 比例，tCO2e"
        "|是否计入总量|分配基准|活动数据来源|因子等级|因子来源|选用理由",
    ).split("|")
    widths = (17, 38, 21, 14, 10, 18, 12, 19, 13, 17, 40, 13, 56, 56)
    sheet.start_table(list(zip(titles, widths, strict=True)), frozen_columns=2)
    known_stages = BOILER_STAGES if evidence.product else POWER_STAGES
    stages = list(dict.fromkeys([*known_stages, *(line["stage"] for line in evidence.lines)]))
    first_row, inputs_differ = sheet.row, False
    written: list[tuple[Row, float | None]] = []
    for line in sorted(evidence.lines, key=lambda line: stages.index(line["stage"])):
        summed, source = _activity_and_source(line, evidence, parameters, activities, say)
        activity: Formula | float
        if line["share"] and line["amount"] is not None:
            published = line["amount"] / line["share"]
            activity = live_or_given(summed, published)
            if summed is not None and not reproduces(summed, published):
                source, inputs_differ = as_published(say) + source, True
        else:
            # A share of nothing hides the pool's amount.
            activity = summed if summed and summed.value is not None else live_or_given(None, line["amount"])
        share = None if line["basis"] == "direct" else shares.get(line["pool_id"])
        product = (
            sheet.put(_ACTIVITY, activity)
            * sheet.put(_FACTOR, live_or_given(_formula_6(line, evidence), line["factor_tco2e_per_unit"]))
            * sheet.put(_SHARE, live_or_given(share, float(line["share"])))
        )
        sheet.put(_RESULT, product, digits="#,##0.0000")
        texts = {_STAGE: stage_name(line["stage"], say), 1: item_label(line, say), 2: emission_label(line, say)}
        texts |= {4: line["amount_unit"], _COUNTED: _counted_as(line["counted_as"], say), 9: say.term(line["basis"])}
        sheet.put_wrapped(dict(enumerate([source, *_provenance(line, say)], start=10)) | texts)
        sheet.row += 1
        written.append((line, product.value))
    sheet.allow_filter()

    def total(counted_as: str, stage: str | None = None) -> Formula | None:
        values = [
            value for line, value in written if line["counted_as"] == counted_as and stage in (None, line["stage"])
        ]
        tests = [(_COUNTED, _counted_as(counted_as, say))] + ([(_STAGE, stage_name(stage, say))] if stage else [])
        criteria = ",".join(f'{sheet.column_since(first_row, column)},"{label}"' for column, label in tests)
        text = f"SUMIFS({sheet.column_since(first_row, _RESULT)},{criteria})"
        return Formula(text, strict_sum(values)) if values else None

    by_stage = {stage: summed for stage in stages if (summed := total("total", stage))}
    return Results(by_stage, total("biogenic"), total("apart"), inputs_differ)
