"""What a coal-fired power plant delivers."""

from sources.tables.shared_columns import DATE, PLANT_ID
from sources.tables.spec import Column, Table

GENERATION = Table(
    "generation",
    "发电量",
    "reading of a power plant's output",
    (
        PLANT_ID,
        DATE,
        Column("delivered_mwh", "上网电量", "number", "Delivered to the grid", required=True, unit="MWh", at_least=0),
        Column("heat_sold_gj", "供热量", "number", "Heat sold", unit="GJ", at_least=0),
        Column(
            "heat_share_percent", "供热比", "number", "Heat's share of emissions", unit="%", at_least=0, at_most=100
        ),
    ),
)

TABLES = (GENERATION,)
