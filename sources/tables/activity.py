"""What the plants did: orders, ledgers, hours and transport."""

from sources.tables.shared_columns import (
    BOOKED_ORDER_ID,
    DATE,
    ITEM_ID,
    NAME,
    NCV_UNIT,
    PLANT_ID,
    POWER_STAGES,
    PRODUCT_ID,
    SERVICE_YEARS,
    SUBSTANCE,
    TECHNOLOGY,
    UNIT,
    WORKSHOP,
)
from sources.tables.spec import Column, Table

ORDERS = Table(
    "orders",
    "订单",
    "production order",
    (
        Column("order_id", "订单号", "id", "The production order", required=True),
        PLANT_ID,
        PRODUCT_ID,
        Column("completed", "完工日期", "date", "Blank while in progress", "在制订单留空"),
        Column("units", "台数", "number", "Boilers in the order", required=True, above=0),
        Column("labour_hours", "工时", "number", "For the whole order", "整张订单合计", unit="h", at_least=0),
        Column("mass_t", "质量", "number", "For the whole order", "整张订单合计", unit="t", at_least=0),
        Column(
            "order_value",
            "订单金额",
            "number",
            "For the whole order, in one currency",
            "整张订单合计，币种须一致",
            at_least=0,
        ),
        Column(
            "custom_weight", "自定义权重", "number", "For the custom allocation basis", "用于自定义分配基准", at_least=0
        ),
    ),
    key=("order_id",),
)

LEDGER = Table(
    "ledger",
    "台账",
    "issue or meter reading",
    (
        DATE,
        PLANT_ID,
        WORKSHOP,
        BOOKED_ORDER_ID,
        ITEM_ID,
        Column("quantity", "数量", "number", "Negative for a return", "退料填负数", required=True),
        UNIT,
        Column("supplier_id", "供应商编号", "id", "Selects the supplier's report", "用于匹配供应商报告"),
        Column(
            "green_quantity",
            "绿电量",
            "number",
            "The metered green part of the quantity, in its unit",
            "数量中可精确计量的绿电部分，单位相同",
        ),
        Column("ncv", "低位发热量", "number", "Measured net calorific value", "实测值", above=0),
        NCV_UNIT,
        Column(
            "stage",
            "阶段",
            "choice",
            "installation or use; a power plant's own four stages",
            "锅炉厂可填安装或使用；电厂填其四个阶段",
            choices={"installation": ("安装", "安装阶段"), "use": ("使用", "使用阶段"), **POWER_STAGES},
        ),
        SERVICE_YEARS,
        Column("voucher", "凭证号", "id", "The source document"),
        Column("item_name", "物料名称", "text", "Only to help map an unknown item", "仅用于为未对应的物料推荐物质"),
    ),
)

ITEMS = Table(
    "items",
    "物料",
    "stock item",
    (
        Column("item_id", "物料编码", "id", "The item", required=True),
        NAME,
        SUBSTANCE,
        TECHNOLOGY,
        Column("stock_unit", "库存单位", "unit", "A unit that needs converting: 件, 瓶, L", "需换算的单位：件、瓶、L"),
        Column(
            "stock_unit_equals",
            "库存单位折合",
            "measure",
            "What one stock unit equals: 12.5 kg",
            "每库存单位折合多少，如 12.5 kg",
        ),
        Column(
            "co2_percent",
            "二氧化碳体积百分比",
            "number",
            "CO2 by volume; required of a shielding gas",
            "焊接保护气必填",
            unit="%",
            at_least=0,
            at_most=100,
        ),
        Column(
            "enthalpy_kj_kg",
            "蒸汽焓",
            "number",
            "Steam bought by mass",
            "按质量购入的蒸汽",
            unit="kJ/kg",
            above=83.74,
            at_most=4500,
        ),
        Column(
            "temp_c",
            "热水温度",
            "number",
            "Hot water bought by mass",
            "按质量购入的热水",
            unit="°C",
            above=20,
            at_most=374,
        ),
    ),
    key=("item_id",),
)

WORK_HOURS = Table(
    "work_hours",
    "工时",
    "booking of hours",
    (
        Column("order_id", "订单号", "id", "The order worked on", required=True),
        WORKSHOP,
        DATE,
        Column("hours", "工时", "number", "Hours worked", required=True, unit="h", at_least=0),
    ),
)

TRANSPORT = Table(
    "transport",
    "运输",
    "shipment",
    (
        DATE,
        PLANT_ID,
        BOOKED_ORDER_ID,
        Column(
            "leg",
            "运输环节",
            "choice",
            "To or from the plant",
            choices={"inbound": ("进厂", "入厂", "采购运输"), "outbound": ("出厂", "发运", "产品运输")},
        ),
        Column(
            "mode",
            "运输方式",
            "text",
            "A transport substance, such as truck_diesel_30t",
            "如 重型柴油货车(30t)",
            required=True,
        ),
        Column("mass_t", "质量", "number", "Mass carried", required=True, unit="t", at_least=0),
        Column("distance_km", "运输距离", "number", "Distance", required=True, unit="km", at_least=0),
        SERVICE_YEARS,
    ),
)

TABLES = (
    ORDERS,
    LEDGER,
    ITEMS,
    WORK_HOURS,
    TRANSPORT,
)
