"""What a coal-fired power plant delivers, and what its footprint needs beside the ledger."""

from sources.tables.shared_columns import DATE, ITEM_ID, PLANT_ID, POWER_STAGES
from sources.tables.spec import Column, Table


def _percent(name: str, zh: str, meaning: str, meaning_zh: str) -> Column:
    return Column(name, zh, "number", meaning, meaning_zh, unit="%", at_least=0, at_most=100)


def _revenue(name: str, zh: str) -> Column:
    meaning = "For the value basis; one currency and scale for all outputs"
    return Column(name, zh, "number", meaning, "用于按经济价值分配；各产品的币种和单位须一致", at_least=0)


_PERIOD = Column("period", "年度", "integer", "Every year if blank", "留空适用于各年度", at_least=1900, at_most=2200)

GENERATION = Table(
    "generation",
    "发电量",
    "reading of a power plant's output",
    (
        PLANT_ID,
        DATE,
        Column("unit_id", "机组编号", "id", "The generating unit; blank for the whole site", "全厂合计时留空"),
        Column("delivered_mwh", "上网电量", "number", "Delivered to the grid", required=True, unit="MWh", at_least=0),
        Column("heat_sold_gj", "供热量", "number", "Heat sold", unit="GJ", at_least=0),
        _percent("heat_share_percent", "供热比", "Heat's share of emissions; 12 % is 12", "12% 请填 12"),
        Column(
            "heat_temp_c",
            "供热温度",
            "number",
            "Mean temperature at which the heat is delivered, for the exergy basis",
            "供热平均温度，用于按㶲分配",
            unit="°C",
            above=20,
            at_most=650,
        ),
        _revenue("electricity_revenue", "售电收入"),
        _revenue("heat_revenue", "售热收入"),
    ),
)

BY_PRODUCTS = Table(
    "by_products",
    "副产品",
    "delivery of a power plant's by-product",
    (
        PLANT_ID,
        DATE,
        Column("name", "名称", "text", "Such as fly ash or gypsum", "如粉煤灰、脱硫石膏", required=True),
        Column("mass_t", "质量", "number", "Mass sold or given away for use", required=True, unit="t", at_least=0),
        _revenue("revenue", "销售收入"),
    ),
)

POWER_PLANTS = Table(
    "power_plants",
    "电厂信息",
    "power plant, with its declared basis and what its report says of it",
    (
        PLANT_ID,
        Column(
            "allocation_basis",
            "分配基准",
            "choice",
            "If blank, heat_share where generation gives one, else energy",
            "留空时：填有供热比的按供热比，否则按能量",
            choices={
                "heat_share": ("供热比",),
                "energy": ("能量",),
                "exergy": ("㶲", "有效能"),
                "value": ("经济价值",),
                "electricity_only": ("全部计入电力",),
            },
        ),
        Column("justification", "分配理由", "text", "Required of the value basis", "按经济价值分配时必填"),
        Column("capacity_mw", "装机容量", "number", "Installed capacity", unit="MW", above=0),
        Column("description", "工艺说明", "text", "Units, firing and flue-gas cleaning", "机组、燃烧方式及烟气治理"),
        Column("environmental_information", "附加环境信息", "text", "For clause 8.7 f", "用于 8.7 f"),
        Column("valid_from", "生效日期", "date", "First day of the report's validity", "报告有效期第一天"),
        Column("valid_to", "失效日期", "date", "Last day of the report's validity", "报告有效期最后一天"),
        Column(
            "operator",
            "运营单位",
            "text",
            "If another company than that of the settings runs it",
            "与设置中的企业不同时填写",
        ),
        Column("address", "地址", "text", "The site's address"),
        Column("contact", "联系人", "text", "The contact person"),
        Column("phone", "电话", "id", "Their telephone"),
        Column("fax", "传真", "id", "Their fax"),
        Column("email", "电子邮箱", "text", "Their e-mail"),
    ),
    key=("plant_id",),
)

POWER_ITEMS = Table(
    "power_items",
    "电厂物料",
    "fuel or reagent of a power plant, with its analysis",
    (
        ITEM_ID,
        _PERIOD,
        _percent("ash_percent", "收到基灰分", "A solid fuel's ash as received, for the mass balance", "用于物料平衡"),
        _percent(
            "carbonate_percent", "碳酸钙含量", "CaCO3 in a sorbent, whose CO2 is released", "脱硫剂中的 CaCO3 含量"
        ),
        Column(
            "process_tco2_per_t",
            "过程排放因子",
            "number",
            "CO2 that any other reagent releases in use; pure urea is 44/60",
            "其他药剂使用时释放的 CO2；纯尿素为 44/60",
            unit="tCO2/t",
            at_least=0,
            at_most=3.67,
        ),
        Column("origin", "物料产地", "text", "Where it comes from, for Annex B", "用于附录 B"),
        Column("hazardous", "有毒有害", "yes_no", "Whether it is toxic or hazardous", "是否为有毒有害物质"),
    ),
    group="factor_sources",
)

COAL_MINES = Table(
    "coal_mines",
    "煤矿",
    "mine behind a power plant's coal, for its methane",
    (
        ITEM_ID,
        Column("supplier_id", "供应商编号", "id", "Every supplier of the item if blank", "留空适用于该物料的各供应商"),
        _PERIOD,
        Column(
            "depth_m",
            "井工开采深度",
            "number",
            "Of an underground mine; selects the IPCC defaults",
            "用于选取 IPCC 缺省值；露天矿留空",
            unit="m",
            above=0,
        ),
        Column(
            "mining_m3_per_t",
            "开采甲烷涌出量",
            "number",
            "Methane freed by mining, before any is used or flared",
            "利用和销毁之前的涌出量",
            unit="m3/t",
            at_least=0,
            at_most=200,
        ),
        Column(
            "post_mining_m3_per_t",
            "矿后甲烷排放量",
            "number",
            "Methane from washing, storage and handling",
            "洗选、储存和装运环节",
            unit="m3/t",
            at_least=0,
            at_most=50,
        ),
        _percent("used_percent", "回收利用率", "Part of the mining methane recovered for use", "占开采涌出量的比例"),
        _percent("flared_percent", "销毁率", "Part of the mining methane flared or oxidised", "火炬燃烧或氧化的比例"),
        Column("source", "来源", "text", "Where the figures come from", "数据来源"),
    ),
    group="factor_sources",
)

POWER_OMISSIONS = Table(
    "power_omissions",
    "电厂取舍项",
    "omission of a power plant, with what clause 6.2.4 needs to judge it",
    (
        PLANT_ID,
        _PERIOD,
        Column("stage", "阶段", "choice", "Life-cycle stage", required=True, choices=POWER_STAGES),
        Column(
            "kind",
            "类型",
            "choice",
            "Selects the rule of clause 6.2.4",
            "决定适用 6.2.4 的哪一条",
            required=True,
            choices={
                "energy": ("能源",),
                "raw_material": ("原料",),
                "auxiliary": ("辅助材料", "辅料"),
                "emission": ("大气或水体排放", "排放"),
                "solid_waste": ("一般固体废物", "固体废物"),
                "process": ("单元过程",),
                "infrastructure": ("基础设施及生活设施", "基础设施"),
            },
        ),
        Column("description", "说明", "text", "What is left out", required=True),
        Column("mass_t", "质量", "number", "Per year; needed of an auxiliary or a solid waste", unit="t", at_least=0),
        Column("estimate_tco2e", "估算排放量", "number", "Per year", required=True, unit="tCO2e", at_least=0),
        Column("hazardous", "有毒有害", "yes_no", "Yes breaks clause 6.2.4 h", "填“是”即违反 6.2.4 h", required=True),
        Column("reason", "理由", "text", "Why it is left out", required=True),
    ),
)

TABLES = (GENERATION, BY_PRODUCTS, POWER_PLANTS, POWER_ITEMS, COAL_MINES, POWER_OMISSIONS)
