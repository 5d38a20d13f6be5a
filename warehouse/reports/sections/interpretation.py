"""Sensitivity and uncertainty of one boundary of a footprint."""

from warehouse.reports.content import Block, Facts, Paragraph, Table
from warehouse.reports.subject import Subject
from warehouse.reports.wording import capital, percent, result, unit_text


def sensitivity(subject: Subject, boundary: str) -> list[Block]:
    say = subject.say
    found = subject.rows_of("sensitivity", "abs(coefficient) DESC, driver")
    found = [row for row in found if row["boundary"] == boundary and row["coefficient"] is not None]
    if not found:
        return [Paragraph(say("There is no result to test for sensitivity.", "无核算结果，未作敏感性分析。"))]
    body = [
        (
            capital(subject.name_of(row["driver"])),
            result(row["footprint_after"], say),
            result(row["coefficient"], say, 3),
        )
        for row in found
    ]
    headers = say("Driver|Footprint after −10%\n{}|Coefficient", "因素|降低 10% 后的碳足迹\n{}|敏感性系数")
    return [
        Table(say("Sensitivity", "敏感性分析"), headers.format(unit_text(found[0]["unit"])).split("|"), body, (1, 2))
    ]


def uncertainty(subject: Subject, boundary: str) -> list[Block]:
    say = subject.say
    found = [row for row in subject.rows_of("uncertainty") if row["boundary"] == boundary]
    if not found or found[0]["propagated_percent"] is None:
        return [Paragraph(say("There is no result to give an uncertainty for.", "无核算结果，未作不确定性分析。"))]
    row = found[0]
    interval = (
        f"{result(row['simulated_low'], say, 3)} – {result(row['simulated_high'], say, 3)} {unit_text(row['unit'])}"
    )
    pairs = [
        (say("By error propagation", "误差传递法"), "±" + percent(row["propagated_percent"])),
        (say("95% interval by Monte Carlo", "蒙特卡洛模拟 95% 区间"), interval),
    ]
    return [Facts(pairs, say("Uncertainty", "不确定性"))]
