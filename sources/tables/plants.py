"""Where things are made."""

from sources.tables.shared_columns import NAME, PLANT_ID
from sources.tables.spec import Column, Table

PLANTS = Table(
    "plants",
    "工厂",
    "plant",
    (
        PLANT_ID,
        NAME,
        Column("name_en", "英文名称", "text", "English name, if the name is not English"),
        Column(
            "region",
            "地区",
            "region",
            "Province or country: CN-JS, 江苏, CN",
            "省份或国家：CN-JS、江苏、CN",
            required=True,
        ),
        Column(
            "kind",
            "类型",
            "choice",
            "boiler_works if blank",
            "留空为锅炉厂",
            choices={"boiler_works": ("锅炉厂", "锅炉制造厂"), "coal_power": ("燃煤电厂", "电厂")},
        ),
    ),
    key=("plant_id",),
)

TABLES = (PLANTS,)
