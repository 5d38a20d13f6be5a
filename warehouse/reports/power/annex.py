"""The emission lines, and the four inventory tables of the standard's Annex B."""

from collections.abc import Mapping, Sequence

from warehouse.power_words import POWER_STAGES
from warehouse.query import Row
from warehouse.reports.content import Block, Facts, Group, Missing, Paragraph, Table, given
from warehouse.reports.power.plant_year import PlantYear
from warehouse.reports.sections.inventory import inventory
from warehouse.reports.sections.release import current_run
from warehouse.reports.wording import capital, result, sentences, unit_text
from warehouse.words import short_figure

Rows = list[Sequence[str] | Group]


def emission_lines(year: PlantYear) -> list[Block]:
    say, delivered_mwh = year.say, year.footprint["delivered_mwh"]
    stages = {stage: say.stage(stage) for stage in POWER_STAGES}
    if not year.lines or not delivered_mwh:
        return [Paragraph(say("There are no lines per kWh in this period.", "本年度没有可按 kWh 列示的排放明细。"))]
    text = say(
        "Electricity's share, per GWh delivered. 1 tCO₂e/GWh is 0.001 kgCO₂e/kWh.",
        "下表为电力分摊的部分，按每 GWh 上网电量列示。1 tCO₂e/GWh 即 0.001 kgCO₂e/kWh。",
    )
    return [Paragraph(text), *inventory(year, stages, 1000 / delivered_mwh, 1000 / delivered_mwh, "tCO2e/GWh")]


def _group_of(flow: Row) -> str:
    if flow["kind"] == "transport":
        return "transport"
    if flow["service_years"] > 1 and flow["kind"] != "waste":
        return "built"
    match flow["kind"]:
        case "fuel":
            return "energy" if flow["family"] in ("oil", "gas") else "solid_fuel"
        case "electricity" | "heat":
            return "energy"
        case "gas" | "pollutant" | "captured_co2":
            return "upstream_gas" if flow["stage"] == "supply" else "gas"
        case "waste":
            return "wastewater" if flow["family"] == "water" else "solid_waste"
    return "material"


def _flow_row(flow: Row, year: PlantYear) -> Sequence[str]:
    say = year.say
    remarks = []
    if flow["booked_in"]:
        remarks.append(
            say("{booked_in}, over {service_years} years", "{booked_in} 年，按 {service_years} 年分摊").format_map(flow)
        )
    if flow["kind"] == "fuel" and flow["energy_gj"] and flow["amount"]:
        remarks.append(f"{flow['energy_gj'] / flow['amount']:.2f} GJ/{unit_text(flow['amount_unit'])}")
    if flow["hazardous"]:
        remarks.append(say("toxic or hazardous", "有毒有害"))
    if flow["kind"] == "captured_co2":
        remarks.append(say("deducted", "予以扣除"))
    amount = short_figure(flow["amount"]).replace("-", "−")
    return (
        year.item_name(flow),
        amount,
        unit_text(flow["amount_unit"]),
        flow["origin"] or "",
        say("; ", "；").join(remarks),
    )


def _emitted(year: PlantYear, *categories: str) -> list[Sequence[str]]:
    """The tonnes of each gas that these categories emit, for the whole site."""
    say = year.say
    masses_t: dict[tuple[str, str], float | None] = {}
    for line in year.lines:
        if line["category"] in categories:
            key, factor = (line["category"], line["gas"]), line["factor_tco2e_per_unit"]
            so_far = masses_t.get(key, 0)
            known = so_far is not None and factor is not None and line["amount"] is not None and line["share"]
            masses_t[key] = so_far + line["amount"] * factor / line["gwp"] / line["share"] if known else None
    return [
        (unit_text(gas.upper()), result(mass_t, say, 6), "t", "", capital(say.term(category)))
        for (category, gas), mass_t in sorted(masses_t.items())
    ]


def _transport(year: PlantYear) -> Table:
    say = year.say
    found = year.table(
        """(SELECT v.plant_id, v.period, v.substance, v.item_id, v.service_years, t.leg,
            sum(t.mass_t) AS mass_t, sum(coalesce(t.amount, v.amount)) AS tkm
        FROM power_inventory v LEFT JOIN transport t USING (booking_id)
        WHERE v.kind = 'transport' GROUP BY v.plant_id, v.period, v.substance, v.item_id, v.service_years, t.leg,
            t.booking_id IS NULL)""",
        "tkm DESC",
    )
    legs = {"inbound": say("Inbound", "进厂"), "outbound": say("Outbound", "出厂"), None: "–"}
    body = [
        (
            capital(year.name_of(row["substance"])),
            legs[row["leg"]],
            short_figure(row["mass_t"]),
            f"{row['tkm'] / row['mass_t']:,.0f}" if row["mass_t"] else "–",
            short_figure(row["tkm"]),
            say("over {} years", "按 {} 年分摊").format(row["service_years"]) if row["service_years"] > 1 else "",
        )
        for row in found
    ]
    headers = year.headers(
        "Vehicle and fuel|Leg|Mass\nt|Mean distance\nkm|Freight\nt·km|Remarks",
        "运输工具及燃料类型|运输环节|质量\nt|平均运距\nkm|周转量\nt·km|备注",
    )
    note = say("The transport records name the vehicle, not the goods.", "运输记录按运输工具汇总，不区分货物。")
    caption = say("Transport (B.2)", "运输阶段数据清单（B.2）")
    return Table(caption, headers, body or [(Missing(say("No data", "无数据")), "", "", "", "", "")], (2, 3, 4), note)


def inventory_tables(year: PlantYear, operator: Mapping[str, str]) -> list[Block]:
    say = year.say

    def flows(group: str) -> list[Sequence[str]]:
        return [_flow_row(flow, year) for flow in year.flows if _group_of(flow) == group]

    def table(caption: str, *groups: tuple[str, list[Sequence[str]]]) -> Table:
        body: Rows = []
        for title, rows in groups:
            body += [Group(title), *(rows or [(Missing(say("No data", "无数据")), "", "", "", "")])]
        return Table(
            caption, year.headers("Name|Amount|Unit|Origin|Remarks", "名称|数量|单位|物料产地|备注"), body, (1,)
        )

    names = {"electricity": say("Electricity", "电力"), "heat": say("Heat", "热力")}
    outputs: list[Sequence[str]] = [
        (row["name"] or names[row["output"]], short_figure(row["amount"]), row["amount_unit"], "", "")
        for row in year.table("power_allocations", "name NULLS FIRST, output")
        if row["declared"]
    ]
    published = current_run(year.release).get("published_at")
    heading = [
        (say("Compiled by", "制表人"), given(operator.get("prepared_by"), say)),
        (say("Date", "制表日期"), given(published and f"{published:%Y-%m-%d}", say)),
        (say("Period", "起止时间"), say("{0}-01-01 to {0}-12-31", "{0}-01-01 至 {0}-12-31").format(year.period)),
    ]
    text = sentences(
        say,
        say("Amounts are for the whole site, before allocation.", "以下均为分配前的全厂数据。"),
        say("What is spread over years is shown in full.", "按年限分摊的项目列示其总量。"),
        say(
            "Fuels and materials appear under both their supply and their use.",
            "燃料和辅料在获取阶段和运行发电阶段均予列示。",
        ),
    )
    return [
        Paragraph(text),
        Facts(heading),
        table(
            say("Supply (B.1)", "原辅料获取阶段数据清单（B.1）"),
            (say("Fuel supply", "燃料供给"), flows("solid_fuel")),
            (say("Building materials and equipment", "建筑材料和机器设备"), flows("built")),
            (say("Auxiliary materials and energy", "辅料和能源"), flows("material") + flows("energy")),
            (
                say("Pollutants and greenhouse gases", "污染物和温室气体排放"),
                _emitted(year, "mine_methane") + flows("upstream_gas"),
            ),
        ),
        _transport(year),
        table(
            say("Operation (B.3)", "运行发电阶段数据清单（B.3）"),
            (say("Products and by-products", "产品及副产品"), outputs),
            (say("Materials consumed", "物料消耗"), flows("solid_fuel") + flows("material")),
            (say("Energy consumed", "能源消耗"), flows("energy")),
        ),
        table(
            say("Waste treatment (B.4)", "废物处置阶段数据清单（B.4）"),
            (say("To air", "气体废物及温室气体"), _emitted(year, "combustion", "process_co2") + flows("gas")),
            (say("Solid waste", "固体废物"), flows("solid_waste")),
            (say("Liquid waste", "液体废物"), flows("wastewater")),
        ),
    ]
