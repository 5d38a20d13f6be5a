"""Clause 8.7 a to d and f: the company, the product, validity, traceability and further information."""

from collections.abc import Mapping

from warehouse.reports.content import Block, Facts, Paragraph, Table, Total, given
from warehouse.reports.power.plant_year import PlantYear
from warehouse.reports.sections.company import company_details
from warehouse.reports.sections.release import release_stamp
from warehouse.reports.wording import listing, result, total
from warehouse.words import Words, short_figure


def standard(say: Words) -> str:
    return say(
        "T/CIECCPA, carbon footprint accounting and certification of coal-fired electricity (consultation draft)",
        "T/CIECCPA《温室气体 产品碳足迹核算方法及认证技术规范 燃煤电力》（征求意见稿）",
    )


def company(year: PlantYear, operator: Mapping[str, str]) -> list[Block]:
    say, plant = year.say, year.plant
    site = [
        (say("Plant", "电厂"), year.name),
        (say("Region", "所在地区"), plant["region"]),
        (say("Installed capacity", "装机容量"), given(plant["capacity_mw"], say, "MW")),
        (say("Process", "生产过程"), given(plant["description"], say)),
    ]
    return [company_details(operator, say, manufacturer=False), Facts(site, say("The site", "电厂概况"))]


def _units(year: PlantYear) -> Table:
    say, whole = year.say, year.footprint
    units = year.table(
        """(SELECT plant_id, period, unit_id, sum(amount) FILTER (output = 'electricity') AS delivered_mwh,
            coalesce(sum(amount) FILTER (output = 'heat'), 0) AS heat_sold_gj
        FROM power_outputs WHERE output <> 'by_product' GROUP BY ALL)"""
    )
    body = [
        (
            row["unit_id"] or say("Not stated", "未区分机组"),
            short_figure(row["delivered_mwh"]),
            short_figure(row["heat_sold_gj"]),
        )
        for row in units
        if units[0]["unit_id"] is not None
    ]
    site = Total((say("The site", "全厂"), short_figure(whole["delivered_mwh"]), short_figure(whole["heat_sold_gj"])))
    note = say(
        "Units and fuels of one site are weighted by their output. Other sites are assessed apart (clause 4.1).",
        "同一产地的各机组、各燃料按产量加权平均；不同产地分别核算（4.1）。",
    )
    headers = year.headers("Unit|Power delivered\nMWh|Heat sold\nGJ", "机组|上网电量\nMWh|供热量\nGJ")
    return Table(say("Output of the period", "核算期产量"), headers, [*body, site], (1, 2), note)


def fuel_mix(year: PlantYear) -> str:
    energy: dict[str, float] = {}
    for flow in year.flows:
        if flow["kind"] == "fuel" and flow["energy_gj"]:
            name = year.item_name(flow)
            energy[name] = energy.get(name, 0) + flow["energy_gj"] / flow["service_years"]
    whole = sum(energy.values())
    shares = sorted(energy.items(), key=lambda part: -part[1]) if whole > 0 else []
    return given(listing((f"{name} {100 * gj / whole:.2f}%" for name, gj in shares), year.say), year.say)


def product(year: PlantYear) -> list[Block]:
    say = year.say
    facts = [
        (say("Name", "产品名称"), say("Coal-fired electricity", "燃煤电力")),
        (say("Function", "功能用途"), say("Electric energy supplied to the grid", "向电网供应电能")),
        (say("Composition: fuels by energy", "产品成分（燃料热量占比）"), fuel_mix(year)),
        (
            say("Production, transport and use", "生产、运输和使用"),
            say(
                "Steam raised in boilers drives turbine generators. The power is metered where it enters the grid; "
                "transmission and use lie outside the boundary.",
                "锅炉产生蒸汽推动汽轮发电机组发电，电量在上网关口计量；输配电和使用环节不在系统边界内。",
            ),
        ),
    ]
    return [Facts(facts, say("The product", "产品信息")), _units(year)]


def validity(year: PlantYear) -> list[Block]:
    say = year.say
    facts = [
        (
            say("Data period", "数据时间范围"),
            say("{0}-01-01 to {0}-12-31", "{0}-01-01 至 {0}-12-31").format(year.period),
        ),
        (say("The report is valid", "报告有效期"), year.validity),
    ]
    note = say(
        "The standard sets no length of validity; the company declares it. Primary data should be of the latest year "
        "(clause 6.1 d).",
        "标准未规定有效期的长短，由企业声明。初级数据应使用最近一年的数据（6.1 d）。",
    )
    return [Facts(facts), Paragraph(note)]


def traceability(year: PlantYear) -> list[Block]:
    say = year.say
    files = [place["file"] for line in year.lines for place in line["places"]]
    files += [row["source_file"] for row in year.table("power_outputs")]
    text = say(
        "Every figure leads to a row of these files: {files}. The verifier's workbook beside this report repeats the "
        "calculation as formulas, and the command 'boilerprint explain DIR {plant} --period {period}' lists each "
        "amount with its factor and its rows. Keep the supporting records for at least three years (clause 8.9).",
        "各项数值均可追溯至以下文件的具体行：{files}。随本报告生成的核查工作簿以公式形式列出全部计算；"
        "命令“boilerprint explain 目录 {plant} --period {period}”可列出每项活动数据及其因子和来源行。"
        "支撑资料应至少保存三年（8.9）。",
    ).format(files=listing(sorted(files), say), plant=year.plant_id, period=year.period)
    return [Paragraph(text), *release_stamp(year.release, say)]


def environment(year: PlantYear) -> list[Block]:
    say, footprint = year.say, year.footprint
    facts = [(say("Stated by the company", "企业说明"), given(year.plant["environmental_information"], say))]
    pollutants: dict[str, list[float | None]] = {}
    for line in year.lines:
        if line["category"] == "air_pollutant" and line["amount_unit"] == "t" and footprint["delivered_mwh"]:
            pollutants.setdefault(year.item_name(line | {"name": None}), []).append(line["amount"])
    for name, amounts_t in sorted(pollutants.items()):
        mass_t = total(amounts_t)
        facts.append((name, f"{result(mass_t and 1e6 * mass_t / footprint['delivered_mwh'], say, 3)} mg/kWh"))
    if footprint["biogenic_kgco2e_per_kwh"]:
        label = say("CO₂ from biomass, outside the footprint", "生物质燃烧的 CO₂（不计入碳足迹）")
        facts.append((label, f"{result(footprint['biogenic_kgco2e_per_kwh'], say)} kg/kWh"))
    return [Facts(facts)]
