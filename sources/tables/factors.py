"""The workspace's own factors and fuels, and its suppliers' reports."""

from sources.tables.shared_columns import ITEM_ID, SUBSTANCE, SUPPLIER_ID, TECHNOLOGY
from sources.tables.spec import Column, Table

CONFIRMED = Column(
    "confirmed",
    "已确认",
    "yes_no",
    "Yes accepts a value far outside the substance's known range",
    "填“是”表示确认采用远超该物质已知范围的数值",
)

FACTORS = Table(
    "factors",
    "排放因子",
    "own factor",
    (
        SUBSTANCE,
        Column(
            "kind",
            "类型",
            "choice",
            "Required of a substance that is neither shipped nor in fuels",
            "非内置且不在燃料表中的物质必填",
            choices={"material": ("材料", "原材料"), "transport": ("运输",), "waste": ("废物", "废弃物")},
        ),
        Column("gas", "气体", "text", "CO2e if blank", "留空为 CO2e"),
        Column(
            "process",
            "过程",
            "choice",
            "supply if blank; disposal for a waste",
            "留空为供应，废物为处置",
            choices={"supply": ("供应", "生产"), "disposal": ("处置",)},
        ),
        Column("region", "地区", "region", "Where it applies"),
        TECHNOLOGY,
        Column("year", "年份", "integer", "Year of its data", required=True, at_least=1900, at_most=2200),
        Column("value", "数值", "number", "The factor", required=True, at_least=0),
        Column("unit", "单位", "factor_unit", "Such as tCO2e/t or kgCO2e/kWh", "如 tCO2e/t、kgCO2e/kWh", required=True),
        Column("source", "来源", "text", "Its citation", required=True),
        CONFIRMED,
    ),
    group="factor_sources",
)

FUELS = Table(
    "fuels",
    "燃料",
    "fuel that adds to or overrides Annex B.1",
    (
        SUBSTANCE,
        Column(
            "unit",
            "单位",
            "choice",
            "The unit that the calorific value refers to",
            "发热量对应的计量单位",
            required=True,
            choices={"t": ("吨",), "10^4m3": ("万立方米", "万m3", "万Nm3", "10⁴m³", "10^4Nm3")},
        ),
        Column("ncv", "低位发热量", "number", "Net calorific value, GJ per unit", "GJ/单位", required=True, above=0),
        Column(
            "carbon_tc_per_gj",
            "单位热值含碳量",
            "number",
            "Carbon content; 26.1 tC/TJ is 0.0261",
            "26.1 tC/TJ 应填 0.0261",
            required=True,
            unit="tC/GJ",
            at_least=0,
            at_most=0.2,
        ),
        Column(
            "oxidation_percent", "碳氧化率", "number", "Oxidation rate", required=True, unit="%", above=1.5, at_most=100
        ),
        Column(
            "biomass", "生物质", "yes_no", "Whether its combustion is stated apart", "是否为生物质燃料", required=True
        ),
        Column("ch4_kg_per_tj", "甲烷排放因子", "number", "CH4 from combustion", unit="kg/TJ", at_least=0),
        Column("n2o_kg_per_tj", "氧化亚氮排放因子", "number", "N2O from combustion", unit="kg/TJ", at_least=0),
    ),
    key=("substance",),
    group="factor_sources",
)

SUPPLIER_REPORTS = Table(
    "supplier_reports",
    "供应商报告",
    "footprint report of a supplier",
    (
        Column("report_id", "报告编号", "id", "The report", required=True),
        SUPPLIER_ID,
        ITEM_ID,
        Column("value", "数值", "number", "The reported footprint", required=True, at_least=0),
        Column("unit", "单位", "factor_unit", "Such as tCO2e/t", "如 tCO2e/t", required=True),
        Column(
            "boundary",
            "系统边界",
            "choice",
            "Only cradle_to_gate is usable",
            "仅“摇篮到大门”可采用",
            required=True,
            choices={
                "cradle_to_gate": ("摇篮到大门", "从摇篮到大门"),
                "cradle_to_grave": ("摇篮到坟墓", "从摇篮到坟墓"),
                "gate_to_gate": ("大门到大门", "从大门到大门"),
            },
        ),
        Column("includes_recycling_credit", "含循环再生抵扣", "yes_no", "Yes rejects the report", "填“是”则不予采用"),
        Column("third_party_verified", "第三方认证", "yes_no", "Yes makes it primary data", "填“是”则为初级数据"),
        Column("verifier", "认证机构", "text", "Who verified it"),
        Column("traceable", "可完整溯源", "yes_no", "Yes makes it primary data", "填“是”则为初级数据"),
        Column("valid_from", "生效日期", "date", "First day of validity", required=True),
        Column(
            "valid_to", "失效日期", "date", "Last day of validity", "有效期最后一天", required=True, ends_period=True
        ),
        CONFIRMED,
    ),
    key=("report_id",),
    group="factor_sources",
)

SUPPLIER_ITEMS = Table(
    "supplier_items",
    "供应商物料",
    "item that a product in a supplier's file stands for",
    (
        Column(
            "product_ref",
            "产品标识",
            "id",
            "A product id or UUID inside a PACT or ILCD file",
            "PACT 或 ILCD 文件中的产品编号或 UUID",
            required=True,
        ),
        SUPPLIER_ID,
        ITEM_ID,
        CONFIRMED,
    ),
    group="factor_sources",
)

TABLES = (
    FACTORS,
    FUELS,
    SUPPLIER_REPORTS,
    SUPPLIER_ITEMS,
)
