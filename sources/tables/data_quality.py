"""How good the data is, as the user judges it."""

from sources.tables.spec import Column, Table


def _score(name: str, zh: str, meaning: str) -> Column:
    return Column(name, zh, "integer", f"{meaning}, 1 to 5; 5 is best", "1 至 5 分，5 分最好", at_least=1, at_most=5)


DATA_QUALITY = Table(
    "data_quality",
    "数据质量",
    "driver's activity or factor",
    (
        Column(
            "driver",
            "项目",
            "text",
            "A substance, or materials for every material without its own row",
            "物质名称；填“原材料”则适用于所有未单独列出的材料",
            required=True,
        ),
        Column(
            "applies_to",
            "适用对象",
            "choice",
            "What is judged",
            "评价对象",
            required=True,
            choices={"activity": ("活动数据", "消耗量"), "factor": ("排放因子", "因子")},
        ),
        _score("statistical", "统计代表性", "Statistical representativeness"),
        _score("temporal", "时间代表性", "Temporal representativeness"),
        _score("reliability", "数据来源", "Reliability of the source"),
        _score("geographical", "地理代表性", "Geographical representativeness"),
        _score("technological", "技术代表性", "Technological representativeness"),
        Column(
            "uncertainty_percent",
            "不确定度",
            "number",
            "Half-width of the 95 % interval; used instead of the scores",
            "95% 置信区间的半宽；填写后不再使用评分",
            unit="%",
            at_least=0,
            at_most=300,
        ),
    ),
    group="factor_sources",
)

TABLES = (DATA_QUALITY,)
