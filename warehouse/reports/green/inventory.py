"""The inventory tables B.1 to B.6, for one boiler."""

from collections.abc import Sequence

from warehouse.query import Row, rows
from warehouse.reports.content import Block, Group, Notice, Table, Total, given
from warehouse.reports.green.assessment import Assessment, summed, summed_where_known
from warehouse.reports.green.terms import FAMILIES, POLLUTANTS, headers, no_data
from warehouse.reports.sections.inventory import grouped, substance_name
from warehouse.reports.wording import capital, result, total, unit_text
from warehouse.words import Words, short_figure

Body = list[Sequence[str] | Group | Total]
MATERIALS = ("material", "unmapped")
_ENERGY = ("electricity", "green_power", "heat", "fuel_supply")
_GJ_PER_UNIT = {"MWh": 3.6, "GJ": 1.0}

# A shared shipment reaches the boiler as tonne-kilometres; the mean distance of its booking turns them back into mass.
_SHIPMENTS = """
WITH distances AS (
    SELECT booking_id, order_id, sum(mass_t * distance_km) / nullif(sum(mass_t), 0) AS km FROM transport GROUP BY ALL
),

lines AS (
    SELECT r.leg, r.substance, l.amount, l.amount / nullif(d.km, 0) AS mass_t
    FROM emission_lines l
    JOIN (
        FROM line_factors WHERE category = 'transport' QUALIFY rate_id = min(rate_id) OVER (PARTITION BY booking_id)
    ) r USING (rate_id)
    LEFT JOIN distances d
        ON d.booking_id = r.booking_id AND d.order_id IS NOT DISTINCT FROM if(l.basis = 'direct', l.order_id, NULL)
    WHERE l.product_id = $1 AND l.plant_id = $2 AND l.period = $3 AND l.amount <> 0
)

SELECT leg, substance, sum(amount) / $4 AS tkm, if(count(mass_t) = count(*), sum(mass_t) / $4, NULL) AS mass_t
FROM lines GROUP BY ALL ORDER BY leg, substance
"""


def _known(value: float | None, say: Words, scale: float = 1) -> str:
    return no_data(say) if value is None else result(value * scale, say)


def _amount(flows: list[Row]) -> float | None:
    return total(flow["amount"] for flow in flows if flow["carries_amount"])


def _nothing(table: str, say: Words) -> list[Block]:
    text = say(
        f"{table}: nothing is recorded, so this is missing from the results. It is not zero.",
        f"{table}：没有任何记录，结果中未包含该部分，不代表其为零。",
    )
    return [Notice(text)]


def _emissions(title: str, flows: list[Row], per: float | None, unit: str, say: Words) -> Table:
    """`per` is what the kilograms are divided by to give `unit`."""
    masses_kg = {
        say("Greenhouse gases, as CO₂e", "温室气体（CO₂e）"): summed(flows, "kgco2e_per_unit"),
        say("of which known as CO₂", "其中已知的二氧化碳"): summed_where_known(flows, "co2_kg_per_unit"),
    } | {say(*words): summed_where_known(flows, f"{key}_kg_per_unit") for key, words in POLLUTANTS.items()}
    body = [
        (label, _known(kg / per if per and kg is not None else None, say), _known(kg, say))
        for label, kg in masses_kg.items()
    ]
    titles = headers(say, f"Emission|Specific\n{unit}|Per boiler\nkg", f"名称|单位排放量\n{unit}|单台总排放量\nkg")
    return Table(title + say(": emissions", "：排放"), titles, body, (1, 2))


def family_of(flow: Row) -> str:
    return flow["family"] if flow["family"] in FAMILIES else "other"


def _materials(assessment: Assessment) -> list[Block]:
    say = assessment.say
    title = say("Materials and parts (B.1)", "原材料及预制部件清单（B.1）")
    flows = assessment.flows_of("materials", *MATERIALS)
    if not flows:
        return _nothing(title, say)
    body: Body = []
    for family, words in FAMILIES.items():
        members = [flow for flow in flows if family_of(flow) == family]
        body += [Group(say(*words))] if members else []
        for group in grouped(members, lambda flow: (flow["item_id"], flow["amount_unit"])):
            first = group[0]
            item = first["item_name"] or (first["item_id"] if first["item_id"] != first["substance"] else None)
            body.append(
                (
                    item or substance_name(first, say),
                    first["specification"] or "–",
                    substance_name(first, say),
                    _known(summed(group, "t_per_unit"), say, 1000),
                    f"{result(_amount(group), say)} {unit_text(first['amount_unit'])}",
                )
            )
    mass_t = summed_where_known(flows, "t_per_unit")
    body.append(Total((say("All that has a mass", "可计质量合计"), "", "", _known(mass_t, say, 1000), "")))
    titles = headers(say, "Item|Specification|Material|Mass\nkg|Quantity", "名称|规格型号|材料种类|重量\nkg|数量")
    note = say("As issued, so offcuts are included.", "按领用量计，含边角料。")
    return [Table(title, titles, body, (3, 4), note), _emissions(title, flows, mass_t, "g/kg", say)]


def _transport(assessment: Assessment) -> list[Block]:
    say = assessment.say
    title = say("Transport (B.2)", "运输阶段清单（B.2）")
    footprint = [assessment.footprint[key] for key in ("product_id", "plant_id", "period", "units")]
    shipments = rows(assessment.release, _SHIPMENTS, footprint)
    if not shipments:
        return _nothing(title, say)
    cargo = {
        "inbound": say("Materials, inbound", "原材料（进厂）"),
        "outbound": say("Boiler, outbound", "锅炉（出厂）"),
    }
    fuels = {"diesel": "diesel", "petrol": "petrol", "electric": "electricity"}
    body = [
        (
            cargo.get(row["leg"], say("Not stated", "未注明")),
            _known(row["mass_t"], say, 1000),
            _known(row["tkm"] / row["mass_t"] if row["mass_t"] else None, say),
            capital(assessment.name_of(row["substance"])),
            next((capital(assessment.name_of(fuel)) for word, fuel in fuels.items() if word in row["substance"]), "–"),
        )
        for row in shipments
    ]
    titles = headers(
        say, "Cargo|Mass\nkg|Mean distance\nkm|Vehicle|Fuel", "运输对象|质量\nkg|平均运距\nkm|运输工具|燃料类型"
    )
    note = say("In the impacts, inbound transport counts under materials.", "影响评价中，进厂运输计入原材料获取阶段。")
    flows = [flow for flow in assessment.flows if flow["category"] == "transport"]
    mass_t = total(row["mass_t"] for row in shipments)
    return [Table(title, titles, body, (1, 2), note), _emissions(title, flows, mass_t and mass_t / 10, "kg/10 t", say)]


def _flow_name(flow: Row, say: Words) -> str:
    if flow["category"] == "electricity":
        return say("Electricity, less green power", "电力（不含绿电）")
    return capital(say.term("green_power")) if flow["category"] == "green_power" else substance_name(flow, say)


def _works(assessment: Assessment, stage: str, title: str) -> list[Block]:
    say = assessment.say
    flows = [flow for flow in assessment.flows if flow["stage"] == stage and flow["category"] != "transport"]
    if not flows:
        return _nothing(title, say)
    energy: Body = []
    others: Body = []
    energies_gj = []
    listed = [flow for flow in flows if flow["category"] != "combustion"]
    for group in grouped(
        listed, lambda flow: (flow["category"], flow["substance"] or flow["item_id"], flow["amount_unit"])
    ):
        first, amount, calorific = group[0], _amount(group), "–"
        unit = unit_text(first["amount_unit"])
        if first["category"] == "fuel_supply":
            bookings = {flow["booking_id"] for flow in group}
            gj = _amount(
                [flow for flow in flows if flow["category"] == "combustion" and flow["booking_id"] in bookings]
            )
            calorific = f"{result(gj / amount, say)} GJ/{unit}" if gj and amount and unit != "GJ" else "–"
            energies_gj.append(gj)
        elif first["category"] in _ENERGY:
            energies_gj.append(amount * _GJ_PER_UNIT[unit] if amount is not None and unit in _GJ_PER_UNIT else None)
        (energy if first["category"] in _ENERGY else others).append(
            (_flow_name(first, say), unit, calorific, result(amount, say))
        )
    body: Body = [Group(say("Energy", "能源")), *energy] if energy else []
    body += [Group(say("Other inputs and outputs", "其他输入与输出")), *others] if others else []
    titles = headers(say, "Name|Unit|Net calorific value|Per boiler", "名称|单位|低位热值|单台数量")
    energy_gj = total(energies_gj)
    return [Table(title, titles, body, (2, 3)), _emissions(title, flows, energy_gj and energy_gj / 3.6, "g/kWh", say)]


def _use(assessment: Assessment) -> list[Block]:
    say, product, design = assessment.say, assessment.inventory_product, assessment.design
    hours = design["hours_per_year"] * design["years"]

    def row(label: str, lifetime: float | None, unit: str, scale: float = 1) -> Sequence[str]:
        return label, unit, _known(lifetime, say, scale / hours), _known(lifetime, say, scale)

    body: Body = [
        (say("Design life", "设计使用寿命"), "a", "", str(design["years"])),
        (say("Hours a year", "年运行时间"), "h", "", f"{design['hours_per_year']:,}"),
        (say("Load", "负荷"), "%", "", short_figure(product["load_percent"])),
        Group(say("Energy", "能源消耗")),
    ]
    fuel, scale = capital(assessment.name_of(product["fuel"])), hours / (product["hours_per_year"] * product["years"])
    if product["fuel_class"] == "electric":
        body.append(row(fuel, product["input_gj"], "kWh", scale / 0.0036))
    elif product["fuel_class"] != "waste_heat":
        unit, per_unit = ("t", 1) if product["fuel_unit"] == "t" else ("m³", 1e4)
        body.append(row(fuel, product["fuel_amount"], unit, scale * per_unit))
    body.append(row(say("Power for auxiliaries", "辅机用电"), product["auxiliary_mwh"], "kWh", scale * 1000))
    body.append(Group(say("Emissions and waste", "污染物排放")))
    if product["fuel_class"] in ("fossil", "biomass"):
        burnt = [flow for flow in assessment.flows_of("use", "combustion") if flow["booking_id"] is None]
        label = say("Combustion, as CO₂e", "燃烧排放（CO₂e）")
        if product["fuel_class"] == "biomass":
            label = say("Biogenic CO₂e, in no total", "生物质燃烧 CO₂e（不计入总量）")
        elif product["by_total_intensity"]:
            label = say("Combustion and auxiliaries, as CO₂e", "燃烧及辅机用电排放（CO₂e）")
        body.append(row(label, summed(burnt, "factor_tco2e_per_unit"), "kg", scale * 1000))
        for key, words in POLLUTANTS.items():
            test = assessment.stack.get(key)
            measured = short_figure(test["concentration_mg_m3"], 4) if test else ""
            label = say(*words) + (measured and say(f", at {measured} mg/m³", f"（实测 {measured} mg/m³）"))
            body.append(row(label, test["lifetime_kg"] if test else None, "kg"))
    loaded_hours = hours * product["load_percent"] / 100
    if design["slag_kg_h"] is not None or design["fuel_group"] in ("coal", "biomass"):
        body.append(row(say("Slag", "炉渣"), design["slag_kg_h"], "kg", loaded_hours))
    body.append(row(say("Wastewater", "污水"), design["wastewater_kg_h"], "kg", loaded_hours))
    spares = [
        flow
        for flow in assessment.flows
        if flow["stage"] == "use" and flow["booking_id"] is not None and flow["category"] != "combustion"
    ]
    body += [Group(say("Spares and maintenance", "备件与维修保养"))] if spares else []
    for group in grouped(
        spares, lambda flow: (flow["category"], flow["substance"] or flow["item_id"], flow["amount_unit"])
    ):
        body.append((_flow_name(group[0], say), unit_text(group[0]["amount_unit"]), "", result(_amount(group), say)))
    titles = headers(say, "Name|Unit|Per hour|Over the life", "名称|单位|每小时|寿命期内")
    note = say(
        "At the mean load. Air pollutants are before abatement. The disposal of slag and wastewater is not recorded.",
        "按平均负荷计。大气污染物为治理前的产生量。炉渣和污水的处置方式及运输未作记录。",
    )
    return [Table(say("Use (B.5)", "使用阶段清单（B.5）"), titles, body, (2, 3), note)]


def _end_of_life(assessment: Assessment) -> list[Block]:
    say = assessment.say
    title = say("End of life (B.6)", "废弃处置过程物质输出清单（B.6）")
    flows = assessment.flows_of("end_of_life", "disposal", "recycling_credit")
    if not flows:
        return _nothing(title, say)
    body = []
    for group in grouped(flows, lambda flow: flow["substance"]):
        handled_t = _amount([flow for flow in group if flow["category"] == "disposal"]) or 0
        recovered_t = -(_amount([flow for flow in group if flow["category"] == "recycling_credit"]) or 0)
        treatment = say("Disposed of", "处置")
        if recovered_t:
            whole = recovered_t >= handled_t * (1 - 1e-9)
            treatment = say("Recycled", "回收利用") if whole else say("Partly recycled", "部分回收利用")
        channel = given(assessment.design["recovery_channel"], say) if recovered_t else "–"
        body.append(
            (
                substance_name(group[0], say),
                result(1000 * handled_t, say),
                result(1000 * recovered_t, say),
                channel,
                treatment,
            )
        )
    titles = headers(
        say,
        "Part|Dismantled\nkg|Recovered\nkg|Channel|Treatment",
        "回收部件名称|拆解量\nkg|回收量\nkg|回收渠道|处理方法",
    )
    return [Table(title, titles, body, (1, 2), say("Costs are not recorded.", "成本未作记录。"))]


def inventory_tables(assessment: Assessment) -> list[Block]:
    say = assessment.say
    return [
        *_materials(assessment),
        *_transport(assessment),
        *_works(assessment, "production", say("Production (B.3)", "生产阶段清单（B.3）")),
        *_works(assessment, "installation", say("Installation (B.4)", "现场安装阶段清单（B.4）")),
        *_use(assessment),
        *_end_of_life(assessment),
    ]
