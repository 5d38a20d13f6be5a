"""The first sheet: the lines summed, beside what was published."""

from functools import reduce

from warehouse.cautions import warnings_by_kind
from warehouse.power_words import POWER_STAGES
from warehouse.verifier_workbook.cells import MISSING, Formula, Sheet
from warehouse.verifier_workbook.evidence import RECORDS_COPIED, Evidence
from warehouse.verifier_workbook.inputs import Cells
from warehouse.verifier_workbook.lines import BOILER_STAGES, Results, stage_name
from warehouse.words import Words

TOLERANCE = 1e-9


def _compare(
    sheet: Sheet, name: str, unit: str, formula: Formula, published: float | None, say: Words, style: str = "cell"
) -> Formula:
    """Gives the recalculated cell."""
    digits = "#,##0.000000" if unit == "kgCO2e/kWh" else "#,##0.0000"
    sheet.put(0, name, style)
    sheet.put(1, unit, style)
    ours = sheet.put(2, formula, style, digits)
    theirs = sheet.put(3, published, style, digits)
    if published is None:
        sheet.put(4, None, style)
        sheet.put(5, say("not published", "未发布"), style)
    else:
        difference = sheet.put(
            4, Formula(f"ROUND({(ours - theirs).text[1:-1]},9)", _rounded(ours - theirs)), style, digits
        )
        agrees, differs = say("agrees", "一致"), say("DIFFERS", "不一致")
        close = difference.value is not None and abs(difference.value) <= TOLERANCE * max(1, abs(published))
        test = f"IFERROR(ABS({difference.text})<={TOLERANCE:.0E}*MAX(1,ABS({theirs.text})),FALSE)"
        sheet.put(5, Formula(f'IF({test},"{agrees}","{differs}")', agrees if close else differs), style)
    sheet.row += 1
    return ours


def _rounded(formula: Formula) -> float | None:
    return None if formula.value is None else round(formula.value, 9) + 0.0


def _left_out(sheet: Sheet, name: str, unit: str, why: str) -> None:
    sheet.append([name, unit, None, None, None, why])


def _added(cells: list[Formula]) -> Formula:
    if not cells:
        return MISSING
    return Formula("+".join(cell.text for cell in cells), reduce(Formula.__add__, cells).value)


def _boiler(sheet: Sheet, evidence: Evidence, parameters: Cells, results: Results, say: Words) -> None:
    footprint, units, unit = evidence.footprint, parameters["units"], say("tCO2e/boiler", "tCO2e/台")
    counted: list[Formula] = []
    for stage, symbol in zip(BOILER_STAGES, ("Em", "Ep", "Eu", "Er"), strict=True):
        name, published = f"{say.term(stage)} {symbol}", footprint[f"{stage}_tco2e"]
        if stage in results.by_stage:
            counted.append(_compare(sheet, name, unit, results.by_stage[stage] / units, published, say))
        else:
            _left_out(sheet, name, unit, say("no data: left out", "无数据，未纳入"))
        if stage == "production":
            name = say("E1, cradle to gate", "碳足迹 E1（摇篮到大门）")
            published = footprint["cradle_to_gate_tco2e"]
            # With no line at all the published E1 is an empty sum, and the warnings above the table say so.
            e1 = _added(counted) if counted or published is None else Formula("0", 0.0)
            counted = [_compare(sheet, name, unit, e1, published, say, "total")]
    name, published = say("E2, cradle to grave", "碳足迹 E2（摇篮到坟墓）"), footprint["cradle_to_grave_kgco2e_per_gj"]
    if evidence.product and evidence.product["use_lacks"] and published is None:
        _left_out(sheet, name, "kgCO2e/GJ", say("no use-stage data", "缺少使用阶段数据"))
    else:
        heat = parameters["heat_gj"]
        heat = _compare(
            sheet, say("Heat output Q", "产热量 Q"), say("GJ/boiler", "GJ/台"), heat, footprint["heat_gj"], say
        )
        total = _added(counted)
        _compare(
            sheet, name, "kgCO2e/GJ", Formula(f"({total.text})", total.value) * 1000 / heat, published, say, "total"
        )
    if results.biogenic:
        name = say("Biomass combustion, stated apart (4.4 a)", "生物质燃烧排放，单独列示（4.4 a）")
        _compare(sheet, name, unit, results.biogenic / units, footprint["biogenic_tco2e"], say)
    if results.apart:
        name = say("Gas in the waste heat, stated apart (4.4 b)", "余热废气中的温室气体，单独注明（4.4 b）")
        _compare(sheet, name, unit, results.apart / units, footprint["exhaust_gas_tco2e"], say)


def _power(sheet: Sheet, evidence: Evidence, parameters: Cells, results: Results, say: Words) -> None:
    footprint, unit, counted = evidence.footprint, "kgCO2e/kWh", []
    for stage in dict.fromkeys([*POWER_STAGES, *results.by_stage]):
        name = stage_name(stage, say)
        if stage in results.by_stage:
            per_kwh = results.by_stage[stage] / parameters["delivered_mwh"]
            counted.append(_compare(sheet, name, unit, per_kwh, footprint.get(f"{stage}_kgco2e_per_kwh"), say))
        else:
            _left_out(sheet, name, unit, say("no data: left out", "无数据，未纳入"))
    name = say("Footprint of 1 kWh delivered", "1 kWh 上网电量的碳足迹")
    _compare(sheet, name, unit, _added(counted), footprint["kgco2e_per_kwh"], say, "total")
    if results.biogenic:
        name = say("Co-fired biomass, stated apart", "掺烧生物质的 CO2，单独列示")
        per_kwh = results.biogenic / parameters["delivered_mwh"]
        _compare(sheet, name, unit, per_kwh, footprint["biogenic_kgco2e_per_kwh"], say)


def _cautions(evidence: Evidence, results: Results, say: Words) -> list[str]:
    footprint = evidence.footprint
    cautions = {
        say(
            "Incomplete: a factor or conversion is missing. Its cell, and every sum that rests on it, shows #N/A.",
            "不完整：缺少排放因子或换算关系。相应单元格及依赖它的合计显示为 #N/A。",
        ): any(line["tco2e"] is None for line in evidence.lines),
        say("Provisional: the year has not ended.", "暂定：该年度尚未结束。"): footprint.get("provisional"),
        say(
            "The use stage departs from the 4,000 hours and 20 years of clause 4.3.",
            "使用阶段未按 4.3 规定的年运行 4000 小时、服役 20 年计算。",
        ): footprint.get("standard_conditions") is False,
        say(
            "Some inputs have changed since this year was closed. Lines keeps what was published and marks those"
            " lines.",
            "关账后部分输入数据已有变动。“排放明细”保留已发布数值并标出这些行。",
        ): results.inputs_differ,
    }
    warnings = warnings_by_kind(evidence.findings, say, serious_only=False)
    return [text for text, applies in cautions.items() if applies] + warnings


def _guide(evidence: Evidence, say: Words) -> list[str]:
    return [
        say(
            "Blue numbers are given and black ones are formulas. Change a blue one, and all that rests on it follows.",
            "蓝色数字为给定值，黑色数字为公式。修改蓝色数字后，相关结果随之重算。",
        ),
        say(
            "Lines covers all the orders on Parameters, and this sheet divides by their boilers. A shared line's"
            " activity is the whole pool, of which Allocation gives this footprint's share.",
            "“排放明细”为“参数”所列全部订单的合计，本表再除以完工台数。公共消耗的活动数据为其总量，本产品所占比例见“分配”。",
        )
        if evidence.product
        else say(
            "Lines covers the year, and this sheet divides by the electricity delivered. The share is the part that"
            " electricity carries where heat is sold. Activity with a service life is divided by its years.",
            "“排放明细”为全年合计，本表再除以上网电量。分配比例为扣除供热后电力承担的部分。有使用年限的活动数据按年限分摊。",
        ),
        say(
            f"Records copies the input rows, up to {RECORDS_COPIED:,}. Past that, the largest lines give their sum, and"
            " cite file and rows. Files are named as they stand in the inputs folder.",
            f"“原始记录”最多收录 {RECORDS_COPIED:,} 行输入数据；超出时，行数最多的排放行只给出合计并注明文件和行号。"
            "文件名为 inputs 文件夹下的路径。",
        ),
        say(
            "Agreement shows that the arithmetic holds. It is not a verification of the data.",
            "“一致”仅表示计算无误，不表示数据已经核查或认证。",
        ),
    ]


def write_summary(sheet: Sheet, evidence: Evidence, parameters: Cells, results: Results, say: Words) -> None:
    sheet.set_widths((44, 15, 18, 18, 14, 20))
    product, plant, run = evidence.product, evidence.plant, evidence.run
    sheet.paragraph(say("Carbon footprint: workbook for verification", "产品碳足迹核查计算表"), "title")
    facts = [
        (say("Model", "产品型号"), product and product["product_id"]),
        (
            say("Product", "产品名称"),
            say(product["name_en"], product["name_zh"]) if product else say("Electricity", "电力"),
        ),
        (say("Plant", "工厂"), " ".join(dict.fromkeys([plant["plant_id"], say(plant["name_en"], plant["name_zh"])]))),
        (say("Period", "核算年度"), str(evidence.footprint["period"])),
        (say("Release", "发布版本"), run and f"{run['run_id']}, {str(run['published_at'])[:16]} UTC"),
    ]
    for name, fact in facts:
        if fact:
            sheet.append([name, fact, None, None, None, None])
    for caution in _cautions(evidence, results, say):
        sheet.paragraph(caution, "alert")
    sheet.row += 1
    sheet.header(
        say("Figure|Unit|Recalculated here|Published|Difference|Check", "项目|单位|本表重算值|发布值|差值|核对").split(
            "|"
        )
    )
    (_boiler if product else _power)(sheet, evidence, parameters, results, say)
    sheet.row += 1
    for paragraph in _guide(evidence, say):
        sheet.paragraph(paragraph)
