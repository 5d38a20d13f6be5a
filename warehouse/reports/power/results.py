"""The result, its allocation and its interpretation (clauses 6.3, 8.3 and 8.5)."""

from collections.abc import Sequence

from warehouse.cautions import warnings_by_kind
from warehouse.power_words import POWER_STAGES
from warehouse.reports.content import (
    Bar,
    BarChart,
    Block,
    Bullets,
    Headline,
    Headlines,
    Missing,
    Notice,
    Paragraph,
    Table,
    Total,
)
from warehouse.reports.power.plant_year import UNIT, PlantYear
from warehouse.reports.sections.interpretation import interval_note, no_analysis, sensitivity, uncertainty
from warehouse.reports.sections.inventory import grouped, source_name
from warehouse.reports.sections.outlook import data_priorities, scenarios
from warehouse.reports.wording import (
    capital,
    change_from,
    listing,
    percent,
    percent_of,
    result,
    sentences,
    total,
    unit_text,
)
from warehouse.words import short_figure

_BASES = ("heat_share", "energy", "exergy", "value", "electricity_only")


def summary(year: PlantYear) -> list[Block]:
    say, footprint = year.say, year.footprint
    spread = interval_note(year, "cradle_to_gate")
    own = Headline(
        say("Footprint of 1 kWh delivered", "每 kWh 上网电量的碳足迹"),
        result(footprint["kgco2e_per_kwh"], say),
        "" if footprint["kgco2e_per_kwh"] is None else UNIT,
        say("; ", "；").join(
            filter(None, (say("Cradle to gate, {}", "摇篮到大门，{} 年").format(year.period), spread))
        ),
    )
    national = Headline(
        say("National factor for coal power", "全国燃煤发电碳足迹因子"),
        result(footprint["national_kgco2e_per_kwh"], say),
        UNIT,
        say("Life cycle, {}", "全生命周期，{} 年").format(footprint["national_year"]),
    )
    warnings = {row["message_en"] for row in year.findings if row["severity"] == "warning"}
    notices = (
        footprint["status"] != "complete"
        and say(
            "This footprint is incomplete: a factor, a conversion, the ledger or the delivered power is missing. "
            "No total can be stated.",
            "本碳足迹不完整：缺少排放因子、单位换算关系、台账记录或上网电量，无法给出总量。",
        ),
        footprint["provisional"]
        and say(
            "The year has not ended, so the result is provisional. Construction and equipment count for a full year.",
            "核算年度尚未结束，结果为暂定值。建材和设备已按全年计入。",
        ),
        *warnings_by_kind(year.findings, say),
        warnings
        and say(
            "Warnings on this footprint: {}. Read them under Data quality before using the result.",
            "本碳足迹有 {} 项警告，使用结果前请查阅“数据质量”一节。",
        ).format(len(warnings)),
    )
    return [Headlines([own, national]), *(Notice(text) for text in notices if isinstance(text, str))]


def allocation(year: PlantYear) -> list[Block]:
    say, footprint = year.say, year.footprint
    shares = year.table("power_allocations", "name NULLS FIRST, output")
    if all(row["output"] == "electricity" for row in shares):
        return [
            Paragraph(
                say(
                    "The plant sold no heat and no by-product, so nothing is allocated.",
                    "电厂未外供热力或副产品，无需分配。",
                )
            )
        ]
    site = "" if footprint["site_tco2e"] is None else f" {result(footprint['site_tco2e'], say)} tCO₂e "
    text = say(
        "The site's{} are shared among its outputs. "
        "The declared basis is {}, which gives electricity {} of every stage.",
        "全厂排放{}在各产品间分配。所采用的分配基准为“{}”，电力分摊各阶段排放的 {}。",
    ).format(
        say(site.rstrip() or " emissions", site),
        say.term(footprint["basis"]),
        percent_of(footprint["electricity_share"], 1),
    )
    reason = year.plant["justification"] and say("Reason: ", "理由：") + year.plant["justification"]
    body: list[Sequence[str] | Total] = []
    for basis in _BASES:
        outputs = [row for row in shares if row["basis"] == basis]
        power, name = outputs[0], capital(say.term(basis))
        if power["share"] is None:
            body.append((name, "–", "–", "–", Missing(say("no data", "缺数据")), "–"))
            continue
        split = [
            percent(100 * sum(row["share"] for row in outputs if row["output"] == output))
            for output in ("electricity", "heat", "by_product")
        ]
        figure = result(power["footprint"], say)
        if power["declared"]:
            body.append(Total((name + say(" (declared)", "（采用）"), *split, figure, "–")))
        else:
            body.append((name, *split, figure, change_from(footprint["kgco2e_per_kwh"], power["footprint"])))
    headers = year.headers(
        f"Basis|Electricity|Heat|By-products|Footprint\n{UNIT}|Change",
        f"分配基准|电力|热力|副产品|电力碳足迹\n{UNIT}|差异",
    )
    note = say(
        "By-products hold no energy, so only economic value gives them a share. Exergy is reckoned from 20 °C.",
        "副产品不含能量，仅在按经济价值分配时分摊排放。有效能按环境温度 20 °C 计。",
    )
    carried = [
        (
            row["name"] or (say("Electricity", "电力") if row["output"] == "electricity" else say("Heat", "热力")),
            f"{short_figure(row['amount'])} {row['amount_unit']}",
            result(row["tco2e"], say),
            f"{result(row['footprint'], say)} {unit_text(row['unit'])}",
        )
        for row in shares
        if row["declared"]
    ]
    return [
        Paragraph(sentences(say, text, reason or "")),
        Table(
            say("The bases side by side (clause 6.3 c)", "各分配方案对比（6.3 c）"), headers, body, range(1, 6), note
        ),
        Table(
            say("What each output carries", "各产品分摊的排放"),
            year.headers("Output|Amount|Emissions\ntCO₂e|Footprint", "产品|产量|排放量\ntCO₂e|碳足迹"),
            carried,
            (1, 2, 3),
        ),
    ]


def _stages(year: PlantYear) -> list[Block]:
    say, footprint = year.say, year.footprint
    body: list[Sequence[str] | Total] = []
    bars = []
    for stage in POWER_STAGES:
        value, share = footprint[f"{stage}_kgco2e_per_kwh"], percent(footprint[f"{stage}_percent"])
        if any(line["stage"] == stage for line in year.lines):
            body.append((say.stage(stage), result(value, say), share))
            bars.append(Bar(say.stage(stage), value, share))
        else:
            body.append((say.stage(stage), Missing(say("no data", "无数据")), "–"))
    whole = footprint["kgco2e_per_kwh"]
    body.append(Total((say("Footprint", "碳足迹"), result(whole, say), percent_of(whole, whole))))
    if year.has("captured_co2"):
        captured = footprint["captured_kgco2e_per_kwh"]
        label = say("Of which CO₂ captured and stored", "其中：捕集封存的 CO₂")
        body.append((label, result(captured, say), percent_of(captured, whole)))
    headers = year.headers(f"Stage|{UNIT}|Share", f"生命周期阶段|{UNIT}|占比")
    table = Table(say("The footprint by stage (formula 6)", "各阶段碳足迹及占比（公式 6）"), headers, body, (1, 2))
    return [table, BarChart(say("Shares of the stages", "各阶段排放占比"), bars)] if whole else [table]


def _gases(year: PlantYear) -> Table:
    say = year.say
    body: list[Sequence[str] | Total] = []
    for row in year.table("power_gases", "gas = 'co2e', kgco2e_per_kwh DESC"):
        if row["gas"] == "co2e":
            cells = [say("Known only as CO₂e", "仅知当量的部分"), "–", "–", "–", "–"]
        else:
            masses = (row[f"{part}kg_per_kwh"] for part in ("direct_", "indirect_", ""))
            cells = [unit_text(row["gas"].upper().replace("_", "-"))]
            cells += [*(result(mass and 1000 * mass, say) for mass in masses), short_figure(row["gwp"])]
        body.append((*cells, result(row["kgco2e_per_kwh"], say)))
    body.append(Total((say("Footprint", "碳足迹"), "", "", "", "", result(year.footprint["kgco2e_per_kwh"], say))))
    headers = year.headers(
        f"Gas|Direct\ng/kWh|Indirect\ng/kWh|Together\ng/kWh|GWP100|{UNIT}",
        f"温室气体|直接排放\ng/kWh|间接排放\ng/kWh|累积量\ng/kWh|GWP100|{UNIT}",
    )
    note = say(
        "Most published supply factors do not say which gases they hold.", "多数公开的上游因子未区分温室气体种类。"
    )
    caption = say("Inventory by gas (formulas 1 and 5)", "温室气体清单（公式 1、公式 5）")
    return Table(caption, headers, body, range(1, 6), note)


def _beside_national(year: PlantYear) -> Table:
    say = year.say
    years = year.release.execute(
        """SELECT period, kgco2e_per_kwh, national_kgco2e_per_kwh, national_year FROM power_footprints
        WHERE plant_id = ? AND period <= ? ORDER BY period DESC LIMIT 5""",
        [year.plant_id, year.period],
    ).fetchall()
    body = [
        (str(period), result(own, say), result(national, say), str(of), change_from(national, own))
        for period, own, national, of in reversed(years)
    ]
    sources = year.release.execute(
        """SELECT source FROM factors
        WHERE series = 'life_cycle' AND technology = 'coal' AND list_contains(?, year) ORDER BY year""",
        [[row[3] for row in years]],
    ).fetchall()
    note = say(
        "The national factor is an average on its own boundary, allocation and data, so the difference is a guide "
        "and no ranking. Source: {}.",
        "全国因子为平均值，其边界、分配方法和背景数据与本报告不尽相同，差异仅供参考，不构成评级。来源：{}。",
    ).format(say("; ", "；").join(source for (source,) in sources))
    headers = year.headers(
        f"Period|This plant\n{UNIT}|National\n{UNIT}|Its year|Difference",
        f"核算年度|本厂\n{UNIT}|全国\n{UNIT}|因子年份|差异",
    )
    caption = say("Beside the national life-cycle factor for coal power", "与全国燃煤发电碳足迹因子的对照")
    return Table(caption, headers, body, range(1, 5), note)


def stages_and_gases(year: PlantYear) -> list[Block]:
    return [*_stages(year), _gases(year), _beside_national(year)]


def interpretation(year: PlantYear) -> list[Block]:
    say, whole = year.say, year.footprint["tco2e"]
    points = []
    if year.footprint["status"] == "complete":
        largest = [
            f"{source_name(group[0], say)} {percent_of(total(line['tco2e'] for line in group), whole)}"
            for group in grouped(year.lines, lambda line: (line["substance"], line["category"], line["gas"]))[:3]
        ]
        points.append(say("The largest sources: {}.", "主要排放源：{}。").format(say("; ", "；").join(largest)))
    if proxies := [year.name_of(line["substance"]) for line in year.lines if line["proxy"]]:
        text = say(
            "Proxies stand in for, largest first: {}. Suppliers' reports or measurements should replace them.",
            "以下项目采用替代因子（按排放量排序）：{}。建议优先以供应商报告或实测数据取代。",
        )
        points.append(text.format(listing(proxies, say, 5)))
    combustion = [
        line for line in year.lines if line["category"] == "combustion" and line["factor_origin"] == "shipped"
    ]
    if combustion:
        text = say(
            "Carbon content, oxidation and the CH₄ and N₂O factors are published defaults for: {}. "
            "A fluidised bed emits far more N₂O than the default.",
            "以下燃料的单位热值含碳量、碳氧化率及 CH₄、N₂O 因子采用缺省值：{}。流化床锅炉的 N₂O 排放远高于缺省值。",
        )
        points.append(text.format(listing((year.name_of(line["substance"]) for line in combustion), say)))
    points.append(say("Climate change is the only impact assessed (clause 8.2).", "本报告仅评价全球变暖潜势（8.2）。"))
    if year.footprint["kgco2e_per_kwh"] is None:
        return [Bullets(points), *no_analysis(say)]
    gate = "cradle_to_gate"
    analyses = [*sensitivity(year, gate), *uncertainty(year, gate), *data_priorities(year, [gate])]
    return [Bullets(points), *analyses, *scenarios(year, [gate])]
