"""The free text of a PACT record, which tells its reader every convention behind the numbers."""

from warehouse.query import Row
from warehouse.words import Words, figure

BOILER_RULE = {
    "operator": "Other",
    "otherOperatorName": "T/CBWA · T/CASEI",
    "ruleNames": ["工业锅炉产品碳足迹核算方法 (consultation draft of 2023)"],
}
POWER_RULE = {"operator": "Other", "otherOperatorName": "T/CIECCPA", "ruleNames": ["燃煤电力 (consultation draft)"]}


def _sentences(say: Words, *sentences: object) -> str:
    return say(" ", "").join(sentence for sentence in sentences if isinstance(sentence, str))


def description(row: Row, say: Words) -> str:
    plant = say(row["plant_en"], row["plant_zh"])
    if row["product_id"] is None:
        return say(f"Coal-fired electricity delivered to the grid by {plant}.", f"{plant}的燃煤上网电力。")
    rating, unit = (row["rated_steam_t_h"], "t/h") if row["kind"] == "steam" else (row["rated_power_mw"], "MW")
    facts = [say.term(row["kind"]), rating and f"{rating:g} {unit}", say.term(say(row["fuel_en"], row["fuel_zh"]))]
    listed = say(", ", "，").join(filter(None, facts))
    return say(
        f"Industrial boiler {row['product_id']} ({listed}), made at {plant}.",
        f"工业锅炉 {row['product_id']}（{listed}），由{plant}制造。",
    )


def boundary(row: Row, say: Words) -> str:
    if row["product_id"] is None:
        return say(
            "Supply of fuel and materials, transport, operation and waste treatment, up to the grid connection.",
            "原辅料获取、运输、运行发电及废物处置，至上网为止。",
        )
    return _sentences(
        say,
        say(
            "Supply of materials, inbound transport and manufacture. Use and end of life are outside.",
            "原材料获取、进厂运输及生产制造，不含使用和处置回收阶段。",
        ),
        row["installation"] and say("Installation on site is included.", "含现场安装。"),
        row["transport_without_leg"]
        and say("Transport that is not marked inbound or outbound is included.", "含未注明进厂或出厂的运输。"),
    )


def allocation(row: Row, say: Words) -> str:
    bases = say(", ", "、").join(map(say.term, row["bases"] or []))
    reason = row["justification"] or None
    if row["product_id"] is None:
        text = say(
            f"Electricity's part of the site's emissions is set by: {bases}.", f"电力分摊全厂排放的基准：{bases}。"
        )
        return _sentences(say, text, reason)
    if not bases:
        return say("None: everything is booked to the product's own orders.", "无分配：全部消耗均直接计入订单。")
    return _sentences(
        say,
        say(
            f"Consumption booked to an order stays with it. Shared consumption is allocated by: {bases}.",
            f"记入订单的消耗直接计入；公共消耗的分配基准：{bases}。",
        ),
        reason,
    )


def comment(row: Row, say: Words) -> str:
    is_boiler = row["product_id"] is not None
    return _sentences(
        say,
        row["provisional"] and say("Provisional: the year has not ended.", "暂定：核算年度尚未结束。"),
        say(
            f"Calculated by the company with Boilerprint (release {row['run_id']}) and not verified. It follows the"
            " sector rule named here, which builds on ISO 14067; conformity with the PACT Methodology is not claimed.",
            f"由企业使用 Boilerprint 核算（第 {row['run_id']} 次发布），未经核查。核算依据为所列行业规则，"
            "该规则以 ISO 14067 为基础；不声明符合 PACT 方法学。",
        ),
        is_boiler
        and say(
            "It is the mean of the boilers finished in the reference period, whose materials may have been issued"
            f" earlier. That rule's E1, which holds any outbound transport, is {figure(row['footprint'], 6)} tCO2e."
            " Fossil carbon content is the company's stated percentage of the product's mass.",
            "数值为核算期内完工锅炉的平均值，其领料可能早于核算期。"
            f"按该规则计算的 E1（含出厂运输）为 {figure(row['footprint'], 6)} tCO2e。"
            "化石碳含量按企业申报的质量百分比计算。",
        ),
        row["has_green_power"] and say("Metered green power counts as zero.", "可计量的绿电按零排放计。"),
        say(
            "Biogenic uptake and land use are not assessed, so both PCF values are equal. CO2 from burning biomass is"
            " left out. Factors in CO2e count as fossil and keep their publishers' GWPs; single gases take those of"
            " AR6. Exempted emissions are the company's estimates of the omissions that it declared.",
            "未评估生物碳吸收及土地利用，因此两个 PCF 数值相同。生物质燃烧产生的 CO2 未计入。"
            "以 CO2e 给出的因子按化石排放计，沿用其发布方的 GWP；单种气体采用 AR6 的 GWP。"
            "未计入的排放比例依据企业对已申报取舍项的估算。",
        ),
    )
