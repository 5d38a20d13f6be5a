"""Columns that mean the same in several tables."""

from sources.tables.spec import Column

PLANT_ID = Column("plant_id", "工厂编号", "id", "The plant", required=True)
PRODUCT_ID = Column("product_id", "产品型号", "id", "The boiler model", required=True)
ITEM_ID = Column(
    "item_id", "物料编码", "id", "The item, or a substance's own name", "物料编码，或直接填物质名称", required=True
)
DATE = Column(
    "date",
    "日期",
    "date",
    "A day, or a month, which counts as its first day",
    "某日或某月；只填月份按当月1日计",
    required=True,
)
NAME = Column("name", "名称", "text", "Name for display")
WORKSHOP = Column("workshop", "车间", "text", "The workshop")
BOOKED_ORDER_ID = Column(
    "order_id", "订单号", "id", "The order it is booked to; blank if shared", "所属生产订单；公共消耗留空"
)
UNIT = Column(
    "unit",
    "单位",
    "unit",
    "Unit of the quantity, or the item's stock unit",
    "数量的单位，或该物料的库存单位",
    required=True,
)
SUBSTANCE = Column("substance", "物质", "text", "A substance key or name", "物质的代码或名称", required=True)
TECHNOLOGY = Column("technology", "工艺", "text", "Production route, such as EAF", "生产工艺，如 EAF")
NCV_UNIT = Column(
    "ncv_unit",
    "热值单位",
    "calorific_unit",
    "Unit of the calorific value; GJ/t or GJ/10^4m3 if blank",
    "留空为 GJ/t 或 GJ/10^4m3",
)
SERVICE_YEARS = Column(
    "service_years",
    "使用年限",
    "integer",
    "Power plants: years over which it is spread",
    "电厂：分摊年数",
    at_least=1,
    at_most=100,
)
SUPPLIER_ID = Column("supplier_id", "供应商编号", "id", "The supplier", required=True)
POWER_STAGES = {
    "supply": ("原辅料获取", "原辅料获取阶段"),
    "transport": ("运输", "运输阶段"),
    "operation": ("运行发电", "运行发电阶段"),
    "waste": ("废物处置", "废物处置阶段"),
}
