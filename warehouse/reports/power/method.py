"""Clause 8.7 e, 1 to 7: boundary, data, cut-off, quality and calculation."""

from warehouse.power_words import POWER_STAGES
from warehouse.query import Row
from warehouse.reports.content import Block, BoundaryDiagram, Bullets, Missing, Paragraph, Span, StageBox, Table
from warehouse.reports.power.plant_year import UNIT, PlantYear
from warehouse.reports.sections.findings import findings
from warehouse.reports.sections.inventory import grouped
from warehouse.reports.wording import capital, change, percent, percent_of, result, sentences, total
from warehouse.words import Words


def verdict(passed: bool | None, say: Words) -> str:
    if passed is None:
        return Missing(say("Not assessed", "未评价"))
    return say("Met", "满足") if passed else Missing(say("Not met", "不满足"))


def _stage_box(year: PlantYear, stage: str) -> StageBox:
    say = year.say
    lines = [line for line in year.lines if line["stage"] == stage and line["category"] != "air_pollutant"]
    if not lines:
        return StageBox(say.stage(stage), [say("No data", "无数据")], included=False)
    key = "substance" if stage == "transport" else "category"
    names = [capital(year.name_of(group[0][key] or "unmapped")) for group in grouped(lines, lambda line: line[key])]
    return StageBox(say.stage(stage), names[:5], f"{result(year.footprint[f'{stage}_kgco2e_per_kwh'], say)} {UNIT}")


def gaps(year: PlantYear) -> list[str]:
    """What clauses 5.2 to 5.5 put inside the boundary and the data do not show."""
    say = year.say
    missing = [say.stage(stage) for stage in POWER_STAGES if not any(line["stage"] == stage for line in year.lines)]
    if not any(flow["service_years"] > 1 for flow in year.flows):
        missing.append(say("Construction and equipment", "建筑材料和机器设备"))
    return missing


def boundary(year: PlantYear) -> list[Block]:
    say = year.say
    text = say(
        "The functional unit is 1 kWh delivered to the grid (clause 4.3). The boundary is cradle to gate: from the "
        "extraction of resources to the point where power enters the grid, so the plant's own use and its connection "
        "losses are inside it (clauses 5.1 to 5.5).",
        "功能单位为 1 kWh 上网电量（4.3）。系统边界为“摇篮到大门”，即从资源开采到电力进入电网，"
        "厂用电和并网损耗均包含在内（5.1 至 5.5）。",
    )
    if missing := gaps(year):
        text = sentences(
            say,
            text,
            say("No data were given for: {}.", "以下环节未提供数据：{}。").format(say(", ", "、").join(missing)),
        )
    boxes = [_stage_box(year, stage) for stage in POWER_STAGES]
    span = Span(say("Cradle to gate", "摇篮到大门"), 0, len(boxes) - 1)
    return [Paragraph(text), BoundaryDiagram(say("System boundary", "系统边界"), boxes, [span])]


def data(year: PlantYear) -> list[Block]:
    say = year.say
    text = say(
        "Activity data are the plant's own ledger, transport and generation records; Annex B lists them. Each line "
        "takes a supplier's report if one is valid, else the company's own factor, else a published one, chosen by "
        "region, technology and year. Annex A gives every factor with its source.",
        "活动数据（实景数据）取自电厂的台账、运输和发电记录，见附录 B。排放因子（背景数据）依次优先采用"
        "有效的供应商报告、企业自有因子和公开因子，并按地区、工艺和年份选取。各因子及其来源见附录 A。",
    )
    classes = (
        say("Direct emissions and primary supplier reports", "直接排放及供应商初级数据"),
        say("Secondary factors", "次级因子"),
        say("Proxies", "替代因子"),
    )
    lines = [line for line in year.lines if line["category"] != "captured_co2"]
    whole = total(line["tco2e"] for line in lines)
    body = []
    for position, label in enumerate(classes):
        part = [line for line in lines if (0 if line["primary_data"] else 2 if line["proxy"] else 1) == position]
        body.append((label, percent_of(total(line["tco2e"] for line in part), whole)))
    headers = year.headers("Kind of data|Share of emissions", "数据类型|排放占比")
    note = say("Before any capture is deducted.", "按扣除捕集量之前的排放计。") if year.has("captured_co2") else ""
    return [Paragraph(text), Table(say("Kinds of data", "数据类型"), headers, body, (1,), note)]


def _omission_row(row: Row, year: PlantYear) -> tuple[str, ...]:
    say = year.say
    judged = verdict(row["within_rules"], say)
    if row["broken_rule"]:
        judged = Missing(say("Breaks 6.2.4 {}", "违反 6.2.4 {}").format(row["broken_rule"]))
    estimate = result(row["estimate_tco2e"], say, 3)
    shares = (percent(row["percent"]), percent(row["mass_percent"]))
    return (row["description"], say.stage(row["stage"]), estimate, *shares, row["reason"], judged)


def cut_off(year: PlantYear) -> list[Block]:
    say = year.say
    rules = say(
        "Clause 6.2.4 asks for all energy, raw materials and emissions. It lets a study omit an auxiliary under 0.1% "
        "of the raw materials by mass, a general solid waste under 1% of all solid waste, roads, buildings and staff "
        "facilities, and a process under 1% of the life cycle, up to 5% in all. Nothing toxic or hazardous may be "
        "omitted. No data in hand were dropped.",
        "按 6.2.4，能源、原料的所有输入及各种排放均应列出。可忽略的有：质量小于原料总消耗 0.1% 的辅助材料，"
        "小于固体废物总量 1% 的一般性固体废物，道路、厂房等基础设施及生活设施，以及低于生命周期碳排放 1% "
        "且累计不超过 5% 的单元过程。有毒有害物质不得舍去。已取得的数据均已计入。",
    )
    if not year.omissions:
        return [Paragraph(sentences(say, rules, say("The company declared no omission.", "企业未声明取舍项。")))]
    headers = year.headers(
        "Omitted|Stage|Estimate\ntCO₂e|Of the\nlife cycle|By mass|Reason|Rules",
        "取舍项|阶段|估算量\ntCO₂e|排放占比|质量占比|理由|判定",
    )
    note = say("Together, without infrastructure: {}.", "取舍项合计（不含基础设施）：{}。")
    body = [_omission_row(row, year) for row in year.omissions]
    together = note.format(percent(year.omissions[0]["together_percent"]))
    return [Paragraph(rules), Table(say("Declared omissions", "取舍项"), headers, body, (2, 3, 4), together)]


def quality(year: PlantYear) -> list[Block]:
    say = year.say
    (balance,) = year.table("power_balances")
    mass = say("A solid fuel has no ash content, or there is no fuel.", "缺少固体燃料的灰分或燃料记录。")
    if balance["mass_balanced"] is not None:
        parts = ("input_t", "flue_gas_t", "by_products_t", "waste_t")
        mass = say(
            "In: {} t. Out: {} t as gas, {} t of by-products, {} t of waste. Loss: {}.",
            "投入 {} t；随烟气排出 {} t，副产品 {} t，固体废物 {} t；损耗 {}。",
        ).format(*(f"{balance[part]:,.0f}" for part in parts), percent(balance["mass_loss_percent"]))
    energy = say("{} MJ/kWh; no earlier year to compare.", "{} MJ/kWh；无历史数据可比。")
    if balance["energy_steady"] is not None:
        energy = say("{} MJ/kWh against {} in earlier years: {}.", "{} MJ/kWh，往年平均 {}，变化 {}。")
    figures = (result(balance["mj_per_kwh"], say), result(balance["earlier_mj_per_kwh"], say))
    body = [
        (
            say("Mass balance (6.2.5 a, 6.3 b)", "物料平衡（6.2.5 a、6.3 b）"),
            mass,
            "±5%",
            verdict(balance["mass_balanced"], say),
        ),
        (
            say("Energy use (6.2.5 b)", "能量平衡（6.2.5 b）"),
            energy.format(*figures, change(balance["energy_change_percent"])) if balance["mj_per_kwh"] else "–",
            "±10%",
            verdict(balance["energy_steady"], say),
        ),
    ]
    note = say(
        "Air, water, construction and equipment are outside the mass balance; gypsum binds oxygen and water, so a "
        "small gain is usual. The standard sets no limit for energy use; 10% is Boilerprint's.",
        "物料平衡不含空气、水、建材和设备；石膏会结合氧和水，产出略大于投入属正常现象。"
        "标准未规定能耗变化的限值，10% 为 Boilerprint 采用的提示阈值。",
    )
    headers = year.headers("Check|Finding|Limit|Result", "核查项|情况|限值|判定")
    return [Table(say("Checks of the data", "数据的核查与审定"), headers, body, (2,), note), *findings(year)]


def calculation(year: PlantYear) -> list[Block]:
    say = year.say
    steps = [
        say(
            "Supply (formula 2): amount × factor. Construction and equipment count 1/n in each of n years of service.",
            "原辅料获取（公式 2）：消耗量 × 排放因子。建材和设备按使用年限 n，每年计入 1/n。",
        ),
        say(
            "Mine methane (clause 5.2 b): what mining frees, less what is used or flared, plus what escapes "
            "afterwards. The CO₂ of flaring counts.",
            "煤矿甲烷（5.2 b）：开采涌出量扣除回收利用和销毁量，加上矿后排放；销毁产生的 CO₂ 计入。",
        )
        if year.has("mine_methane")
        else say(
            "No mine is described, so mine methane (clause 5.2 b) counts only as far as the coal's supply factor or "
            "the ledger holds it.",
            "未提供矿井数据，煤矿甲烷（5.2 b）仅在煤炭供应因子或台账已包含的范围内计入。",
        ),
        say("Transport (formula 3): mass × distance × factor.", "运输（公式 3）：质量 × 运输距离 × 排放因子。"),
        say(
            "Operation (formula 4): fuel × net calorific value, measured where given, × carbon content × oxidation × "
            "44/12, with CH₄ and N₂O per TJ. Purchased energy and released gases are added.",
            "运行发电（公式 4）：燃料量 × 低位发热量（有实测值时采用实测值）× 单位热值含碳量 × 碳氧化率 × 44/12，"
            "CH₄ 和 N₂O 按每 TJ 排放因子计；另计外购能源和温室气体逸散。",
        ),
        say(
            "Waste treatment (clause 5.5): waste × factor, and the CO₂ of flue-gas cleaning. CO₂ captured and stored "
            "is a negative line of its own.",
            "废物处置（5.5）：废物量 × 排放因子，加上烟气净化的过程排放。捕集封存的 CO₂ 以负值单独列示。",
        ),
        say(
            "Each gas is summed per kWh (formula 1) and weighted by the GWP100 of clause 8.4 (formula 5).",
            "各温室气体按每 kWh 累计（公式 1），再乘以 8.4 给出的 GWP100（公式 5）。",
        ),
    ]
    return [Bullets(steps)]
