"""Annex A: clause by clause, where the data meets the standard and where it falls short."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from warehouse.reports.content import Block, Missing, Paragraph, Table
from warehouse.reports.footprint.boiler import Boiler
from warehouse.reports.footprint.boundary import carbon_dioxide_only, production_gaps
from warehouse.reports.footprint.calculation import stated_apart
from warehouse.reports.footprint.scope import parameters
from warehouse.reports.wording import listing, sentences
from warehouse.words import Words

# `open` is what records alone cannot show.
Verdict = Literal["met", "short", "open", "not_applicable"]


@dataclass(frozen=True)
class Clause:
    number: str
    requirement: str
    verdict: Verdict
    detail: str


def _judged(number: str, requirement: str, shortfall: str, otherwise: str, verdict: Verdict = "met") -> Clause:
    return (
        Clause(number, requirement, "short", shortfall)
        if shortfall
        else Clause(number, requirement, verdict, otherwise)
    )


def _naming(template: str, names: Sequence[str], say: Words) -> str:
    return template.format(listing(names, say, 12)) if names else ""


def _warned(boiler: Boiler, *codes: str) -> str:
    found = boiler.warnings(*codes)
    more = boiler.say("Chapter 12 lists more.", "其余见第 12 章。") if len(found) > 2 else ""
    return sentences(boiler.say, *found[:2], more)


def _boundary(boiler: Boiler) -> Iterator[Clause]:
    say = boiler.say
    yield _judged(
        "3.5",
        say("CO₂, CH₄ and N₂O are covered", "涵盖 CO₂、CH₄ 和 N₂O"),
        _naming(
            say("CH₄ or N₂O is not covered for: {}.", "以下排放源未涵盖 CH₄ 或 N₂O：{}。"),
            carbon_dioxide_only(boiler),
            say,
        ),
        say("Which gases a CO₂e factor covers is for its source to say.", "以 CO₂e 给出的因子所含气体以其来源为准。"),
        "open",
    )
    yield _judged(
        "4.1",
        say("Main technical parameters", "给出主要技术参数"),
        _naming(
            say("Not provided: {}.", "未提供：{}。"),
            [name.lower() for name, value in parameters(boiler) if isinstance(value, Missing)],
            say,
        ),
        say("All that apply are given.", "适用的参数均已给出。"),
    )
    yield _judged(
        "4.2.1",
        say("Materials stage", "原材料获取阶段"),
        _warned(boiler, "no_materials", "negative_stage", "bill_mismatch"),
        say("Every order has material records.", "各订单均有原材料消耗记录。"),
    )
    gaps = _naming(say("No record of: {}.", "无以下记录：{}。"), production_gaps(boiler), say)
    yield _judged(
        "4.2.2",
        say("Production stage, with transport and installation", "生产阶段，含运输和安装"),
        sentences(say, _warned(boiler, "no_production"), gaps),
        say("Production, transport and installation have records.", "生产、运输和安装均有记录。"),
    )
    lacks = boiler.product["use_lacks"]
    upkeep = (
        ""
        if boiler.lines_where(ledger_stage="use")
        else say("Operation is counted; maintenance has no record.", "已计入运行排放；维修保养无记录。")
    )
    yield _judged(
        "4.2.3",
        say("Use stage, with maintenance", "使用阶段，含维修保养"),
        say("The product's data lacks: {}.", "产品数据缺少：{}。").format(lacks) if lacks else upkeep,
        say("Operation and maintenance are counted.", "已计入运行和维修保养。"),
    )
    yield _judged(
        "4.2.4",
        say("End-of-life stage", "处置回收阶段"),
        _warned(boiler, "recovered_above_consumed")
        if boiler.includes("end_of_life")
        else say("No data; the stage is excluded.", "无数据，该阶段未纳入。"),
        say(
            "Counted by formula 15, on the masses that the company states.",
            "按企业填报的处置量和回收量，以公式（15）计算。",
        ),
    )
    life = say(
        "{years:g} years at {hours_per_year:,g} hours.", "按 {years:g} 年、每年 {hours_per_year:g} h 计。"
    ).format_map(boiler.product)
    yield Clause(
        "4.3",
        say("20 years at 4,000 hours a year", "服役 20 年，年运行 4000 h"),
        "met" if boiler.footprint["standard_conditions"] else "short",
        life,
    )


def _stated_apart(boiler: Boiler) -> Iterator[Clause]:
    say, fuel_class = boiler.say, boiler.product["fuel_class"]
    clauses: list[tuple[str, str, object, Verdict]] = [
        (
            "4.4 a",
            say("Biomass combustion is stated apart", "生物质燃烧排放单独核算"),
            fuel_class == "biomass" or boiler.lines_where(counted_as="biogenic"),
            "met",
        ),
        (
            "4.4 b",
            say("Gas in waste-heat exhaust is stated apart", "余热废气中的温室气体单独注明"),
            fuel_class == "waste_heat",
            "met",
        ),
        (
            "4.4 c",
            say("Only metered green power is deducted", "仅扣除可精确计量的绿色电力"),
            boiler.lines_where(category="green_power"),
            "open",
        ),
    ]
    for (number, requirement, applies, verdict), (_, detail) in zip(clauses, stated_apart(boiler), strict=True):
        shortfall = detail if isinstance(detail, Missing) else ""
        yield _judged(number, requirement, shortfall, detail, verdict if applies else "not_applicable")


def _factors(boiler: Boiler) -> Iterator[Clause]:
    say = boiler.say
    lacking = [
        line["item_id"] or boiler.name_of(line["substance"])
        for line in boiler.lines
        if None in (line["amount"], line["factor_tco2e_per_unit"])
    ]
    yield _judged(
        "5",
        say("Every activity has a factor", "各项活动数据均有排放因子"),
        _naming(say("A factor or conversion is missing for: {}.", "以下项目缺少因子或换算关系：{}。"), lacking, say),
        say("See Annex B.", "见附录 B。"),
    )
    yield _judged(
        "6.1",
        say("All data of the period, traceable to vouchers", "收集统计期内全部数据，可追溯至原始凭证"),
        say("The period has not ended.", "统计期尚未结束。") if boiler.footprint["provisional"] else "",
        say(
            "Each amount traces to a file and row. Whether the ledgers are whole and match the vouchers must be "
            "checked on site.",
            "各项数据可追溯至文件和行；台账是否完整、与凭证是否一致须现场核实。",
        ),
        "open",
    )
    tiers = [report["tier"] for report in boiler.supplier_reports]
    yield Clause(
        "6.2",
        say("Supplier reports are screened", "审查供应商碳足迹报告"),
        "met" if tiers else "not_applicable",
        say(
            "By what each declares: {} primary, {} secondary, {} rejected and not used.",
            "按报告所载信息判定：初级数据 {} 份，次级数据 {} 份，不予采用 {} 份。",
        ).format(*map(tiers.count, ("primary", "secondary", "rejected")))
        if tiers
        else say("None is used.", "未采用供应商报告。"),
    )
    poor = [line for line in boiler.lines if line["proxy"] or (line["fit_class"] or 1) > 1]
    count = len({line["substance"] for line in poor})
    shortfall = say(
        f"Substances with a proxy, or a factor not known to fit the region and technology: {count}.",
        f"{count} 种物质采用替代因子，或其因子的区域、技术代表性不一致或不明。",
    )
    if boiler.e1:
        share = boiler.share_of_e1(line for line in poor if line["stage"] in ("materials", "production"))
        shortfall += say(f" Such factors carry {share} of E₁.", f"此类因子涉及 E₁ 的 {share}。")
    yield _judged(
        "6.2",
        say("Secondary data fits the region and technology", "次级数据具有区域和技术代表性"),
        shortfall if poor else "",
        say("No factor is a proxy or of another region or technology.", "未采用替代因子或其他区域、技术的因子。"),
    )


def _cut_off_and_allocation(boiler: Boiler) -> Iterator[Clause]:
    say, omissions = boiler.say, boiler.omissions
    breaches = [row["description"] for row in omissions if row["within_rules"] is False]
    if not omissions:
        otherwise = say(
            "No omission is declared. What section 6.3 excludes has no estimate.",
            "未申报删减项；本报告 6.3 所列排除项未作估测。",
        )
    elif all(row["within_rules"] for row in omissions):
        otherwise = say("The declared omissions are within both limits.", "申报的删减项均满足两项限值。")
    else:
        otherwise = say("A stage with an omission has no total to judge it by.", "删减项所在阶段无排放总量，无法判定。")
    yield _judged(
        "6.3",
        say("Each omission is at most 1% of its stage, and all at most 5%", "删减项单项不超过 1%，合计不超过 5%"),
        _naming(say("Over a limit: {}.", "超出限值：{}。"), breaches, say),
        otherwise,
        "met" if omissions and all(row["within_rules"] for row in omissions) else "open",
    )
    bases = {line["basis"] for line in boiler.lines} - {"direct"}
    chosen = bases & {"value", "custom"}
    if chosen:
        otherwise = say(
            "A basis that is not physical is used; chapter 9 gives the company's justification.",
            "采用了非物理关联的基准，企业说明的理由见第 9 章。",
        )
    else:
        otherwise = (
            say("Only physical bases are used.", "均按物理关联分配。")
            if bases
            else say("Nothing is allocated.", "未涉及分配。")
        )
    yield _judged(
        "6.4",
        say("Allocation is avoided, or else physical", "避免分配，或优先按物理关联分配"),
        _warned(boiler, "work_in_progress", "unallocated_pool"),
        otherwise,
        "open" if chosen else "met",
    )


def _use_data(boiler: Boiler) -> Iterator[Clause]:
    say, product = boiler.say, boiler.product
    if not boiler.includes("use"):
        return
    measured = say("Emission intensity in use is measured", "使用阶段排放强度采用初级数据")
    if product["fuel_class"] == "waste_heat":
        yield Clause("6.5.2.3 b", measured, "not_applicable", say("The boiler burns no fuel.", "余热锅炉不消耗燃料。"))
    else:
        yield _judged(
            "6.5.2.3 b",
            measured,
            ""
            if boiler.lines_where(stage="use", factor_origin="product")
            else say(
                "It is calculated from efficiency and a factor, not measured.", "按热效率和排放因子计算，未经实测。"
            ),
            say("The company gives a measured value.", "企业已提供实测值。"),
        )
    if product["by_total_intensity"]:
        otherwise = say("It is inside the measured intensity.", "已含在实测排放强度中。")
    else:
        otherwise = (
            say("Measured.", "采用实测值。")
            if product["auxiliary_measured"]
            else say("Rated power is used, as the clause allows.", "按额定功率计算，符合该条规定。")
        )
    lacking = product["auxiliary_kw"] is None and not product["by_total_intensity"]
    yield _judged(
        "6.5.2.3 b",
        say("Auxiliary power is counted", "计入辅机用电量"),
        say("It is not provided, and is excluded.", "未提供辅机功率，未计入。") if lacking else "",
        otherwise,
    )


def assess(boiler: Boiler) -> list[Clause]:
    parts = (_boundary, _stated_apart, _factors, _cut_off_and_allocation, _use_data)
    return [clause for part in parts for clause in part(boiler)]


def clause_table(clauses: Sequence[Clause], say: Words) -> list[Block]:
    verdicts = {
        "met": say("Met", "满足"),
        "short": Missing(say("Falls short", "有不足")),
        "open": say("To be checked", "待核实"),
        "not_applicable": say("Not applicable", "不适用"),
    }
    text = say(
        "This table is an automatic check of the data that the company provided, not a verifier's opinion. “To be "
        "checked” marks what that data alone cannot show.",
        "下表是对企业所提供数据的自动检查结果，不是核查意见。“待核实”表示仅凭现有数据无法判定。",
    )
    body = [
        (clause.number.replace(" ", "\xa0"), clause.requirement, verdicts[clause.verdict], clause.detail)
        for clause in clauses
    ]
    headers = say("Clause|Requirement|Result|Detail", "条款|要求|结果|说明").split("|")
    return [Paragraph(text), Table(say("The data against each clause", "标准条款逐条对照"), headers, body)]
