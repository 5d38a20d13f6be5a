"""The terms of the coal-power standard."""

from warehouse.words import Words

POWER_STAGES = {
    "supply": ("Supply", "原辅料获取阶段"),
    "transport": ("Transport", "运输阶段"),
    "operation": ("Operation", "运行发电阶段"),
    "waste": ("Waste treatment", "废物处置阶段"),
}
_TERMS = {
    "mine_methane": ("mine gas", "煤矿瓦斯"),
    "process_co2": ("process emission", "过程排放"),
    "captured_co2": ("capture", "碳捕集"),
    "heat_share": ("heat share", "供热比"),
    "energy": ("energy", "能量"),
    "exergy": ("exergy", "有效能"),
    "electricity_only": ("all to electricity", "全部计入电力"),
}


class PowerWords(Words):
    def term(self, key: str) -> str:
        return self(*_TERMS[key]) if key in _TERMS else super().term(key)

    def stage(self, key: str) -> str:
        return self(*POWER_STAGES[key])
