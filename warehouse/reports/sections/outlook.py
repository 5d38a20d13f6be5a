"""What would change a footprint or its interval: better data, and the scenarios of the settings."""

from warehouse.query import Row
from warehouse.reports.content import Block, Paragraph, Table
from warehouse.reports.sections.interpretation import half_width, of_boundary, symbol_of
from warehouse.reports.subject import Subject
from warehouse.reports.wording import capital, change, result, unit_text
from warehouse.words import Words

_PRIORITIES_LISTED = 3
_ACTIONS = {
    "ask_supplier": ("Ask supplier {} for a verified footprint", "向供应商 {} 索取经第三方认证的碳足迹报告"),
    "replace_proxy": ("Replace the proxy factor", "以实际因子取代替代因子"),
    "find_specific_factor": ("Find a factor for the region and technology", "获取与区域和技术相符的因子"),
    "measure_emissions": ("Measure the emissions", "实测排放量"),
    "measure_activity": ("Meter the amount used", "计量实际用量"),
}
_PROCESSES = {
    "supply": ("supply", "上游生产"),
    "direct": ("direct emissions", "直接排放"),
    "disposal": ("disposal", "处置"),
    "mine": ("mine gas", "煤矿瓦斯"),
}


def _priority(subject: Subject, row: Row) -> tuple[str, ...]:
    say = subject.say
    process = say(" ({})", "（{}）").format(say(*_PROCESSES[row["process"]])) if row["process"] in _PROCESSES else ""
    name = say("all materials", "全部原材料") if row["substance"] == "materials" else subject.name_of(row["substance"])
    return (
        capital(symbol_of(subject, row["boundary"])),
        capital(name) + process,
        say(*_ACTIONS[row["action"]]).format(row["supplier_id"]),
        half_width(row["uncertainty_percent"], say),
        half_width(row["uncertainty_percent_after"], say),
    )


def data_priorities(subject: Subject, boundaries: list[str]) -> list[Block]:
    say = subject.say
    body = [
        _priority(subject, row)
        for boundary in boundaries
        for row in of_boundary(subject, "data_priorities", boundary, "rank")[:_PRIORITIES_LISTED]
        if half_width(row["uncertainty_percent"], say) != half_width(row["uncertainty_percent_after"], say)
    ]
    headers = say("Result|Source|Action|Uncertainty\nnow|After it", "结果|排放源|措施|当前\n不确定度|改进后").split("|")
    note = say(
        "Each row improves that source alone, to the best quality. Better data may also move the result itself.",
        "各行仅将该项数据提高到最佳质量。数据改进后，核算结果本身也可能变化。",
    )
    caption = say("Where better data would narrow the interval most", "数据改进的优先次序")
    return [Table(caption, headers, body, (3, 4), note)] if body else []


def _scenario_name(row: Row, say: Words) -> str:
    departs = row["standard_conditions"] is False and row["boundary"] == "cradle_to_grave"
    return row["scenario"] + say(" (not 4,000 h × 20 years)", "（非 4000 h × 20 年工况）") * departs


def scenarios(subject: Subject, boundaries: list[str]) -> list[Block]:
    """Nothing, unless a scenario moves this footprint."""
    say = subject.say
    body = [
        (
            _scenario_name(row, say),
            say("{}, {}", "{}（{}）").format(capital(symbol_of(subject, row["boundary"])), unit_text(row["unit"])),
            result(row["baseline"], say),
            result(row["footprint"], say),
            change(row["change_percent"]),
        )
        for row in subject.rows_of("scenarios", "scenario, boundary")
        if row["boundary"] in boundaries and (row["change"] is None or abs(row["change"]) > 1e-9 * abs(row["baseline"]))
    ]
    text = say(
        "The company defined these scenarios. They show what would change, and are not footprints to declare.",
        "以下情景由企业设定，仅用于分析变化，不得作为碳足迹申报值。",
    )
    headers = say("Scenario|Result|As stated|In the scenario|Change", "情景|结果|核算值|情景值|变化率").split("|")
    return [Paragraph(text), Table(say("Scenarios", "情景分析"), headers, body, (2, 3, 4))] if body else []
