"""Items a) to d): the product, its units, the type of footprint and the disclaimer."""

from collections.abc import Mapping

from warehouse.reports.content import Block, Bullets, Facts, Missing, Paragraph, given
from warehouse.reports.footprint.boiler import Boiler
from warehouse.reports.sections.company import company_details
from warehouse.reports.sections.release import not_verified
from warehouse.reports.wording import capital, result


def parameters(boiler: Boiler) -> list[tuple[str, str]]:
    """The twelve of clause 4.1."""
    say, product = boiler.say, boiler.product

    def value(column: str, unit: str = "", not_for: tuple[str, ...] = ()) -> str:
        if product[column] is None and product["fuel_class"] in not_for:
            return say("Not applicable", "不适用")
        return given(product[column], say, unit)

    steam, unfired = product["kind"] == "steam", ("electric", "waste_heat")
    outlet = value("outlet_temp_c", "°C")
    if steam and isinstance(outlet, Missing):
        outlet = Missing(
            outlet + say(" (saturated steam, unless an enthalpy is given)", "（未给定焓值时按饱和蒸汽计）")
        )
    return [
        (say("Model", "锅炉型号"), str(boiler.product_id)),
        (say("Outlet medium", "锅炉出口介质"), capital(say.term(product["kind"]))),
        (say("Rated output", "额定负荷"), value("rated_steam_t_h", "t/h") if steam else value("rated_power_mw", "MW")),
        (say("Rated pressure (gauge)", "额定压力（表压）"), value("gauge_pressure_mpa", "MPa")),
        (say("Outlet temperature", "出口介质温度"), outlet),
        (say("Inlet temperature", "进口介质温度"), value("inlet_temp_c", "°C")),
        (say("Design fuel", "设计燃料"), capital(boiler.name_of(product["fuel"]))),
        (say("Firing method", "燃烧方式"), value("firing_method", not_for=unfired)),
        (say("Burner model", "燃烧器型号"), value("burner_model", not_for=unfired)),
        (say("Thermal efficiency", "锅炉热效率"), value("efficiency_percent", "%")),
        (say("Flue-gas temperature", "排烟温度"), value("flue_gas_temp_c", "°C", ("electric",))),
        (say("Excess-air ratio at the stack", "排烟处过量空气系数"), value("excess_air_ratio", not_for=unfired)),
    ]


def product(boiler: Boiler, company: Mapping[str, str]) -> list[Block]:
    say = boiler.say
    medium, fuel = say.term(boiler.product["kind"]), boiler.name_of(boiler.product["fuel"])
    text = say(
        f"The product, {boiler.name}, is an industrial boiler that supplies heat by {medium} and runs on {fuel}. "
        "Its product system is the boiler with its auxiliary equipment and systems (clause 4.1), as far as they are "
        "booked to its orders.",
        f"产品名称为“{boiler.name}”，是以{fuel}为能源的{medium}锅炉。产品系统包括锅炉本体及辅助设备与系统（标准 "
        "4.1），以计入其生产订单的部分为限。",
    )
    caption = say("Main technical parameters (clause 4.1)", "主要技术参数（标准 4.1）")
    return [Paragraph(text), Facts(parameters(boiler), caption), company_details(company, say)]


def units(boiler: Boiler) -> list[Block]:
    say, hours, years = boiler.say, boiler.product["hours_per_year"], boiler.product["years"]
    functional = say(
        f"Functional unit, for boundary 2: 1 GJ of heat supplied by one boiler over a life of {years:g} years at "
        f"{hours:,g} hours a year.",
        f"功能单位（对应边界 2）：一台工业锅炉产品生命周期内提供 1 GJ 的热量，服役年限按 {years:g} 年、年运行小时数按 "
        f"{hours:g} h 计。",
    )
    if (heat := boiler.footprint["heat_gj"]) is not None:
        functional += say(" In that life it supplies {} GJ.", "生命周期产热量为 {} GJ。").format(result(heat, say))
    declared = say("Declared unit, for boundary 1: one boiler.", "申明单位（对应边界 1）：一台工业锅炉产品。")
    return [Bullets([declared, functional])]


def footprint_type(boiler: Boiler) -> list[Block]:
    say = boiler.say
    first = say(
        "E₁ is a partial carbon footprint, from cradle to gate: materials and production.",
        "E₁ 为部分产品碳足迹（“摇篮”到“大门”），包括原材料获取阶段和生产阶段。",
    )
    if boiler.e2 is None:
        second = say(
            "E₂, from cradle to grave, is not stated, as data for it is missing.",
            "因数据不全，本报告不给出 E₂（“摇篮”到“坟墓”）。",
        )
    elif all(map(boiler.includes, ("materials", "production", "end_of_life"))):
        second = say(
            "E₂ is a full carbon footprint, from cradle to grave: all four stages.",
            "E₂ 为全部产品碳足迹（“摇篮”到“坟墓”），包括生命周期的四个阶段。",
        )
    else:
        second = say(
            "E₂ is calculated for the cradle-to-grave boundary but is partial too, as not every stage has data (see "
            "section 6.3).",
            "E₂ 按“摇篮”到“坟墓”边界计算，但并非各阶段均有数据（见本报告 6.3），故仍属部分产品碳足迹。",
        )
    return [Bullets([first, second])]


def disclaimer(boiler: Boiler) -> list[Block]:
    say = boiler.say
    limits = [
        not_verified(say),
        say(
            "The results hold for this model, plant and period only. The standard is a consultation draft, and its "
            "final text may differ.",
            "核算结果仅适用于所述型号、工厂和统计期。所依据的标准为征求意见稿，正式发布的文本可能有所不同。",
        ),
        say(
            "Climate change is the only impact assessed. The results say nothing of overall environmental performance "
            "and support no claim of carbon neutrality.",
            "本报告仅评价气候变化这一种影响类型，不代表产品的总体环境绩效，也不能作为碳中和声明的依据。",
        ),
        say(
            "Compare products only where the unit, boundary, operating conditions and factor sources are the same, "
            "and with their uncertainty in view.",
            "仅当申明单位或功能单位、系统边界、运行条件和因子来源一致时，方可进行产品间比较，且应考虑不确定度。",
        ),
        say(
            "The use and end-of-life stages are scenarios. They are not an operator's actual emissions, and are not "
            "for emissions trading or compliance reporting.",
            "使用阶段和处置回收阶段按设定情景计算，不代表使用单位的实际排放，不得用于碳排放权交易或履约报告。",
        ),
    ]
    return [Bullets(limits)]
