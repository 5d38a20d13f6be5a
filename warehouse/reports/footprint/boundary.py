"""Items e) and f): the stages, the boundary, the cut-off and what is excluded."""

from collections.abc import Iterator

from warehouse.query import Row
from warehouse.reports.content import Block, BoundaryDiagram, Heading, Missing, Paragraph, Span, StageBox, Table
from warehouse.reports.footprint.boiler import STAGES, Boiler, no_record
from warehouse.reports.sections.interpretation import symbol_of
from warehouse.reports.sections.inventory import grouped, term_name
from warehouse.reports.wording import capital, listing, percent, result, sentences

_STAGE_SCOPE = {
    "materials": ("Extraction, refining and making of the materials", "资源开采、加工提纯和材料的生产制造"),
    "production": (
        "Making the boiler and its auxiliaries: cutting, forming, surface treatment, welding, heat treatment, "
        "testing, packing, transport and installation",
        "锅炉本体及辅机的制造，包括切割、成形、表面处理、焊接、热处理、检验与试验、包装、运输、安装等",
    ),
    "use": (
        "Operating, maintaining and modifying the boiler and its auxiliaries",
        "锅炉本体及辅机的使用、维修保养和改造",
    ),
    "end_of_life": ("Dismantling, transport, disposal and recycling", "报废后的拆解、运输、处置和回收"),
}


def _largest_first(boiler: Boiler, stage: str, column: str) -> list[Row]:
    counted = boiler.lines_where(stage=stage, counted_as="total")
    return [group[0] for group in grouped(counted, lambda line: line[column])]


def _contents(boiler: Boiler, stage: str) -> list[str]:
    """What the stage counts: substances for materials, else kinds of source."""
    if stage == "materials":
        return [term_name(line, boiler.say) for line in _largest_first(boiler, stage, "substance")]
    lines = _largest_first(boiler, stage, "category")
    apart = dict.fromkeys(line["category"] for line in boiler.lines_where(stage=stage) if line["counted_as"] != "total")
    say, names = boiler.say, {"combustion": boiler.say("biomass combustion", "生物质燃烧")}
    return [say.term(line["category"]) for line in lines if line["category"] != "green_power"] + [
        names.get(category, say.term(category)) + say(" (stated apart)", "（单独列示）") for category in apart
    ]


def stages(boiler: Boiler) -> list[Block]:
    say = boiler.say
    body = [
        (
            say.term(stage),
            say(*_STAGE_SCOPE[stage]),
            capital(listing(_contents(boiler, stage), say, 6 if stage == "materials" else 12))
            if boiler.includes(stage)
            else boiler.stage_result(stage),
        )
        for stage in STAGES
    ]
    headers = say("Stage|Scope in clause 4.2|Counted in this report", "阶段|标准 4.2 规定的范围|本报告计入的内容")
    return [Table(say("The four stages", "生命周期各阶段"), headers.split("|"), body)]


def _diagram(boiler: Boiler) -> BoundaryDiagram:
    say = boiler.say
    boxes = []
    for stage in STAGES:
        items = list(map(capital, _contents(boiler, stage))) if boiler.includes(stage) else [no_record(say)]
        if stage == "materials" and len(items) > 5:
            items = [*items[:4], say("and {} more", "其余 {} 种").format(len(items) - 4)]
        shown = boiler.stage_result(stage)
        text = shown if isinstance(shown, Missing) else f"{shown} tCO₂e"
        boxes.append(StageBox(say.term(stage), items, text, boiler.includes(stage)))
    spans = [
        Span(say("Boundary 1: cradle to gate (E₁)", "边界 1：“摇篮”到“大门”（E₁）"), 0, 1),
        Span(say("Boundary 2: cradle to grave (E₂)", "边界 2：“摇篮”到“坟墓”（E₂）"), 0, 3),
    ]
    return BoundaryDiagram(
        say("System boundary, with the emissions of one boiler", "系统边界及单台锅炉各阶段排放量"), boxes, spans
    )


def _cut_off(boiler: Boiler) -> list[Block]:
    say = boiler.say
    rule = say(
        "Clause 6.3 lets a material or energy flow be left out if its estimate is at most 1% of its stage, and all "
        "such flows together at most 5%. No recorded flow is dropped, however small. ",
        "按标准 6.3，某材料或能源的排放估测值不超过所在阶段的 1% 时可以删减，删减项合计不得超过该阶段的 5%。"
        "凡有记录的数据，不论大小均已计入。",
    )
    if not boiler.omissions:
        return [Paragraph(rule + say("The company has declared no omission.", "企业未申报删减项。"))]
    verdicts = {True: say("Yes", "是"), False: Missing(say("No", "否")), None: Missing(say("Unknown", "无法判定"))}
    body = [
        (
            say.term(row["stage"]),
            row["description"],
            row["reason"],
            result(row["estimate_tco2e"], say, 2),
            *("–" if row[key] is None else f"{row[key]:.2f}%" for key in ("percent", "together_percent")),
            verdicts[row["within_rules"]],
        )
        for row in boiler.omissions
    ]
    headers = say(
        "Stage|Left out|Reason|Estimate\ntCO₂e|Of its stage|All in stage|Within limits",
        "阶段|删减项|理由|估测值\ntCO₂e|单项占比|合计占比|是否满足",
    )
    note = sentences(
        say,
        *(
            say("Counting them would raise {} by {}.", "如计入上述删减项，{} 将增加 {}。").format(
                symbol_of(boiler, row["boundary"]), percent(row["change_percent"])
            )
            for row in boiler.rows_of("omission_effects", "boundary")
            if row["boundary"] in boiler.boundaries and row["change_percent"]
        ),
    )
    caption = say("Declared omissions, for one boiler", "企业申报的删减项（单台）")
    return [Paragraph(rule.strip()), Table(caption, headers.split("|"), body, (3, 4, 5), note)]


def production_gaps(boiler: Boiler) -> list[str]:
    """Parts of the production stage of which there is no line."""
    say = boiler.say
    parts = {
        say("electricity", "电力"): boiler.lines_where(stage="production", category="electricity"),
        say("shielding gas", "焊接保护气"): boiler.lines_where(category="shielding_gas"),
        say("transport", "运输"): boiler.lines_where(stage="production", category="transport"),
        say("installation", "安装"): boiler.lines_where(ledger_stage="installation"),
    }
    return [name for name, lines in parts.items() if not lines]


def carbon_dioxide_only(boiler: Boiler) -> list[str]:
    """Sources whose factors are by gas, and lack CH4 or N2O."""
    by_gas = [
        line for line in boiler.lines if line["gas"] in ("co2", "ch4", "n2o") and line["factor_origin"] != "standard"
    ]
    return [
        term_name(group[0], boiler.say)
        + (boiler.say(" combustion", "燃烧") if group[0]["category"] == "combustion" else "")
        for group in grouped(by_gas, lambda line: (line["substance"], line["category"]))
        if not {"ch4", "n2o"} <= {line["gas"] for line in group}
    ]


def _exclusions(boiler: Boiler) -> Iterator[tuple[str, str]]:
    say, product = boiler.say, boiler.product
    unrecorded = say("No record was provided, and it is not estimated.", "未提供记录，未作估算。")
    for stage in STAGES:
        if stage == "use" and product["use_lacks"]:
            yield (
                say.term(stage),
                say("The product's data lacks: {}.", "产品数据缺少：{}。").format(product["use_lacks"]),
            )
        elif not boiler.includes(stage):
            yield say.term(stage), unrecorded
    if gaps := production_gaps(boiler):
        yield say("In production: ", "生产阶段的") + listing(gaps, say), unrecorded
    if boiler.includes("use") and not boiler.lines_where(ledger_stage="use"):
        yield say("Maintenance, spares and modification", "维修保养、备件和改造"), unrecorded
    if boiler.includes("use") and product["auxiliary_kw"] is None and not product["by_total_intensity"]:
        yield (
            say("Auxiliary power in use", "使用阶段辅机用电"),
            say("The product's data gives no auxiliary power.", "产品数据未提供辅机功率。"),
        )
    if sources := carbon_dioxide_only(boiler):
        yield (
            say("CH₄ or N₂O of: ", "以下排放源的 CH₄ 或 N₂O：") + listing(sources, say),
            say(
                "Their factors do not cover these gases; formula 6 is for CO₂ alone.",
                "所用因子未涵盖该气体；公式（6）仅计算 CO₂。",
            ),
        )
    yield (
        say("Buildings and machinery of the plant; staff travel", "厂房和生产设备的建造、员工通勤"),
        say("Not among the processes of clause 4.2.", "不属于标准 4.2 所列过程。"),
    )


def boundary(boiler: Boiler) -> list[Block]:
    say = boiler.say
    headers = say("Excluded|Reason", "排除项|排除理由").split("|")
    return [
        Heading(say("System boundary", "系统边界"), 2),
        _diagram(boiler),
        Heading(say("Cut-off", "取舍准则"), 2),
        *_cut_off(boiler),
        Heading(say("Exclusions", "排除项及其理由"), 2),
        Table(say("What the results do not include", "未计入核算结果的内容"), headers, list(_exclusions(boiler))),
    ]
