"""Hot spots, sensitivity and uncertainty of one boundary of a footprint, each with a sentence from its figures."""

from warehouse.query import Row
from warehouse.reports.content import Bar, BarChart, Block, Paragraph, Table
from warehouse.reports.subject import Subject
from warehouse.reports.wording import (
    capital,
    change,
    closed_up,
    listing,
    percent,
    percent_in_words,
    result,
    sentences,
    unit_text,
)
from warehouse.words import Words

_LISTED = 8


def of_boundary(subject: Subject, table: str, boundary: str, order_by: str = "ALL") -> list[Row]:
    return [row for row in subject.rows_of(table, order_by) if row["boundary"] == boundary]


def symbol_of(subject: Subject, boundary: str) -> str:
    if subject.product_id is None:
        return subject.say("the footprint", "碳足迹")
    return "E₁" if boundary == "cradle_to_gate" else "E₂"


def _driver_name(subject: Subject, key: str) -> str:
    return subject.say("all materials", "全部原材料") if key == "materials" else subject.name_of(key)


def _main(found: list[Row], column: str, negligible: float) -> list[Row]:
    """The first of rows sorted by size: three at least, and no more that are negligible."""
    return found[:3] + [row for row in found[3:_LISTED] if abs(row[column] or 0) >= negligible]


def no_analysis(say: Words) -> list[Block]:
    return [Paragraph(say("There is no result to analyse.", "无核算结果，未作分析。"))]


def interval(row: Row, say: Words) -> str:
    """The simulated 95 % interval of a row of `uncertainty`."""
    return say(" to ", "～").join(result(row[end], say, 3) for end in ("simulated_low", "simulated_high"))


def interval_note(subject: Subject, boundary: str) -> str:
    """What stands under a headline figure; empty where there is no interval."""
    found = [row for row in of_boundary(subject, "uncertainty", boundary) if row["simulated_low"] is not None]
    return subject.say("95% interval ", "95% 区间 ") + interval(found[0], subject.say) if found else ""


def hot_spots(subject: Subject, boundary: str) -> list[Block]:
    say, symbol = subject.say, symbol_of(subject, boundary)
    found = of_boundary(subject, "hot_spots", boundary, "rank")
    found = [row for row in found if row["dimension"] == "material" and row["percent"] is not None]
    if not found:
        return no_analysis(say)
    named = _main([row for row in found if not row["is_rest"]], "percent", 0.01)
    parts = [(subject.name_of(row["name"] or "unmapped"), row["contribution"], row["percent"]) for row in named]
    top = listing((say("{} ({})", "{}（{}）").format(name, percent(share)) for name, _, share in parts[:3]), say)
    if rest := found[len(named) :]:
        others = say("{} others", "其余 {} 项").format(sum(row["members"] for row in rest))
        parts.append((others, sum(row["contribution"] for row in rest), sum(row["percent"] for row in rest)))
    bars = [Bar(capital(name), value, f"{result(value, say)} ({percent(share)})") for name, value, share in parts]
    unit = unit_text(found[0]["unit"])
    text = say(
        f"The largest contributions to {symbol}: {top}.", closed_up(f"对 {symbol} 贡献最大的依次为") + f"{top}。"
    )
    if boundary == "cradle_to_grave" and any(line["category"] == "recycling_credit" for line in subject.lines):
        text += say(
            " Each is summed over all stages, net of its recycling credit.", "各项均为各阶段之和，已扣除回收抵扣。"
        )
    return [
        Paragraph(text),
        BarChart(say(f"Hot spots of {symbol}, {unit}", closed_up(f"{symbol} 的排放热点（{unit}）")), bars),
    ]


def sensitivity(subject: Subject, boundary: str) -> list[Block]:
    say, symbol = subject.say, symbol_of(subject, boundary)
    found = of_boundary(subject, "sensitivity", boundary, "abs(coefficient) DESC, driver_kind DESC, driver")
    found = _main([row for row in found if row["coefficient"] is not None], "coefficient", 5e-4)
    if not found:
        return no_analysis(say)
    body = [
        (
            capital(_driver_name(subject, row["driver"])),
            result(row["footprint_after"], say),
            change(-10 * row["coefficient"]),
            result(row["coefficient"], say, 2) if abs(row["coefficient"]) >= 1e-4 else "≈0",
        )
        for row in found
    ]
    name, moved = _driver_name(subject, found[0]["driver"]), change(-10 * found[0]["coefficient"])
    text = say(
        f"{capital(symbol)} is most sensitive to {name}: 10% less changes it by {moved}.",
        closed_up(f"{symbol} 对{name}最敏感，其活动数据减少 10% 时，{symbol} 变化 {moved}。"),
    )
    headers = say("Driver|After 10% less\n{}|Change|Coefficient", "参数|减少 10% 后\n{}|变化率|敏感度系数")
    caption = say(f"Sensitivity of {symbol}: the largest drivers", closed_up(f"{symbol} 的敏感性分析（主要参数）"))
    return [Paragraph(text), Table(caption, headers.format(unit_text(found[0]["unit"])).split("|"), body, (1, 2, 3))]


def half_width(value: float | None, say: Words) -> str:
    return "–" if value is None else f"±{result(value, say, 2)}%"


def uncertainty(subject: Subject, boundary: str) -> list[Block]:
    say, symbol = subject.say, symbol_of(subject, boundary)
    found = of_boundary(subject, "uncertainty", boundary)
    if not found or found[0]["propagated_percent"] is None:
        return no_analysis(say)
    row = found[0]
    unit, spread = unit_text(row["unit"]), half_width(row["propagated_percent"], say)
    text = say(
        f"By error propagation, {symbol} is uncertain by {spread}. {row['draws']:,} Monte Carlo draws (seed "
        f"{row['seed']}) give a 95% interval of {interval(row, say)} {unit}.",
        f"按误差传递法，{symbol} 的不确定度为 {spread}；蒙特卡洛模拟 {row['draws']:,} 次（随机数种子 "
        f"{row['seed']}）得到的 95% 区间为 {interval(row, say)} {unit}。",
    )
    if (row["derived_percent"] or 0) >= 0.1:
        share = percent_in_words(row["derived_percent"], say)
        derived = say(
            f"Of the variance, {share} comes from sources whose quality the company has not assessed, so that it was "
            "derived from the factor's tier, fit and age.",
            f"总方差的 {share} 来自企业未作数据质量评价的排放源，其不确定度系按因子等级、代表性和年份推定。",
        )
        text = sentences(say, text, derived)
    sources = of_boundary(subject, "uncertainty_sources", boundary, "variance_percent DESC, source")
    body = [
        (
            capital(_driver_name(subject, source["source"])),
            *(half_width(source[f"{part}_percent"], say) for part in ("activity", "factor", "uncertainty")),
            percent(source["variance_percent"]),
            say("derived", "推定") if source["derived"] else say("stated", "企业填报"),
        )
        for source in _main(sources, "variance_percent", 1)
    ]
    headers = say(
        "Source|Activity|Factor|Combined|Share of variance|Basis", "排放源|活动数据|排放因子|合成|方差贡献率|依据"
    )
    caption = say(f"Main sources of uncertainty in {symbol}", closed_up(f"{symbol} 不确定度的主要来源"))
    return [Paragraph(closed_up(text)), Table(caption, headers.split("|"), body, (1, 2, 3, 4))]
