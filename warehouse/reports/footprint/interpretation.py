"""Item k). Every sentence is chosen and filled in from this footprint's figures."""

from collections.abc import Callable, Iterator

from warehouse.query import rows
from warehouse.reports.content import Bar, BarChart, Block, Bullets, Heading, Paragraph
from warehouse.reports.footprint.boiler import GATE, GRAVE, STAGES, Boiler
from warehouse.reports.sections.interpretation import hot_spots, of_boundary, sensitivity, uncertainty
from warehouse.reports.sections.inventory import grouped
from warehouse.reports.sections.outlook import data_priorities, scenarios
from warehouse.reports.subject import Subject
from warehouse.reports.wording import change_from, percent, percent_in_words, result, sentences, unit_text
from warehouse.tracing import footprint_findings


def _shares(boiler: Boiler, boundary: str) -> dict[str, float]:
    found = of_boundary(boiler, "stage_shares", boundary) if boundary in boiler.boundaries else []
    return {row["stage"]: row["percent"] for row in found if row["percent"] is not None}


def stage_findings(boiler: Boiler) -> Iterator[str]:
    say, gate, grave = boiler.say, _shares(boiler, GATE), _shares(boiler, GRAVE)
    if len(gate) == 2:
        materials, production = percent(gate["materials"]), percent(gate["production"])
        yield say(
            f"Materials make up {materials} of E₁ and production {production}.",
            f"E₁ 中原材料获取阶段占 {materials}，生产阶段占 {production}。",
        )
    if grave:
        largest = max(grave, key=lambda stage: grave[stage])
        name, share = say.term(largest), percent_in_words(grave[largest], say)
        yield say(
            f"Over the whole life the largest stage is {name.lower()}, with {share} of E₂.",
            f"全生命周期中{name}排放最大，在 E₂ 中的占比为 {share}。",
        )
    if grave.get("end_of_life", 0) < 0:
        credit = result(-boiler.footprint["end_of_life_tco2e"], say)
        yield say(
            f"Recycling makes the end of life a net credit of {credit} tCO₂e.",
            f"因材料回收，处置回收阶段净抵扣 {credit} tCO₂e。",
        )


def _stage_chart(boiler: Boiler, boundary: str) -> BarChart:
    say = boiler.say
    found = {row["stage"]: row for row in of_boundary(boiler, "stage_shares", boundary)}
    bars = []
    for stage in STAGES[: 2 if boundary == GATE else 4]:
        row = found.get(stage)
        text = f"{result(row['contribution'], say)} ({percent(row['percent'])})" if row else boiler.stage_result(stage)
        bars.append(Bar(say.term(stage), row["contribution"] if row else None, text))
    symbol, unit = ("E₁", "tCO2e") if boundary == GATE else ("E₂", "kgCO2e/GJ")
    return BarChart(say("{} by stage, {}", "{} 的阶段构成（{}）").format(symbol, unit_text(unit)), bars)


def _against_earlier(boiler: Boiler) -> Iterator[str]:
    say = boiler.say
    earlier = rows(
        boiler.release,
        """SELECT period, cradle_to_gate_tco2e AS e1 FROM footprints
        WHERE product_id = ? AND plant_id = ? AND period < ? AND e1 > 0 ORDER BY period DESC LIMIT 1""",
        [boiler.product_id, boiler.plant_id, boiler.period],
    )
    if earlier and boiler.e1 is not None:
        year, before = earlier[0]["period"], result(earlier[0]["e1"], say)
        signed = change_from(earlier[0]["e1"], boiler.e1)
        yield say(
            f"Against {year} ({before} tCO₂e), E₁ has changed by {signed}.",
            f"与 {year} 年（{before} tCO₂e）相比，E₁ 变化 {signed}。",
        )
        then = footprint_findings(boiler.release, boiler.product_id, boiler.plant_id, year)
        if any(row["code"] in ("no_materials", "no_production", "negative_stage") for row in then + boiler.findings):
            yield say(
                "Records are missing or negative in one of the two years, so that is no measure of a real change.",
                "其中一个年度的记录缺失或为负，该变化率不代表实际变化。",
            )


def _recommendations(boiler: Boiler) -> Iterator[str]:
    say = boiler.say
    drivers = of_boundary(boiler, "sensitivity", GRAVE, "coefficient DESC NULLS LAST")
    energy = next((row for row in drivers if row["driver_kind"] == "energy"), None)
    if energy and (energy["coefficient"] or 0) >= 0.5:
        name, saving = boiler.name_of(energy["driver"]), percent(10 * energy["coefficient"])
        yield say(
            f"To lower E₂, use less {name} for each GJ of heat: 10% less over the life lowers it by {saving}.",
            f"降低 E₂ 的关键是减少单位产热量的{name}消耗：生命周期用量每减少 10%，E₂ 下降 {saving}。",
        )
    substances = grouped(boiler.gate_lines, lambda line: line["substance"])
    if substances and (boiler.per_boiler(substances[0]) or 0) > 0:
        name, share = boiler.name_of(substances[0][0]["substance"]), boiler.share_of_e1(substances[0])
        yield say(
            f"To lower E₁, start with {name}, which is {share} of it: use less, or buy it with a lower footprint.",
            f"降低 E₁ 应首先从{name}（占 {share}）入手，减少其用量或选用碳足迹更低的供应来源。",
        )
    if secondary := grouped(
        boiler.lines_where(stage="materials", factor_tier="secondary"), lambda line: line["substance"]
    ):
        name, share = boiler.name_of(secondary[0][0]["substance"]), boiler.share_of_e1(secondary[0])
        yield say(
            f"To raise the share of primary data, ask for a traceable supplier report on {name}: its secondary "
            f"factors carry {share} of E₁.",
            f"为提高初级数据占比，宜优先向供应商索取{name}的可溯源碳足迹报告，其采用次级因子的部分占 E₁ 的 {share}。",
        )
    boundary = boiler.boundaries[-1]
    for source in of_boundary(boiler, "uncertainty_sources", boundary, "variance_percent DESC NULLS LAST")[:1]:
        if source["variance_percent"]:
            name, share = boiler.name_of(source["source"]), percent_in_words(source["variance_percent"], say)
            symbol = "E₁" if boundary == GATE else "E₂"
            yield say(
                f"To narrow the interval of {symbol}, improve the data on {name}, which causes {share} of its "
                "variance.",
                f"为降低 {symbol} 的不确定度，应优先改进{name}的数据，其方差贡献率为 {share}。",
            )


def _limits(boiler: Boiler) -> Iterator[str]:
    say = boiler.say
    if proxies := [line for line in boiler.gate_lines if line["proxy"]]:
        share = boiler.share_of_e1(proxies)
        yield say(f"Proxy factors carry {share} of E₁.", f"E₁ 的 {share} 基于替代因子。")
    if boiler.e2 is not None:
        if proxies := boiler.lines_where(stage="use", proxy=True):
            share = percent(100 * (boiler.per_boiler(proxies) or 0) / (boiler.footprint["use_tco2e"] or 1))
            yield say(f"Proxy factors carry {share} of the use stage.", f"使用阶段排放的 {share} 基于替代因子。")
        yield say(
            f"The use stage holds the load at {boiler.product['load_percent']:g}%, and efficiency and factors "
            f"unchanged, for {boiler.product['years']:g} years. Ageing and a changing energy supply are not modelled.",
            f"使用阶段假定 {boiler.product['years']:g} 年内负荷率保持 {boiler.product['load_percent']:g}%，"
            "热效率和排放因子不变，未考虑设备老化和能源结构的变化。",
        )
    yield say(
        "The intervals cover activity data and factors. They do not cover the choice of allocation, the assumptions "
        "on use and end of life, or the exclusions in section 6.3.",
        "不确定度仅涵盖活动数据和排放因子，不包括分配方法、使用和处置回收阶段的假设及本报告 6.3 所列排除项的影响。",
    )


def interpretation(boiler: Boiler) -> list[Block]:
    say = boiler.say
    if not boiler.boundaries:
        text = say(
            "The footprint is incomplete, so hot spots, sensitivity and uncertainty are not assessed. Supply what "
            "Annex B marks as missing, and calculate again.",
            "碳足迹不完整，故未进行排放热点、敏感性和不确定性分析。请补齐附录 B 中标为缺失的数据后重新核算。",
        )
        unrecorded = say(
            "Without a record of materials or production there is no result to interpret. Book them, and calculate "
            "again.",
            "没有原材料和生产记录，无核算结果可供解释。请补录台账后重新核算。",
        )
        return [Paragraph(unrecorded if boiler.footprint["status"] == "complete" else text)]

    def each(section: Callable[[Subject, str], list[Block]]) -> list[Block]:
        return [block for boundary in boiler.boundaries for block in section(boiler, boundary)]

    what_if = scenarios(boiler, boiler.boundaries)
    method = say(
        "Each driver's activity is lowered by 10% in turn, over all stages. The coefficient is the relative change of "
        "the footprint divided by that of the activity.",
        "依次将各参数在各阶段的活动数据减少 10%，敏感度系数为碳足迹变化率与活动数据变化率之比。",
    )
    return [
        Heading(say("Stages", "各阶段贡献"), 2),
        Paragraph(sentences(say, *stage_findings(boiler), *_against_earlier(boiler))),
        *(_stage_chart(boiler, boundary) for boundary in boiler.boundaries),
        Heading(say("Hot spots", "排放热点"), 2),
        *each(hot_spots),
        Heading(say("Sensitivity", "敏感性分析"), 2),
        Paragraph(method),
        *each(sensitivity),
        Heading(say("Uncertainty", "不确定性分析"), 2),
        *each(uncertainty),
        *data_priorities(boiler, boiler.boundaries),
        *([Heading(say("Scenarios", "情景分析"), 2), *what_if] if what_if else []),
        Heading(say("Conclusions and recommendations", "结论与建议"), 2),
        Bullets(list(_recommendations(boiler))),
        Heading(say("Limitations", "局限性"), 2),
        Bullets(list(_limits(boiler))),
    ]
