"""Item j): the formulas as they were applied, the results, and what clause 4.4 has stated apart."""

from collections.abc import Iterator, Sequence

from warehouse.reports.content import Block, Facts, Heading, Missing, Paragraph, Table, Total, given
from warehouse.reports.footprint.boiler import STAGES, Boiler, no_record
from warehouse.reports.wording import percent_of, result, total, unit_text
from warehouse.words import short_figure

# The terms of formulas 4, 10, 11 and 15, as categories of lines. What none of them takes is shown as "other".
_TERMS = {
    "production": (
        ("Fuels, Ef", "燃料消耗 Ef", ("fuel_supply", "combustion")),
        ("Purchased electricity, Ee", "外购电力 Ee", ("electricity", "green_power")),
        ("Purchased heat, Eh", "外购热力 Eh", ("heat",)),
        ("Shielding gas, Et", "焊接保护气 Et", ("shielding_gas",)),
        ("Transport", "运输", ("transport",)),
    ),
    "use": (
        ("Combustion", "燃料燃烧", ("combustion",)),
        ("Fuel supply", "燃料生产", ("fuel_supply",)),
        ("Electricity", "电力消耗", ("electricity", "auxiliary_power", "green_power")),
    ),
    "end_of_life": (("Disposal", "处置", ("disposal",)), ("Recycling credit", "回收抵扣", ("recycling_credit",))),
}
_SYMBOLS = {"materials": "Em", "production": "Ep", "use": "Eu", "end_of_life": "Er"}


def _use_method(boiler: Boiler) -> str:
    say, product = boiler.say, boiler.product
    if product["fuel_class"] == "waste_heat":
        return say("Auxiliary power only; the boiler burns no fuel", "余热锅炉不消耗燃料，仅计辅机用电")
    if product["by_total_intensity"]:
        return say(
            "Formula 10, on the measured intensity, which includes auxiliary power",
            "公式（10），采用实测排放强度（已含辅机用电）",
        )
    if product["fuel_class"] == "electric":
        return say(
            "Electricity from heat output and efficiency, plus auxiliary power",
            "按产热量和热效率计算耗电量，另加辅机用电",
        )
    if product["direct_intensity_kgco2e_per_gj"] is not None:
        return say("Formula 11, on the measured direct intensity", "公式（11），采用实测直接排放强度")
    return Missing(
        say(
            "Formula 11, with direct emissions calculated from the fuel, not measured",
            "公式（11），直接排放按燃料消耗量计算，未经实测",
        )
    )


def _use_parameters(boiler: Boiler) -> Iterator[tuple[str, str]]:
    say, product = boiler.say, boiler.product
    steam, fuel_unit = product["kind"] == "steam", unit_text(product["fuel_unit"])
    yield say("Method", "计算方法"), _use_method(boiler)
    yield say("Mean load β", "平均运行负荷率 β"), given(product["load_percent"], say, "%")
    if steam:
        both = " / ".join(result(product[f"{fluid}_enthalpy_kj_kg"], say) for fluid in ("steam", "feedwater"))
        yield say("Enthalpy of steam / feed water", "蒸汽焓 / 给水焓"), f"{both} kJ/kg"
    formula = 13 if steam else 12
    yield (
        say(f"Heat output Q (formula {formula})", f"产热量 Q（公式 {formula}）"),
        f"{result(product['heat_gj'], say)} GJ",
    )
    if product["fuel_amount"] is not None:
        default = say(" (default value)", "（缺省值）") if product["fuel_ncv"] is None else ""
        yield (
            say("Net calorific value", "燃料低位发热量"),
            f"{short_figure(product['ncv_gj_per_unit'], 5)} GJ/{fuel_unit}{default}",
        )
        yield (
            say("Fuel used Cm (formula 14)", "燃料消耗量 Cm（公式 14）"),
            f"{result(product['fuel_amount'], say)} × {fuel_unit}".replace("× t", "t"),
        )
    if product["by_total_intensity"]:
        yield say("Intensity Ea", "温室气体排放强度 Ea"), given(product["intensity_kgco2e_per_gj"], say, "kgCO₂e/GJ")
        return
    if product["fuel_amount"] is not None:
        direct = given(product["direct_intensity_kgco2e_per_gj"], say, "kgCO₂e/GJ")
        yield say("Direct intensity Ead", "直接排放强度 Ead"), direct
    kind = say("kW, measured", "kW（实测）") if product["auxiliary_measured"] else say("kW, rated", "kW（额定）")
    yield say("Auxiliary power", "辅机功率"), given(product["auxiliary_kw"], say, kind)


def _terms(boiler: Boiler, stage: str) -> Iterator[tuple[str, str, float | None]]:
    say = boiler.say
    left = boiler.lines_where(stage=stage, counted_as="total")
    for en, zh, categories in _TERMS[stage]:
        lines = [line for line in left if line["category"] in categories]
        left = [line for line in left if line["category"] not in categories]
        if lines:
            yield say(en, zh), result(boiler.per_boiler(lines), say), boiler.per_boiler(lines)
        elif stage == "production":
            yield say(en, zh), no_record(say), None
    if left:
        yield (
            say("Other (see Annex B)", "其他（见附录 B）"),
            result(boiler.per_boiler(left), say),
            boiler.per_boiler(left),
        )


def _results(boiler: Boiler) -> Table:
    say, footprint = boiler.say, boiler.footprint
    included = [stage for stage in STAGES if boiler.includes(stage)]
    life = None if boiler.e2 is None else total(footprint[f"{stage}_tco2e"] for stage in included)

    def row(name: str, shown: str, value: float | None, at_gate: bool) -> tuple[str, ...]:
        return name, shown, percent_of(value, boiler.e1) if at_gate else "", percent_of(value, life)

    body: list[Sequence[str] | Total] = []
    for stage in STAGES:
        at_gate, value = stage in STAGES[:2], footprint[f"{stage}_tco2e"] if stage in included else None
        body.append(
            Total(
                row(
                    say("{}, {}", "{} {}").format(say.term(stage), _SYMBOLS[stage]),
                    boiler.stage_result(stage),
                    value,
                    at_gate,
                )
            )
        )
        if stage in _TERMS and stage in included:
            body += [row(f"\u2003{name}", shown, part, at_gate) for name, shown, part in _terms(boiler, stage)]
        if stage == "production":
            body.append(Total(row("E₁ = Em + Ep", result(boiler.e1, say), boiler.e1, True), shaded=True))
    body.append(Total(row(say("Whole life", "生命周期合计"), result(life, say), life, False), shaded=True))
    body.append(
        Total(
            (say("E₂, kgCO₂e/GJ", "E₂（kgCO₂e/GJ）"), result(boiler.e2, say), "", ""),
            shaded=True,
        )
    )
    headers = say(
        "Stage and source|tCO₂e/boiler|Share of E₁|Share of E₂", "阶段及排放源|tCO₂e/台|占 E₁ 比例|占 E₂ 比例"
    )
    note = say(
        "Figures are rounded to four significant digits for display only, so they may not add up exactly. Those "
        "digits serve tracing and do not state accuracy.",
        "数值仅在显示时修约至四位有效数字，分项之和与合计可能略有出入。保留位数是为便于追溯，不代表准确度。",
    )
    return Table(
        say("Carbon footprint of one boiler", "单台锅炉碳足迹核算结果"), headers.split("|"), body, (1, 2, 3), note
    )


def stated_apart(boiler: Boiler) -> list[tuple[str, str]]:
    """Clause 4.4 a, b and c."""
    say, footprint = boiler.say, boiler.footprint
    biomass = say("No biomass combustion is recorded.", "无生物质燃料燃烧记录。")
    if footprint["biogenic_tco2e"] is None and (
        boiler.product["fuel_class"] == "biomass" or boiler.lines_where(counted_as="biogenic")
    ):
        biomass = Missing(say("Not known, as data is missing.", "因数据不全，无法核算。"))
    elif boiler.lines_where(counted_as="biogenic"):
        biomass = say(
            "{} tCO₂e per boiler, of which {} in production. It is not in E₁ or E₂; the supply of the fuel is.",
            "{} tCO₂e/台，其中生产阶段 {} tCO₂e/台，不计入 E₁ 和 E₂；燃料生产的排放已计入。",
        ).format(result(footprint["biogenic_tco2e"], say), result(footprint["biogenic_production_tco2e"], say))
    exhaust = say("Not a waste-heat boiler.", "非余热锅炉，不适用。")
    if footprint["exhaust_gas_tco2e"] is not None:
        exhaust = say("{} tCO₂e per boiler over its life. It is not in E₂.", "生命周期内 {} tCO₂e/台，不计入 E₂。")
        exhaust = exhaust.format(result(footprint["exhaust_gas_tco2e"], say))
    elif boiler.product["fuel_class"] == "waste_heat":
        exhaust = Missing(say("Not known, as data is missing.", "因数据不全，无法核算。"))
    green = say("None is deducted.", "未扣除绿色电力。")
    if boiler.lines_where(category="green_power"):
        green = say(
            "{} MWh per boiler, recorded as metered, is deducted from purchased electricity.",
            "{} MWh/台（台账记为单独计量），已从外购电量中扣除。",
        )
        green = green.format(result(footprint["green_power_mwh"], say))
    return [
        (say("Biomass combustion", "生物质燃料燃烧排放"), biomass),
        (say("Greenhouse gas in waste-heat exhaust", "余热废气中的温室气体"), exhaust),
        (say("Green power", "绿色电力"), green),
    ]


def calculation(boiler: Boiler) -> list[Block]:
    say = boiler.say
    method = say(
        "Each line of the inventory in Annex B is an activity multiplied by an emission factor, with each gas "
        "converted to CO₂e by its GWP. The lines add up to the stages of materials (Em), production (Ep), use (Eu) "
        "and end of life (Er). With Q the heat supplied over the boiler's life, formulas 1 and 2 give:",
        "附录 B 清单中各项排放量为活动数据与排放因子之积，各温室气体按其 GWP 折算为二氧化碳当量，"
        "再汇总为原材料获取（Em）、生产（Ep）、使用（Eu）和处置回收（Er）四个阶段的排放量。以 Q 表示生命周期产热量，"
        "按标准公式（1）和公式（2）计算：",
    )
    use = (
        []
        if boiler.product["use_lacks"]
        else [Facts(list(_use_parameters(boiler)), say("Parameters of the use stage", "使用阶段计算参数"))]
    )
    return [
        Heading(say("Method", "计算方法"), 2),
        Paragraph(method),
        Paragraph("\u2003\u2003E₁ = Em + Ep\u2003\u2003\u2003\u2003E₂ = (Em + Ep + Eu + Er) / Q × 10³"),
        *use,
        Heading(say("Results", "核算结果"), 2),
        _results(boiler),
        Heading(say("Stated apart", "单独说明的项目"), 2),
        Facts(
            stated_apart(boiler),
            say("Biomass, waste-heat gas and green power (clause 4.4)", "生物质、余热废气和绿色电力（标准 4.4）"),
        ),
    ]
