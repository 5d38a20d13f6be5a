"""Names and figures as people read them, in English or Chinese."""

import math

_TERMS = {
    "materials": ("Materials", "原材料获取阶段"),
    "production": ("Production", "生产阶段"),
    "use": ("Use", "使用阶段"),
    "end_of_life": ("End of life", "处置回收阶段"),
    "supply": ("Supply", "原辅料获取阶段"),
    "operation": ("Operation", "运行发电阶段"),
    "material": ("material", "原材料"),
    "unmapped": ("unmapped item", "未对应物质的物料"),
    "fuel_supply": ("fuel supply", "燃料生产"),
    "combustion": ("combustion", "燃料燃烧"),
    "electricity": ("electricity", "电力"),
    "green_power": ("green power", "绿色电力"),
    "heat": ("purchased heat", "外购热力"),
    "shielding_gas": ("shielding gas", "焊接保护气"),
    "released_gas": ("released gas", "温室气体逸散"),
    "air_pollutant": ("air pollutant", "大气污染物"),
    "waste": ("waste", "废物处置"),
    "transport": ("transport", "运输"),
    "auxiliary_power": ("auxiliary power", "辅机用电"),
    "exhaust_gas": ("gas in the exhaust", "余热废气"),
    "disposal": ("disposal", "处置"),
    "recycling_credit": ("recycling credit", "回收抵扣"),
    "direct": ("direct", "直接计入"),
    "bom": ("material balance", "物料平衡"),
    "work_hours": ("work hours", "车间工时"),
    "labour_hours": ("labour hours", "生产工时"),
    "mass": ("mass", "质量"),
    "units": ("units", "台数"),
    "value": ("economic value", "经济价值"),
    "custom": ("custom weight", "自定义权重"),
    "primary": ("primary", "初级数据"),
    "secondary": ("secondary", "次级数据"),
    "rejected": ("rejected", "不予采用"),
    "error": ("error", "错误"),
    "warning": ("warning", "警告"),
    "note": ("note", "提示"),
    "steam": ("steam", "蒸汽"),
    "hot_water": ("hot water", "热水"),
    "thermal_oil": ("thermal oil", "有机热载体"),
    "waste_heat": ("waste heat", "余热"),
    "cradle_to_gate": ("cradle to gate", "摇篮到大门"),
    "cradle_to_grave": ("cradle to grave", "摇篮到坟墓"),
}


class Words:
    """`say("Plant", "工厂")` picks the reader's language."""

    def __init__(self, language: str) -> None:
        self.language = language

    def __call__(self, en: str, zh: str) -> str:
        return zh if self.language == "zh" else en

    def term(self, key: str) -> str:
        """A stage, category, basis, tier, severity or kind."""
        return self(*_TERMS.get(key, (key, key)))


def figure(value: float | None, digits: int = 4) -> str:
    """`digits` significant digits, but every digit before the point. What is missing shows as a dash."""
    if value is None:
        return "–"
    if value == 0:
        return "0"
    return f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def short_figure(value: float | None, digits: int = 6) -> str:
    """As `figure`, without trailing zeros: for amounts and factors."""
    text = figure(value, digits)
    return text.rstrip("0").rstrip(".") if "." in text else text
