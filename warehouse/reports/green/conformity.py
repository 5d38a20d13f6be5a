"""Clause 5.2.2: each requirement's verdict, the figures behind it, and the change since the base period."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from warehouse.query import Row
from warehouse.reports.content import Block, Group, Heading, Missing, Notice, Paragraph, Table
from warehouse.reports.green.assessment import Assessment
from warehouse.reports.green.terms import (
    ATTRIBUTES,
    documents,
    headers,
    limit_text,
    measure_name,
    measure_unit,
    name,
    reason,
    value_text,
    verdict_text,
)
from warehouse.reports.wording import listing
from warehouse.words import Words


def _grounds(row: Row, say: Words) -> str:
    plain = row["reason_code"] == "documented"
    return "\n".join(filter(None, (None if plain else reason(row, say), documents(row))))


def _requirement_row(row: Row, say: Words) -> Sequence[str]:
    title = name(row, say) if row["attribute"] != "basic" else f"{row['clause']} {name(row, say)}"
    return title, say(row["criterion_en"], row["criterion_zh"]), _grounds(row, say), verdict_text(row["verdict"], say)


def labelled_figures(assessment: Assessment, is_base: bool = False) -> Iterator[tuple[Row, str, Row]]:
    """(indicator, label, figure) in the standard's order. A figure that differs between plants names its plant."""
    say = assessment.say
    for indicator in assessment.indicators:
        found = [
            row
            for row in assessment.figures
            if (row["requirement"], row["is_base"]) == (indicator["requirement"], is_base)
        ]
        for label, group in groupby(found, lambda row: measure_name(row, indicator, say)):  # noqa: B023
            distinct = {(row["value"], row["limit_value"], row["reason_code"]): row for row in group}
            by_plant = len({row["plant_id"] for row in distinct.values()}) > 1
            for figure in distinct.values():
                yield indicator, f"{label} ({figure['plant_id']})" if by_plant else label, figure


def _working(figure: Row, say: Words) -> str:
    arithmetic = (figure["working"] or "").replace(" × 10^4 CNY", say(" × 10⁴ CNY", " 万元"))
    lacking = reason(figure, say) if figure["verdict"] == "not_assessed" else ""
    return "\n".join(filter(None, (arithmetic or figure["document"], lacking))) or "–"


def _figures(assessment: Assessment) -> list[Block]:
    say = assessment.say
    found = [(label, figure) for _, label, figure in labelled_figures(assessment)]
    body = [
        (
            label,
            measure_unit(figure, say),
            value_text(figure),
            limit_text(figure),
            _working(figure, say),
            verdict_text(figure["verdict"], say),
        )
        for label, figure in found
    ]
    sources = listing((figure["limit_source"] for _, figure in found if figure["limit_source"]), say)
    note = say(
        "Initial concentrations are corrected to reference oxygen, and a coal's SO₂ to 0.5% sulphur. "
        "Where a figure is absent and yet passes, a document stands in for it.",
        "初始排放浓度已折算到基准氧含量，燃煤锅炉的二氧化硫已折算到收到基硫分 0.5%。"
        "无数值而判为符合的项目，以证明文件为依据。",
    )
    if sources:
        note += say(
            f" Limits: {sources}.".replace("表", "Table "),
            f"限值出处：{sources}。".replace("Table", "表").replace(" and note ", " 及注 "),
        )
    titles = headers(
        say, "Figure|Unit|Value|Limit|Working or source|Verdict", "项目|单位|数值|基准值|计算式或出处|判定"
    )
    return (
        [Table(say("The figures behind the indicators", "各项指标的数值"), titles, body, (2, 3), note)] if body else []
    )


def gain(before: Row, now: Row) -> float:
    """Positive where the figure has moved to the better side; 0 where both print alike."""
    if value_text(before) == value_text(now):
        return 0
    return (now["value"] - before["value"]) * (-1 if now["comparison"] == "<=" else 1)


def paired_figures(assessment: Assessment) -> Iterator[tuple[Row, str, Row | None, Row]]:
    """(indicator, label, its figure in the base period, its figure now), for figures that have a value now."""
    base = [row for row in assessment.figures if row["is_base"] and row["value"] is not None]
    for indicator, label, figure in labelled_figures(assessment):
        if figure["value"] is not None:
            same = [row for row in base if all(row[key] == figure[key] for key in ("measure", "subject", "plant_id"))]
            yield indicator, label, same[0] if len(same) == 1 else None, figure


def _change(gained: float | None, say: Words) -> str:
    if gained is None:
        return say("Not comparable", "无法比较")
    if gained < 0:
        return Missing(say("Worse", "变差"))
    return say("Better", "改善") if gained else say("Same", "持平")


def _base_comparison(assessment: Assessment) -> list[Block]:
    say, base_period = assessment.say, assessment.design["base_period"]
    if base_period is None:
        text = say(
            "The model was finished in no earlier year, so there is no base period. Clause 5.2.2 then asks for a "
            "comparison with a product of the same function, which the applicant must attach.",
            "该型号在此前年度没有完工记录，无基期可比。按 5.2.2，申请者应另附与同等功能产品的对比说明。",
        )
        return [Notice(text)]
    pairs = list(paired_figures(assessment))
    body: list[Sequence[str]] = []
    for indicator in (row for row in assessment.indicators if row["attribute"] != "basic"):
        figures = [pair[1:] for pair in pairs if pair[0] is indicator]
        for label, before, now in figures:
            change = _change(gain(before, now) if before else None, say)
            body.append((label, measure_unit(now, say), value_text(before) if before else "–", value_text(now), change))
        if not figures:
            verdicts = indicator["base_verdict"], indicator["verdict"]
            known = set(verdicts) <= {"pass", "fail"} or set(verdicts) == {"not_applicable"}
            change = _change((verdicts[1] == "pass") - (verdicts[0] == "pass") if known else None, say)
            body.append((name(indicator, say), "", *(verdict_text(verdict, say) for verdict in verdicts), change))
    titles = headers(
        say,
        f"Indicator|Unit|Base period\n{base_period}|Year assessed\n{assessment.period}|Change",
        f"指标|单位|基期\n{base_period}|报告期\n{assessment.period}|变化",
    )
    note = say(
        "The base period rests on its own ledgers and on documents dated by its end. Net masses and the end of life "
        "are those of today's design in both periods.",
        "基期采用当年台账及当年年底前出具的证明文件。净质量和处置回收数据两期均取现行设计值。",
    )
    return [
        Table(say("The indicators against the base period", "评价指标报告期与基期对比"), titles, body, (2, 3), note)
    ]


def conformity(assessment: Assessment) -> list[Block]:
    say = assessment.say
    titles = headers(
        say, "Requirement|What is asked|Grounds and evidence|Verdict", "评价要求|要求摘要|判定依据及证明文件|判定"
    )
    basic = [_requirement_row(row, say) for row in assessment.indicators if row["attribute"] == "basic"]
    indicators: list[Sequence[str] | Group] = []
    for attribute, words in ATTRIBUTES.items():
        indicators.append(Group(say(*words)))
        indicators += [_requirement_row(row, say) for row in assessment.indicators if row["attribute"] == attribute]
    method = say(
        "A requirement without evidence is not assessed, and is never counted as met. A figure that misses its limit "
        "fails whatever a document says. A model built at several plants must pass at each. The requirements are "
        "given in short; the standard's text governs.",
        "没有证据的要求记为“未评价”，不视为符合。数值不满足基准值的，无论证明文件结论如何均判为不符合。"
        "同一型号在多个工厂生产的，各工厂均须符合。表中要求为摘要，以标准原文为准。",
    )
    return [
        Heading(say("Conformity", "符合性评价")),
        Paragraph(method),
        Heading(say("Basic requirements", "基本要求"), 2),
        Table(say("Basic requirements (4.1)", "基本要求符合性（4.1）"), titles, basic),
        Heading(say("Indicators", "评价指标"), 2),
        Table(say("Indicators (4.2)", "评价指标符合性（4.2）"), titles, indicators),
        *_figures(assessment),
        Heading(say("Comparison with the base period", "与基期的对比"), 2),
        *_base_comparison(assessment),
    ]
