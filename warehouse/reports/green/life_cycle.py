"""Clauses 5.2.3.1 to 5.2.3.3: the object of the life-cycle assessment, its inventory and its impacts."""

from collections.abc import Sequence

from warehouse.query import Row, rows
from warehouse.reports.content import (
    Bar,
    BarChart,
    Block,
    BoundaryDiagram,
    Heading,
    Notice,
    Paragraph,
    Span,
    StageBox,
    Table,
    Total,
)
from warehouse.reports.green.assessment import Assessment, summed_where_known
from warehouse.reports.green.data_rules import allocation, background_data, cut_off
from warehouse.reports.green.inventory import MATERIALS, family_of, inventory_tables
from warehouse.reports.green.terms import FAMILIES, IMPACT_UNITS, IMPACTS, STAGES, headers, no_data
from warehouse.reports.sections.inventory import grouped
from warehouse.reports.sections.release import current_run
from warehouse.reports.wording import change_from, listing, percent, percent_of, result, sentences
from warehouse.words import short_figure

_IN_THE_STAGE = {
    "materials": (("Materials|Bought-in parts|Inbound transport"), "原材料|外购件|进厂运输"),
    "production": ("Energy|Welding gas|Waste", "能源消耗|焊接保护气|废物处置"),
    "transport": ("Delivery to the user", "运抵用户"),
    "installation": ("Energy and materials on site", "现场能源和材料"),
    "use": ("Fuel or power|Auxiliaries|Spares", "燃料或电力|辅机用电|备件"),
    "end_of_life": ("Disposal|Recycling", "处置|回收利用"),
}


def known_total(stages: dict[str, Row]) -> float | None:
    values = [row["value"] for row in stages.values() if row["value"] is not None]
    return sum(values) if values else None


def stages_without_data(assessment: Assessment, impact: str) -> str:
    stages = assessment.impacts(impact, assessment.period)
    names = (assessment.say(*words).lower() for stage, words in STAGES.items() if stages[stage]["value"] is None)
    return listing(names, assessment.say)


def _scope(assessment: Assessment) -> list[Block]:
    say, design, product = assessment.say, assessment.design, assessment.inventory_product
    hours, load, units = (
        design["hours_per_year"],
        short_figure(product["load_percent"]),
        short_figure(assessment.footprint["units"]),
    )
    medium = say.term(product["kind"])
    unit = say(
        f"The functional unit is one boiler, which supplies heat by {medium} for {design['years']} years at "
        f"{hours:,} hours a year (B.3.2.8) and {load}% load. Figures are the mean of the {units} finished at this "
        f"plant in {assessment.period}. Packaging counts as far as the ledger books it.",
        f"功能单位为单台锅炉，其功能为以{medium}供热，设计寿命 {design['years']} 年，年运行 {hours} 小时（B.3.2.8），"
        f"负荷率 {load}%。数据为该工厂 {assessment.period} 年完工的 {units} 台的平均值。包装材料以台账记录为准。",
    )
    oil = say(
        "The standard gives no hours for thermal oil, so those for hot water are taken.",
        "标准未规定有机热载体锅炉的年运行时间，本报告按热水锅炉取值。",
    )
    tool = say(
        "The software is Boilerprint. It holds no commercial life-cycle database: each factor's source is listed "
        "under background data. The hours and factors are this standard's own, so the results differ from the "
        "carbon footprint report.",
        "所用软件为 Boilerprint，不含商业生命周期数据库，各因子的出处见“背景数据来源”。"
        "运行小时数和特征化因子按本标准取值，结果与碳足迹报告不同。",
    )
    climate = assessment.impacts("climate_change", assessment.period)
    boxes = []
    for stage, words in STAGES.items():
        included = climate[stage]["value"] is not None
        items = say(*_IN_THE_STAGE[stage]).split("|")
        boxes.append(StageBox(say(*words), items, "" if included else no_data(say), included))
    span = Span(say("System boundary: one boiler, cradle to grave", "系统边界：单台锅炉全寿命周期"), 0, len(boxes) - 1)
    return [
        Paragraph(sentences(say, unit, oil if product["kind"] == "thermal_oil" else "")),
        Paragraph(tool),
        *_closing(assessment),
        BoundaryDiagram(say("System boundary", "系统边界"), boxes, [span]),
        *_composition(assessment),
    ]


def _closing(assessment: Assessment) -> list[Block]:
    if not current_run(assessment.release):
        return []
    found = rows(assessment.release, "FROM closings WHERE in_force AND period = ?", [assessment.period])
    text = assessment.say(
        "{period} is closed. The inventory and impacts of this chapter are those of release {run_id}, with the "
        "product's parameters of that time. Chapters 1 and 2, and the air pollutants, slag and wastewater of table "
        "B.5, follow the present data.",
        "{period} 年度已关账，本章的清单和影响评价取自第 {run_id} 版，采用当时的产品参数；"
        "第 1、2 章及表 B.5 中的大气污染物、炉渣和污水采用现行数据。",
    )
    return [Notice(text.format_map(closing)) for closing in found]


def _composition(assessment: Assessment) -> list[Block]:
    say = assessment.say
    flows = assessment.flows_of("materials", *MATERIALS)
    whole_t = summed_where_known(flows, "t_per_unit")
    masses_t = {family_of(group[0]): summed_where_known(group, "t_per_unit") for group in grouped(flows, family_of)}
    bars = [
        Bar(say(*FAMILIES[family]), mass_t, f"{result(1000 * mass_t, say)} kg · {percent_of(mass_t, whole_t)}")
        for family, mass_t in sorted(masses_t.items(), key=lambda pair: -(pair[1] or 0))
        if mass_t
    ]
    return [BarChart(say("Materials issued for one boiler", "单台锅炉的材料构成（按领用量）"), bars)] if bars else []


def _impact(assessment: Assessment, impact: str) -> list[Block]:
    say, base_period = assessment.say, assessment.design["base_period"]
    title, unit = say(*IMPACTS[impact]), IMPACT_UNITS[impact]
    now, before = assessment.impacts(impact, assessment.period), assessment.impacts(impact, base_period)
    whole = known_total(now)
    if whole is None:
        return [
            Notice(
                say(f"{title}: no stage has data, so there is no result.", f"{title}：各阶段均无数据，无法给出结果。")
            )
        ]
    body: list[Sequence[str] | Total] = []
    bars = []
    for stage, words in STAGES.items():
        value, earlier = now[stage]["value"], before.get(stage, {}).get("value")
        shown = no_data(say) if value is None else result(value, say)
        change = change_from(earlier, value)
        base = "–" if earlier is None else result(earlier, say)
        body.append(
            (say(*words), shown, percent_of(value, whole), percent(now[stage]["coverage_percent"]), base, change)
        )
        bars.append(Bar(say(*words), value, shown))
    body.append(Total((say("Stages with data", "有数据阶段合计"), result(whole, say), "", "", "", "")))
    titles = headers(
        say,
        f"Stage|{assessment.period}\n{unit}|Share|Coverage|Base period\n{unit}|Change",
        f"阶段|报告期\n{unit}|占比|覆盖率|基期\n{unit}|变化",
    )
    notes = {
        "climate_change": (
            "Coverage is the part whose gases are known and take the factors of Table B.8 (CO₂ 1, CH₄ 25, N₂O 296, "
            "SF₆ 22,200). The rest is known only as CO₂e, or is another gas, and is counted as in the footprint. "
            "Biomass combustion is in no total.",
            "覆盖率指已知具体气体、按表 B.8（CO₂ 1、CH₄ 25、N₂O 296、SF₆ 22200）特征化的部分。"
            "其余部分仅知 CO₂ 当量或属其他气体，沿用碳足迹的数值。生物质燃烧排放不计入。",
        ),
        "photochemical_oxidants": (
            "By Table B.8 (C₂H₄ 1, SO₂ 0.048, NOx 0.028, CO 0.027), from the pollutants that the inventory lists. "
            "Coverage is the part of the stage's greenhouse gases, biogenic included, whose sources have any such "
            "data. Factors known only as CO₂e carry none, so the result is partial.",
            "按表 B.8（C₂H₄ 1、SO₂ 0.048、NOx 0.028、CO 0.027）对清单所列污染物特征化。覆盖率指有此类数据的排放源"
            "在该阶段温室气体排放（含生物质燃烧）中的占比。仅知 CO₂ 当量的因子不含此类数据，故结果并不完整。",
        ),
    }
    blocks: list[Block] = [Table(title, titles, body, (1, 2, 3, 4, 5), say(*notes[impact]))]
    if sum(bar.value is not None for bar in bars) > 1:
        blocks.append(BarChart(say(f"{title} by stage, {unit}", f"各阶段的{title}影响（{unit}）"), bars))
    return blocks


def impact_summary(assessment: Assessment, impact: str) -> str:
    say, title = assessment.say, assessment.say(*IMPACTS[impact])
    stages = assessment.impacts(impact, assessment.period)
    whole = known_total(stages)
    if whole is None:
        return say(f"{title}: no data.", f"{title}：无数据。")
    known = [row for row in stages.values() if row["value"] is not None]
    largest = max(known, key=lambda row: row["value"])
    amount, stage = f"{result(whole, say)} {IMPACT_UNITS[impact]}", say(*STAGES[largest["stage"]]).lower()
    if len(known) == 1:
        return say(
            f"{title}: {amount} per boiler in {stage}, the only stage with data.",
            f"{title}：仅{stage}阶段有数据，单台 {amount}。",
        )
    share, absent = percent_of(largest["value"], whole), stages_without_data(assessment, impact)
    return sentences(
        say,
        say(
            f"{title}: {amount} per boiler; the largest stage is {stage} ({share}).",
            f"{title}：单台 {amount}，{stage}阶段最大（占 {share}）。",
        ),
        absent and say(f"Not included, for lack of data: {absent}.", f"因缺少数据未计入的阶段：{absent}。"),
    )


def life_cycle(assessment: Assessment) -> list[Block]:
    say = assessment.say
    blocks: list[Block] = [
        Heading(say("Life-cycle assessment", "寿命周期评价")),
        Heading(say("Object and tool", "评价对象及工具"), 2),
        *_scope(assessment),
        Heading(say("Inventory", "寿命周期清单分析"), 2),
        Paragraph(
            say(
                "The tables follow B.1 to B.6 of the standard. "
                "An air pollutant is summed over the sources that have data for it.",
                "以下各表对应标准的表 B.1 至表 B.6。大气污染物仅对有数据的排放源求和。",
            )
        ),
        *inventory_tables(assessment),
        *allocation(assessment),
        *cut_off(assessment),
        *background_data(assessment),
        Heading(say("Impacts", "寿命周期影响评价"), 2),
    ]
    for impact in IMPACTS:
        if known_total(assessment.impacts(impact, assessment.period)) is not None:
            blocks.append(Paragraph(impact_summary(assessment, impact)))
        blocks += _impact(assessment, impact)
    return blocks
