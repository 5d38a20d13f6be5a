"""What a green-design assessment (T/CEEIA 536) needs beyond the footprint's tables. All of it is optional."""

from dataclasses import replace

from sources.reference import reference_table
from sources.tables.shared_columns import ITEM_ID, PLANT_ID, PRODUCT_ID
from sources.tables.spec import Column, Table

# A basic requirement also answers to its clause; the indicators share theirs.
_REQUIREMENTS = {
    row["requirement"]: (row["name_zh"], row["name_en"], *([row["clause"]] if row["attribute"] == "basic" else []))
    for row in reference_table("green_requirements").iter_rows(named=True)
}
# Not of type yes_no, where a blank means no: here it means that nothing was said.
_YES_OR_NO: dict[str, tuple[str, ...]] = {
    "yes": ("是", "符合", "y", "true", "1"),
    "no": ("否", "不符合", "n", "false", "0"),
}
_DOCUMENT = Column("document", "证明文件", "text", "Title or number of the document", "文件名称或编号", required=True)
_DATE = Column("date", "日期", "date", "The document's date", "证明文件的日期", required=True)


def _year(name: str, zh: str, meaning: str, meaning_zh: str = "") -> Column:
    return Column(name, zh, "integer", meaning, meaning_zh, at_least=1900, at_most=2200)


GREEN_PRODUCTS = Table(
    "green_products",
    "绿色设计产品",
    "model put forward for green-design status",
    (
        PRODUCT_ID,
        _year(
            "period",
            "报告期",
            "The year assessed; if blank, the last ended year in which it was built",
            "留空取最近一个有完工的完整年度",
        ),
        _year(
            "base_period",
            "基期",
            "The year compared with; if blank, the last earlier year in which it was built",
            "留空取此前最近一个有完工的年度",
        ),
        Column(
            "fuel_type",
            "燃料种类",
            "choice",
            "The fuel as Table A.1 names it; if blank, read from the model's fuel",
            "按表 A.1 的分类；留空按产品燃料判断",
            choices={
                "coal": ("煤",),
                "coal_water_slurry": ("水煤浆",),
                "formed_biomass": ("生物质成型燃料",),
                "loose_biomass": ("生物质散料", "非成型生物质"),
                "light_oil": ("轻油",),
                "heavy_oil": ("重油",),
                "natural_gas": ("天然气",),
                "lpg": ("液化石油气",),
                "town_gas": ("城市煤气",),
                "other": ("其他",),
            },
        ),
        Column(
            "furnace",
            "炉型",
            "choice",
            "How a solid fuel is fired; if blank, read from firing_method",
            "固体燃料的燃烧方式；留空按产品表的燃烧方式判断",
            choices={
                "grate": ("层燃", "层燃锅炉", "链条炉排"),
                "fluidised_bed": ("流化床", "循环流化床", "fluidized_bed"),
                "chamber": ("室燃", "煤粉", "煤粉锅炉", "pulverised", "pulverized"),
            },
        ),
        Column(
            "coal_class",
            "煤种",
            "choice",
            "The design coal's class in GB 24500",
            "设计煤种，按 GB 24500 分类",
            choices={
                "bituminous_1": ("烟煤Ⅰ类", "Ⅰ类烟煤"),
                "bituminous_2": ("烟煤Ⅱ类", "Ⅱ类烟煤"),
                "bituminous_3": ("烟煤Ⅲ类", "Ⅲ类烟煤"),
                "lean_coal": ("贫煤",),
                "anthracite_2": ("无烟煤Ⅱ类", "Ⅱ类无烟煤"),
                "anthracite_3": ("无烟煤Ⅲ类", "Ⅲ类无烟煤"),
                "lignite": ("褐煤",),
                "other": ("其他",),
            },
        ),
        Column(
            "condensing",
            "冷凝式",
            "choice",
            "Whether a gas boiler condenses",
            "燃气锅炉是否为冷凝式",
            choices=_YES_OR_NO,
        ),
        Column(
            "plate_net_mass_t",
            "板材净质量",
            "number",
            "Plate in one finished boiler",
            "单台成品中的板材",
            unit="t",
            at_least=0,
        ),
        Column(
            "tube_net_mass_t",
            "管材净质量",
            "number",
            "Tube in one finished boiler; 0 if it has none",
            "单台成品中的管材；无管材填 0",
            unit="t",
            at_least=0,
        ),
        Column(
            "slag_kg_h",
            "炉渣量",
            "number",
            "Slag at rated load (Table B.5)",
            "额定工况（表 B.5）",
            unit="kg/h",
            at_least=0,
        ),
        Column(
            "wastewater_kg_h",
            "污水量",
            "number",
            "Wastewater at rated load (Table B.5)",
            "额定工况（表 B.5）",
            unit="kg/h",
            at_least=0,
        ),
        Column("report_number", "报告编号", "id", "Number of the assessment report"),
        Column("serial_number", "出厂编号", "id", "Serial number of the boiler described"),
        Column("delivered", "出厂时间", "date", "When it left the works"),
        Column("dimensions", "外形尺寸", "text", "Overall dimensions"),
        Column("packaging", "包装形式", "text", "How it is packed"),
        Column("recovery_channel", "回收渠道", "text", "Who takes the scrapped boiler (Table B.6)"),
        Column(
            "improvement_plan",
            "改进方案",
            "text",
            "The maker's own plan, beside the points drawn from the results",
            "企业自拟的改进方案",
        ),
    ),
    key=("product_id",),
)

GREEN_EVIDENCE = Table(
    "green_evidence",
    "绿色设计证明材料",
    "document on a requirement",
    (
        Column(
            "requirement",
            "评价要求",
            "choice",
            "A requirement of 4.1, or its clause, or an indicator of Table 1",
            "4.1 的基本要求（可填条款号）或表 1 的指标",
            required=True,
            choices=_REQUIREMENTS,
        ),
        Column("product_id", "产品型号", "id", "Every model if blank", "留空适用于各型号"),
        Column("plant_id", "工厂编号", "id", "Every plant if blank", "留空适用于各工厂"),
        Column(
            "subject",
            "对象",
            "text",
            "Which certificate, machine or pollutant, where a requirement has several",
            "一项要求涉及多个证书、设备或污染物时，注明是哪一个",
        ),
        Column("met", "是否符合", "choice", "What the document finds", "证明文件的结论", choices=_YES_OR_NO),
        Column("value", "数值", "number", "What it measured, in the indicator's unit", "实测值，单位同该指标", above=0),
        Column("limit_value", "限值", "number", "The limit, where none is shipped", "无内置限值时填写", above=0),
        _DOCUMENT,
        _DATE,
        Column("valid_until", "有效期至", "date", "Its last valid day"),
        Column("note", "说明", "text", "A description for the report", "写入报告的情况说明"),
    ),
)

EMISSION_TESTS = Table(
    "emission_tests",
    "排放测试",
    "initial concentration of a pollutant, at rated load",
    (
        PRODUCT_ID,
        Column(
            "pollutant",
            "污染物",
            "choice",
            "The pollutant",
            required=True,
            choices={
                "particulate": ("颗粒物", "烟尘", "dust", "pm"),
                "so2": ("二氧化硫", "sox"),
                "co": ("一氧化碳",),
                "nox": ("氮氧化物",),
            },
        ),
        Column(
            "concentration_mg_m3",
            "实测浓度",
            "number",
            "As measured before abatement, dry, at standard state",
            "治理前的实测值，标态干烟气，未折算",
            required=True,
            unit="mg/m3",
            at_least=0,
        ),
        Column(
            "oxygen_percent",
            "实测氧含量",
            "number",
            "Oxygen in that flue gas, by volume",
            "同一烟气的氧含量（体积分数）",
            required=True,
            unit="%",
            above=0.21,
            at_most=20,
        ),
        Column(
            "fuel_sulphur_percent",
            "收到基硫分",
            "number",
            "Sulphur in the coal as received; needed for a coal boiler's SO2",
            "燃煤锅炉的二氧化硫必填",
            unit="%",
            above=0.05,
            at_most=15,
        ),
        Column(
            "flue_gas_m3_h",
            "烟气量",
            "number",
            "Dry flue gas at standard state and that oxygen; gives the mass emitted",
            "实测氧含量下的标态干烟气量，用于计算排放总量",
            unit="m3/h",
            above=0,
        ),
        _DOCUMENT,
        _DATE,
    ),
)

ENERGY_BENCHMARKS = Table(
    "energy_benchmarks",
    "能耗标杆",
    "boiler works and year",
    (
        PLANT_ID,
        replace(_year("period", "年度", "Calendar year"), required=True),
        Column(
            "output_value_10k_cny",
            "产值万元",
            "number",
            "Output value in 10,000 CNY; if blank, order_value of the year's finished orders, taken as CNY",
            "留空取当年完工订单的订单金额（按元计）",
            above=0,
        ),
        Column(
            "benchmark_tce_per_10k_cny",
            "标杆值",
            "number",
            "The industry's benchmark, in tonnes of coal equivalent per 10,000 CNY",
            "行业领跑（标杆）值，吨标准煤/万元",
            required=True,
            above=0,
            at_most=2,
        ),
        _DOCUMENT,
    ),
    key=("plant_id", "period"),
)

ITEM_CLASSES = Table(
    "item_classes",
    "物料类别",
    "item or substance whose class in Table B.1 is not that of a shipped substance",
    (
        ITEM_ID,
        Column(
            "family",
            "类别",
            "choice",
            "Its class; that of its substance if blank",
            "留空沿用所属物质的类别",
            choices={
                "plate": ("板材",),
                "tube": ("管材",),
                "metal": ("其他金属",),
                "welding": ("焊材",),
                "burner": ("燃烧器",),
                "grate": ("炉排",),
                "motor": ("电机",),
                "electrical": ("电气组件",),
                "equipment": ("辅机",),
                "packaging": ("包装材料",),
                "coating": ("涂装材料",),
                "refractory": ("耐火材料",),
                "insulation": ("保温材料",),
                "other": ("其他",),
            },
        ),
        Column("specification", "规格型号", "text", "Grade and size, for Table B.1"),
    ),
    key=("item_id",),
)

GREEN_OMISSIONS = Table(
    "green_omissions",
    "绿色设计取舍项",
    "flow left out of a model's inventory",
    (
        PRODUCT_ID,
        Column("description", "说明", "text", "What is left out", required=True),
        Column(
            "kind",
            "类型",
            "choice",
            "The kind of flow, as B.2.3 sorts them",
            "按 B.2.3 分类",
            required=True,
            choices={
                "auxiliary_material": ("辅助材料",),
                "solid_waste": ("一般固体废弃物", "固体废弃物"),
                "infrastructure": ("基础设施",),
                "raw_material": ("原料",),
                "energy": ("能源",),
                "emission": ("大气、水体排放", "排放"),
            },
        ),
        Column("mass_kg", "质量", "number", "For one boiler", "单台", unit="kg", at_least=0),
        Column("hazardous", "有毒有害", "yes_no", "Whether it is toxic or hazardous"),
    ),
)

TABLES = (GREEN_PRODUCTS, GREEN_EVIDENCE, EMISSION_TESTS, ENERGY_BENCHMARKS, ITEM_CLASSES, GREEN_OMISSIONS)
