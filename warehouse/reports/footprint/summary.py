"""The first page: the results, and what the reader must know before using them."""

from collections.abc import Iterator, Sequence

from warehouse.cautions import warnings_by_kind
from warehouse.reports.content import Block, Headline, Headlines, Missing, Notice, Paragraph
from warehouse.reports.footprint.boiler import GATE, GRAVE, Boiler, standard
from warehouse.reports.footprint.calculation import stated_apart
from warehouse.reports.footprint.conformity import Clause
from warehouse.reports.footprint.interpretation import stage_findings
from warehouse.reports.sections.interpretation import interval_note
from warehouse.reports.wording import listing, result, sentences


def _headline(boiler: Boiler, boundary: str, label: str, value: float | None, unit: str) -> Headline:
    say = boiler.say
    if value is None:
        return Headline(label, Missing(say("No result", "无结果")))
    return Headline(label, result(value, say), unit, interval_note(boiler, boundary))


def _cautions(boiler: Boiler) -> Iterator[str]:
    say, product = boiler.say, boiler.product
    if boiler.footprint["status"] != "complete":
        yield say(
            "This footprint is incomplete: a factor or a unit conversion is missing, so no total is stated. Annex B "
            "marks the lines.",
            "本碳足迹不完整：缺少排放因子或单位换算关系，故不给出总量。缺失项见附录 B。",
        )
    elif not boiler.gate_lines:
        e1, e2 = (boiler.footprint[key] for key in ("cradle_to_gate_tco2e", "cradle_to_grave_kgco2e_per_gj"))
        held = [f"E₁ = {result(e1, say)} tCO₂e"] * (e1 is not None) + [f"E₂ = {result(e2, say)} kgCO₂e/GJ"] * (
            e2 is not None
        )
        yield say(
            "Nothing is recorded of this boiler's materials or production, so this report states no result. The "
            "warehouse and the dashboard show {}, which is only the sum of what there is.",
            "该锅炉没有任何原材料和生产记录，故本报告不给出结果。数据仓库和看板中的 {} 仅为现有记录之和。",
        ).format(listing(held, say) or "–")
    if boiler.footprint["provisional"]:
        yield say(
            f"The year {boiler.period} had not ended when the data was released, so the results are provisional.",
            f"数据发布时 {boiler.period} 年度尚未结束，核算结果为暂定值。",
        )
    if boiler.e2 is not None and not boiler.footprint["standard_conditions"]:
        yield say(
            f"E₂ is for {product['hours_per_year']:,g} hours a year over {product['years']:g} years, not the 4,000 "
            "hours and 20 years of clause 4.3. It cannot be compared with results under the standard's conditions.",
            f"E₂ 按年运行 {product['hours_per_year']:g} h、服役 {product['years']:g} 年计算，不同于标准 4.3 规定的 "
            "4000 h 和 20 年，不能与标准条件下的结果比较。",
        )
    if boiler.e2 is not None and not boiler.includes("end_of_life"):
        yield say("E₂ leaves out the end of life, for which there is no data.", "因缺少数据，E₂ 未包含处置回收阶段。")
    for (name, text), fuel_class in zip(stated_apart(boiler), ("biomass", "waste_heat"), strict=False):
        if product["fuel_class"] == fuel_class:
            yield say("{}, stated apart: {}", "{}（单独列示）：{}").format(name, text)
    yield from warnings_by_kind(boiler.findings, say)


def summary(boiler: Boiler, clauses: Sequence[Clause]) -> list[Block]:
    say, primary = boiler.say, boiler.footprint["primary_data_percent"]
    headlines = [
        _headline(
            boiler, GATE, say("E₁, cradle to gate", "E₁（摇篮到大门）"), boiler.e1, say("tCO₂e/boiler", "tCO₂e/台")
        ),
        _headline(boiler, GRAVE, say("E₂, cradle to grave", "E₂（摇篮到坟墓）"), boiler.e2, "kgCO₂e/GJ"),
        Headline(
            say("Primary data in E₁", "E₁ 中初级数据占比"),
            result(None, say) if primary is None else f"{round(primary)}%",
            note=say("By emissions; see section 7.2", "按排放量计，见本报告 7.2"),
        ),
    ]
    purpose = say(
        f"This report states the carbon footprint of model {boiler.product_id}, as built at {boiler.plant_name} and "
        f"finished in {boiler.period}. It follows the {standard(say)}, called the standard below. Chapters 1 to 12 "
        "are items a) to l) of its clause 7.2.",
        f"本报告依据{standard(say)}（以下简称“标准”），核算{boiler.plant_name} {boiler.period} 年完工的 "
        f"{boiler.product_id} 型锅炉的产品碳足迹。第 1 章至第 12 章依次对应标准 7.2 的 a) 至 l) 项。",
    )
    short = listing((clause.number for clause in clauses if clause.verdict == "short"), say, len(clauses))
    shortfall = say(
        f"The data falls short of the standard in these clauses: {short}. Annex A says how.",
        f"现有数据在标准的以下条款上存在不足：{short}，详见附录 A。",
    )
    warned = say("Section 12.1 lists every warning on the data.", "数据检查提出的全部警告见本报告 12.1。")
    warned *= any(row["severity"] == "warning" for row in boiler.findings)
    return [
        Headlines(headlines),
        *map(Notice, _cautions(boiler)),
        Paragraph(purpose),
        Paragraph(sentences(say, *stage_findings(boiler), shortfall if short else "", warned)),
    ]
