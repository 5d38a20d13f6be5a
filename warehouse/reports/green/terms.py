"""The standard's terms, and how its verdicts and figures are printed."""

from warehouse.query import Row
from warehouse.reports.content import Missing
from warehouse.reports.wording import unit_text
from warehouse.words import Words, short_figure

STANDARD = "T/CEEIA 536—2021"
STAGES = {
    "materials": ("Materials", "原材料获取"),
    "production": ("Production", "生产"),
    "transport": ("Transport", "运输"),
    "installation": ("Installation", "安装"),
    "use": ("Use", "使用"),
    "end_of_life": ("End of life", "寿命终止"),
}
IMPACTS = {
    "climate_change": ("Climate change", "气候变化"),
    "photochemical_oxidants": ("Photochemical oxidants", "光化学氧化剂生成"),
}
IMPACT_UNITS = {"climate_change": "kgCO₂e", "photochemical_oxidants": "kg C₂H₄e"}
ATTRIBUTES = {
    "resources": ("Resources", "资源属性"),
    "energy": ("Energy", "能源属性"),
    "environment": ("Environment", "环境属性"),
    "product": ("Product", "产品属性"),
}
POLLUTANTS = {
    "co": ("CO", "一氧化碳"),
    "so2": ("SO₂", "二氧化硫"),
    "nox": ("NOx", "氮氧化物"),
    "particulate": ("Particulate", "颗粒物"),
}
FAMILIES = {
    "plate": ("Plate", "板材"),
    "tube": ("Tube", "管材"),
    "welding": ("Welding consumables", "焊材"),
    "metal": ("Other metal", "其他金属"),
    "burner": ("Burner", "燃烧器"),
    "grate": ("Grate", "炉排"),
    "motor": ("Motors", "电机"),
    "electrical": ("Electrical parts", "电气组件"),
    "equipment": ("Auxiliaries", "辅机"),
    "packaging": ("Packaging", "包装材料"),
    "coating": ("Coatings", "涂装材料"),
    "refractory": ("Refractory", "耐火材料"),
    "insulation": ("Insulation", "保温材料"),
    "other": ("Other", "其他"),
}
_MEASURES = POLLUTANTS | {
    "plate_use": ("Plate use", "板材利用率"),
    "tube_use": ("Tube use", "管材利用率"),
    "tested_efficiency": ("Tested efficiency", "实测热效率"),
    "declared_efficiency": ("Declared efficiency", "标称热效率"),
    "metal_recovery": ("Metals recovered", "金属回收率"),
}
_VERDICTS = {
    "pass": ("Pass", "符合"),
    "fail": ("Fail", "不符合"),
    "not_assessed": ("Not assessed", "未评价"),
    "not_applicable": ("Not applicable", "不适用"),
}


def verdict_text(verdict: str | None, say: Words) -> str:
    text = say(*_VERDICTS[verdict]) if verdict else "–"
    return Missing(text) if verdict in ("fail", "not_assessed") else text


def name(row: Row, say: Words) -> str:
    return say(row["name_en"], row["name_zh"])


def reason(row: Row, say: Words) -> str:
    return say(row["reason"], row["reason_zh"])


def documents(indicator: Row) -> str:
    """One to a line."""
    return (indicator["evidence"] or "").replace("); ", ")\n")


def measure_name(figure: Row, indicator: Row, say: Words) -> str:
    text = say(*_MEASURES[figure["measure"]]) if figure["measure"] in _MEASURES else name(indicator, say)
    return text + say(f" ({figure['subject']})", f"（{figure['subject']}）") if figure.get("subject") else text


def measure_unit(figure: Row, say: Words) -> str:
    words = {"grade": say("grade", "级"), "tce/10^4 CNY": say("tce/10⁴ CNY", "tce/万元")}
    return words.get(figure["value_unit"]) or unit_text(figure["value_unit"])


def value_text(figure: Row) -> str:
    """With as many digits as it takes to differ from the limit: 85.003 must not read as 85."""
    value, limit = figure["value"], figure["limit_value"]
    digits = 4
    while None not in (value, limit) and digits < 11 and round(value - limit, 9) != 0:
        if short_figure(value, digits) != short_figure(limit, digits):
            break
        digits += 1
    return short_figure(value, digits)


def limit_text(figure: Row) -> str:
    if figure["limit_value"] is None:
        return "–"
    return {">": "> ", ">=": "≥ ", "<=": "≤ "}[figure["comparison"]] + short_figure(figure["limit_value"], 10)


def headers(say: Words, en: str, zh: str) -> list[str]:
    return say(en, zh).split("|")


def no_data(say: Words) -> str:
    return Missing(say("no data", "无数据"))
