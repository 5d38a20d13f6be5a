"""What a declaration must hold (clause 9.1), and what a verifier will ask for (clause 9.5)."""

from collections.abc import Mapping

from warehouse.power_words import POWER_STAGES
from warehouse.reports.content import Block, Facts, Missing, Notice, Paragraph, Table, given
from warehouse.reports.power.description import fuel_mix, standard
from warehouse.reports.power.method import gaps, verdict
from warehouse.reports.power.plant_year import UNIT, PlantYear
from warehouse.reports.sections.company import company_name
from warehouse.reports.wording import listing, percent, result
from warehouse.words import Words


def certified_by_a_body(say: Words) -> str:
    return say("Certification is done by an approved body (clause 9.2.4).", "认证须由获准的认证机构实施（9.2.4）。")


def _resources(year: PlantYear) -> str:
    say, footprint = year.say, year.footprint
    if footprint["status"] != "complete" or footprint["fuel_gj"] is None:
        return result(None, say)
    per_kwh = footprint["electricity_share"] / footprint["delivered_mwh"]
    text = say("fuel {} MJ/kWh", "燃料 {} MJ/kWh").format(result(footprint["fuel_gj"] * per_kwh, say))
    water = [
        flow for flow in year.flows if (flow["kind"], flow["family"], flow["amount_unit"]) == ("material", "water", "t")
    ]
    if water:
        water_t = sum(flow["amount"] / flow["service_years"] for flow in water)
        text += say("; water {} kg/kWh", "；水 {} kg/kWh").format(result(water_t * per_kwh, say, 3))
    return text


def content(year: PlantYear, operator: Mapping[str, str]) -> list[Block]:
    say = year.say
    none = say("None declared", "未声明")
    omitted = [*gaps(year), *(row["description"] for row in year.omissions)]
    origins = [
        say("{} ({})", "{}（{}）").format(year.item_name(flow), flow["origin"]) for flow in year.flows if flow["origin"]
    ]
    footprint = year.footprint["kgco2e_per_kwh"]
    facts = [
        (say("Company", "企业信息"), company_name(operator, say)),
        (say("Product", "产品信息"), say("1 kWh delivered by {}", "{}的 1 kWh 上网电量").format(year.name)),
        (say("Content: fuels by energy", "内容声明：燃料构成"), fuel_mix(year)),
        (
            say("Hazardous substances in use", "内容声明：有毒有害物质"),
            year.names([f for f in year.flows if f["hazardous"]]) or none,
        ),
        (
            say("Climate change", "环境影响：全球变暖潜势"),
            f"{result(footprint, say)} {UNIT}" if footprint else result(footprint, say),
        ),
        (say("Use of resources", "资源使用情况"), _resources(year)),
        (
            say("Certification", "认证信息"),
            Missing(say("Not certified; for the certifying body to fill in", "尚未认证，由认证机构填写")),
        ),
        (say("Validity", "有效期限"), year.validity),
        (say("Other environmental information", "其他环境信息"), given(year.plant["environmental_information"], say)),
        (
            say("Use, maintenance and recycling", "使用、维修和回收"),
            say(
                "Electricity is consumed as it is delivered; it needs no upkeep and leaves nothing to recycle.",
                "电力即发即用，不涉及产品的维修和回收。",
            ),
        ),
        (say("Omitted from the life cycle", "生命周期中忽略的内容"), listing(omitted, say, 30) or none),
        (
            say("Where the materials come from", "所用材料的获得途径"),
            given(say("; ", "；").join(dict.fromkeys(origins)), say),
        ),
        (
            say("Comparability", "可比性说明"),
            say(
                "Declarations from different programmes may not be comparable.",
                "不同体系得到的环境产品声明可能不具备可比性。",
            ),
        ),
    ]
    notice = say(
        "This is material for a declaration, not a declaration. {} A declaration may hold no rating or comparison "
        "(clause 9.2.3), so leave the national factor out of it.",
        "以下内容仅供编写环境产品声明之用，本身不是声明。{}声明中不应包括评级或比较（9.2.3），因此不应写入与全国因子的对照。",
    )
    return [
        Notice(notice.format(certified_by_a_body(say))),
        Facts(facts, say("Content of clause 9.1", "条款 9.1 要求的信息")),
    ]


def checklist(year: PlantYear) -> list[Block]:
    say, footprint = year.say, year.footprint
    (balance,) = year.table("power_balances")
    by_body = Missing(say("To agree with the body", "待与核查机构商定"))
    stages = listing((f"{say.stage(stage)} {percent(footprint[f'{stage}_percent'])}" for stage in POWER_STAGES), say)
    judged = {row["within_rules"] for row in year.omissions}
    cut_off = verdict(False if False in judged else None if None in judged else True, say)
    checks = say("Mass balance: {}. Energy use: {}. Cut-off: {}.", "物料平衡：{}；能量平衡：{}；取舍准则：{}。").format(
        verdict(balance["mass_balanced"], say),
        verdict(balance["energy_steady"], say),
        cut_off if judged else say("none declared", "未声明取舍项"),
    )
    body = [
        ("a 1, b 1", say("The verification programme", "产品碳足迹核查方案"), by_body),
        (
            "a 2",
            say("Whether the product category rules fit the programme", "产品种类规则是否符合方案"),
            say("Calculated to {}. The body confirms the rules.", "核算依据为 {}，产品种类规则由核查机构确认。").format(
                standard(say)
            ),
        ),
        (
            "a 3",
            say("The study's complexity and its allocation", "研究的复杂程度及分配方法的适宜性"),
            say(
                "Basis: {}. See Allocation, and bring the heat and sales records.",
                "分配基准：{}。见“分配”一节，并备齐供热和销售记录。",
            ).format(say.term(footprint["basis"])),
        ),
        ("a 4", say("Agreed procedures where evidence is lacking", "证据不足时的商定程序"), by_body),
        (
            "b 2–4",
            say("The sites, their number and their contribution", "地理位置、数量及各地点的贡献"),
            say("One site: {}, {}.", "一处：{}，{}。").format(year.name, year.plant["region"]),
        ),
        (
            "b 5",
            say("Kinds of data", "数据类型"),
            say(
                "Primary data: {}. Bring weighbridge and meter records, coal analyses, and settlement statements.",
                "初级数据占 {}。请备齐过磅和计量记录、煤质化验单及电量结算单。",
            ).format(percent(footprint["primary_data_percent"])),
        ),
        ("b 6", say("Data quality", "数据质量"), checks),
        ("b 7", say("Each stage's contribution", "各阶段的贡献"), stages),
        (
            "b 8",
            say("The choice of emission factors", "排放因子的选择"),
            say(
                "Annex A gives each source and reason. Bring the suppliers' reports.",
                "来源及选用理由见附录 A。请备齐供应商报告原件。",
            ),
        ),
    ]
    if year.has("captured_co2"):
        evidence = Missing(say("Bring the metering and the proof of storage", "请备齐捕集计量记录及封存证明"))
        body.append(("8.9", say("Carbon storage", "碳存储"), evidence))
    text = say(
        "A verifier plans its work from these points of clause 9.5.",
        "核查机构依据 9.5 的下列内容进行策略分析并制定核查计划。",
    )
    headers = year.headers("Clause|Asked for|Where it stands", "条款|核查内容|现状")
    return [Paragraph(text), Table(say("Checklist", "核查准备清单"), headers, body)]
