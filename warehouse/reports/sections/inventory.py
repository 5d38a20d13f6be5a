"""The inventory: activity × factor for each item, and the source of each factor."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from warehouse.citations import factor_source
from warehouse.query import Row
from warehouse.reports.content import Block, Group, Missing, Table, Total
from warehouse.reports.subject import Subject
from warehouse.reports.wording import capital, listing, result, total, unit_text
from warehouse.words import Words, short_figure


def grouped(lines: Iterable[Row], key: Callable[[Row], Hashable]) -> list[list[Row]]:
    """Lines that agree in `key`, the largest emissions first."""
    groups: dict[Hashable, list[Row]] = {}
    for line in lines:
        groups.setdefault(key(line), []).append(line)
    return sorted(groups.values(), key=lambda group: -abs(sum(line["tco2e"] or 0 for line in group)))


def emitted_tco2e(lines: Iterable[Row]) -> float | None:
    """Amount × factor, whether or not it counts in the total."""
    return total(
        None
        if None in (line["amount"], line["factor_tco2e_per_unit"])
        else line["amount"] * line["factor_tco2e_per_unit"]
        for line in lines
    )


def term_name(line: Row, say: Words) -> str:
    """The line's substance, as it reads inside a sentence."""
    return say.term(say(line["name_en"], line["name_zh"]))


def substance_name(line: Row, say: Words) -> str:
    return capital(term_name(line, say))


def source_name(line: Row, say: Words) -> str:
    """The substance, with how it emits and which gas where those are not plain."""
    plain = ("material", "transport", "electricity", "heat", "shielding_gas", "air_pollutant")
    details = [] if line["category"] in plain else [say.term(line["category"])]
    if line["gas"] not in (None, "co2e", line["substance"]) and line["category"] != "shielding_gas":
        details.append(unit_text(line["gas"].upper()))
    return substance_name(line, say) + (say(" ({})", "（{}）").format(say(", ", "，").join(details)) if details else "")


def _standing(line: Row, say: Words) -> str:
    """The full reason, which differs from item to item, is in `line_factors`."""
    if line["category"] == "air_pollutant":
        return say("Listed, and counted as no emission", "仅列入清单，不计入碳足迹")
    if line["fit_class"] is None:
        return capital(say(line["reason"], line["reason_zh"]) or "–")
    origin = say("Company's own", "企业自有因子") if line["factor_origin"] == "own" else say("Published", "公开因子")
    fits = {
        1: say("of the plant's province or country", "属本省或本国"),
        2: say("of another region or technology", "属其他区域或技术水平"),
        3: say("with no region or technology stated", "未注明区域和技术"),
    }
    return origin + say(", ", "，") + fits[line["fit_class"]]


def _proxy_name(line: Row, subject: Subject) -> str:
    say = subject.say
    borrowed = say(" (as {})", "（按{}计）").format(subject.name_of(line["stand_in"])) if line["stand_in"] else ""
    return term_name(line, say) + borrowed


def _reasons(lines: list[Row], subject: Subject) -> str:
    say = subject.say
    reasons = list(dict.fromkeys(_standing(line, say) for line in lines))
    if proxies := [
        _proxy_name(line, subject) for line in lines if line["proxy"] and line["factor_origin"] != "materials"
    ]:
        reasons.append(say("Proxy for: ", "替代用于：") + listing(proxies, say, 6))
    return "\n".join(reasons)


def _tier(line: Row, say: Words) -> str:
    if line["factor_tier"] is None or line["category"] in ("green_power", "air_pollutant"):
        return "–"
    tier = say("primary", "初级") if line["factor_tier"] == "primary" else say("secondary", "次级")
    return tier + "*" * bool(line["proxy"])


def _item_row(group: list[Row], reference: str, per_unit: float, scale: float, say: Words) -> Sequence[str]:
    line = group[0]
    name = source_name(line, say)
    if line["item_name"] or line["item_id"] not in (None, line["name_en"], line["substance"]):
        name += "\n" + " ".join(filter(None, (line["item_id"], line["item_name"])))
    if line["factor_origin"] == "product":
        name += "\n" + say("Heat output × measured intensity", "产热量 × 实测排放强度")
    amount, factor = total(part["amount"] for part in group), line["factor_tco2e_per_unit"]
    emitted = emitted_tco2e(group)
    shown = result(None if emitted is None else emitted * scale, say)
    return (
        name,
        result(None if amount is None else amount * per_unit, say),
        unit_text(line["amount_unit"]),
        result(None, say) if factor is None else short_figure(1000 * factor, 5).replace("-", "−"),
        shown if line["counted_as"] == "total" or emitted is None else f"({shown})",
        _tier(line, say),
        reference,
    )


def _sources(cited: Mapping[str, list[Row]], subject: Subject) -> Table:
    say = subject.say
    body = [
        (
            f"[{number}]",
            citation,
            listing(sorted(str(line["factor_year"]) for line in lines if line["factor_year"]), say) or "–",
            _reasons(lines, subject),
        )
        for number, (citation, lines) in enumerate(cited.items(), 1)
    ]
    headers = say("No.|Source|Year|Remarks", "编号|来源|年份|说明").split("|")
    return Table(say("Sources of the emission factors", "排放因子来源"), headers, body)


def inventory(subject: Subject, stages: Mapping[str, str], per_unit: float, scale: float, unit: str) -> list[Block]:
    """`stages` gives each stage's title, in order. Amounts are multiplied by `per_unit`, and tCO2e by `scale` to
    give `unit`: for a boiler both are 1 / units.
    """
    say = subject.say
    cited: dict[str, list[Row]] = {}
    body: list[Sequence[str] | Group | Total] = []
    keys = ("category", "item_id", "substance", "gas", "amount_unit", "counted_as", "factor_source", "factor_tier")
    for stage, title in stages.items():
        lines = [line for line in subject.lines if line["stage"] == stage]
        if not lines:
            continue
        body.append(Group(title))
        for group in grouped(lines, lambda line: (line["factor_tco2e_per_unit"], *(line[key] for key in keys))):
            reference: str = Missing("–")
            if group[0]["factor_source"]:
                citation = factor_source(group[0], say)
                cited.setdefault(citation, []).extend(group)
                reference = f"[{list(cited).index(citation) + 1}]"
            body.append(_item_row(group, reference, per_unit, scale, say))
        summed = total(line["tco2e"] for line in lines)
        shown = result(None if summed is None else summed * scale, say)
        body.append(Total((say("Subtotal", "小计"), "", "", "", shown, "", "")))
    headers = say(
        "Item|Activity|Unit|Factor\nkgCO₂e/unit|Emissions\n{}|Factor tier|Source",
        "项目|活动数据|单位|排放因子\nkgCO₂e/单位|排放量\n{}|因子等级|来源",
    ).format(unit_text(unit))
    note = say(
        "* A proxy: it stands in for a factor that is not to hand. Emissions in brackets are stated apart, in no "
        "total.",
        "* 替代因子，即暂无适用因子而借用的相近因子。括号内的排放量单独列示，不计入总量。",
    )
    return [Table(say("Inventory", "碳足迹清单"), headers.split("|"), body, (1, 3, 4), note), _sources(cited, subject)]
