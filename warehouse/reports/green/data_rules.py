"""How the inventory was drawn up: allocation (B.3.2.10), cut-off (B.2.3) and background data (B.3.2.3)."""

from warehouse.citations import factor_source
from warehouse.query import Row
from warehouse.reports.content import Block, Missing, Paragraph, Table
from warehouse.reports.green.assessment import Assessment, summed
from warehouse.reports.green.terms import headers, no_data, verdict_text
from warehouse.reports.sections.inventory import grouped, substance_name
from warehouse.reports.wording import capital, listing, percent, result
from warehouse.words import Words, short_figure

_OLDEST_YEARS = 3  # B.2.2


def allocation(assessment: Assessment) -> list[Block]:
    say = assessment.say
    booked = [flow for flow in assessment.flows if flow["booking_id"] is not None]
    body = [
        (
            capital(say.term(group[0]["basis"])),
            listing((substance_name(flow, say) for flow in group), say),
            result(summed(group, "kgco2e_per_unit"), say),
        )
        for group in grouped(booked, lambda flow: flow["basis"])
    ]
    titles = headers(say, "Basis|What it applies to|Per boiler\nkgCO₂e", "分配基准|适用项目|单台分得\nkgCO₂e")
    note = say(
        "What is booked to an order is direct. The rest of a plant's year is shared among its orders.",
        "记入订单的消耗直接计入，工厂当年其余消耗在各订单间分配。",
    )
    return [Table(say("Allocation", "数据分配方法和结果"), titles, body, (2,), note)] if body else []


def _rule(row: Row, say: Words) -> str:
    if row["hazardous"]:
        return say("Hazardous: must be listed", "有毒有害，不可忽略")
    rules = {
        "auxiliary_material": ("Below 0.3% of materials", "小于原料总消耗的 0.3%"),
        "solid_waste": ("Below 1% of solid waste", "小于固体废弃物总量的 1%"),
        "infrastructure": ("May be left out", "可忽略"),
    }
    return say(*rules.get(row["kind"], ("Must be listed", "应列入清单")))


def cut_off(assessment: Assessment) -> list[Block]:
    say = assessment.say
    checked = assessment.rows_of("green_cutoff_checks", "source_file, source_row")
    body = [
        (
            row["description"],
            no_data(say) if row["mass_kg"] is None else short_figure(row["mass_kg"]),
            percent(row["percent"]),
            _rule(row, say),
            verdict_text({True: "pass", False: "fail", None: "not_assessed"}[row["within_rules"]], say),
        )
        for row in checked
    ]
    # What the footprint leaves out is left out here too, but is known only by its emissions.
    declared = {row["description"] for row in assessment.rows_of("cutoff_checks")}
    for description in sorted(declared - {row["description"] for row in checked}):
        needed = say("Needs a row in green_omissions", "需填入绿色设计取舍项表")
        body.append((description, no_data(say), "–", needed, verdict_text("not_assessed", say)))
    if not body:
        return [Paragraph(say("No flow is declared as left out (B.2.3).", "企业未声明任何被忽略的项目（B.2.3）。"))]
    titles = headers(say, "Left out|Mass\nkg|Share|Rule|Verdict", "被忽略的项目|质量\nkg|占比|取舍原则|判定")
    return [Table(say("Cut-off (B.2.3)", "数据取舍（B.2.3）"), titles, body, (1, 2))]


def _citation(flow: Row, say: Words) -> str:
    if flow["category"] == "air_pollutant":
        return say("Release booked in the ledger", "台账记录的排放量")
    return factor_source(flow, say) if flow["factor_source"] else Missing(say("No factor", "缺少因子"))


def background_data(assessment: Assessment) -> list[Block]:
    say = assessment.say
    body = []
    for group in grouped(assessment.flows, lambda flow: _citation(flow, say)):
        years = sorted({flow["factor_year"] for flow in group if flow["factor_year"]})
        dated = listing(map(str, years), say) or "–"
        names = (substance_name(flow, say) + ("*" if flow["proxy"] else "") for flow in group)
        old = years and years[0] < assessment.period - _OLDEST_YEARS
        body.append((_citation(group[0], say), listing(names, say), dated + ("†" if old else "")))
    note = say(
        "* A proxy stands in for the proper factor. † Older than the three years that B.2.2 asks for; the workspace "
        "has no later factor that fits as well. Quantities come from the plant's own ledgers.",
        "* 借用相近物质或地区的替代因子。† 超出 B.2.2 要求的三年期限，现有数据中没有同等适用的更新因子。"
        "活动数据均来自工厂台账。",
    )
    titles = headers(say, "Source|Used for|Year", "来源|用于|年份")
    return [Table(say("Background data", "背景数据来源"), titles, body, note=note)] if body else []
