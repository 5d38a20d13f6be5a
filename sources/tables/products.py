"""What is made: boiler models, their bills of materials and their end of life."""

from sources.tables.shared_columns import ITEM_ID, NAME, NCV_UNIT, POWER_STAGES, PRODUCT_ID, SUBSTANCE, UNIT
from sources.tables.spec import Column, Table

BOILER_STAGES: dict[str, tuple[str, ...]] = {
    "materials": ("原材料获取", "原材料获取阶段", "原材料"),
    "production": ("生产", "生产阶段"),
    "use": ("使用", "使用阶段"),
    "end_of_life": ("处置回收", "处置回收阶段"),
}

PRODUCTS = Table(
    "products",
    "产品",
    "boiler model",
    (
        PRODUCT_ID,
        NAME,
        Column("name_en", "英文名称", "text", "English name, if the name is not English"),
        Column(
            "kind",
            "类型",
            "choice",
            "Outlet medium",
            "出口介质",
            required=True,
            choices={
                "steam": ("蒸汽", "蒸汽锅炉"),
                "hot_water": ("热水", "热水锅炉"),
                "thermal_oil": ("有机热载体", "导热油", "有机热载体锅炉", "导热油炉", "导热油锅炉"),
            },
        ),
        Column("fuel", "燃料", "text", "A fuel, electricity or waste_heat", "设计燃料，或电力、余热", required=True),
        Column("rated_steam_t_h", "额定蒸发量", "number", "Rated steam output", unit="t/h", above=0),
        Column("rated_power_mw", "额定热功率", "number", "Rated heat output", unit="MW", above=0),
        Column(
            "gauge_pressure_mpa",
            "额定压力",
            "number",
            "Rated gauge pressure",
            "表压",
            unit="MPa",
            at_least=0,
            at_most=40,
        ),
        Column(
            "outlet_temp_c",
            "出口温度",
            "number",
            "Outlet temperature; blank for saturated steam",
            "饱和蒸汽可留空",
            unit="°C",
            above=0,
            at_most=800,
        ),
        Column(
            "inlet_temp_c",
            "进口温度",
            "number",
            "Feed or return temperature",
            "给水或回水温度",
            unit="°C",
            above=0,
            at_most=500,
        ),
        Column(
            "steam_enthalpy_kj_kg",
            "蒸汽焓",
            "number",
            "Steam enthalpy; IAPWS-IF97 if blank",
            "留空按 IAPWS-IF97 计算",
            unit="kJ/kg",
            at_least=1500,
            at_most=4500,
        ),
        Column(
            "feedwater_enthalpy_kj_kg",
            "给水焓",
            "number",
            "Feed-water enthalpy; IAPWS-IF97 if blank",
            "留空按 IAPWS-IF97 计算",
            unit="kJ/kg",
            at_least=0,
            at_most=2100,
        ),
        Column(
            "efficiency_percent",
            "热效率",
            "number",
            "Efficiency on the net calorific value",
            "按低位发热量计",
            unit="%",
            above=1.5,
            at_most=120,
        ),
        Column("fuel_ncv", "燃料低位发热量", "number", "Net calorific value of the design fuel", above=0),
        NCV_UNIT,
        Column(
            "intensity_kgco2e_per_gj",
            "温室气体排放强度",
            "number",
            "Measured intensity, auxiliary power included (formula 10)",
            "实测值，含辅机用电（公式10）",
            unit="kgCO2e/GJ",
            at_least=0,
        ),
        Column(
            "direct_intensity_kgco2e_per_gj",
            "温室气体直接排放强度",
            "number",
            "Measured direct intensity (formula 11)",
            "实测值（公式11）",
            unit="kgCO2e/GJ",
            at_least=0,
        ),
        Column(
            "exhaust_intensity_kgco2e_per_gj",
            "余热废气温室气体强度",
            "number",
            "Waste heat: greenhouse gas in the exhaust per GJ of output, stated apart",
            "余热锅炉所用废气携带的温室气体，单独注明",
            unit="kgCO2e/GJ",
            at_least=0,
        ),
        Column("auxiliary_kw", "辅机功率", "number", "Power drawn by auxiliaries", unit="kW", at_least=0),
        Column("auxiliary_measured", "辅机功率为实测", "yes_no", "Whether that power was measured"),
        Column(
            "load_percent", "负荷率", "number", "Mean load; 70 if blank", "留空为70", unit="%", above=1.5, at_most=110
        ),
        Column(
            "hours_per_year", "年运行小时数", "number", "4,000 if blank", "留空为4000", unit="h", above=0, at_most=8784
        ),
        Column("years", "服役年限", "number", "20 if blank", "留空为20", above=0, at_most=100),
        Column("firing_method", "燃烧方式", "text", "Firing method (clause 4.1)"),
        Column("burner_model", "燃烧器型号", "text", "Burner model (clause 4.1)"),
        Column("flue_gas_temp_c", "排烟温度", "number", "Flue-gas temperature (clause 4.1)", unit="°C", above=0),
        Column("excess_air_ratio", "过量空气系数", "number", "Excess-air ratio at the stack (clause 4.1)", above=0),
    ),
    key=("product_id",),
)

BOM = Table(
    "bom",
    "物料清单",
    "item of one boiler",
    (
        PRODUCT_ID,
        ITEM_ID,
        Column("quantity", "数量", "number", "Quantity for one boiler", "单台用量", required=True, at_least=0),
        UNIT,
    ),
)

END_OF_LIFE = Table(
    "end_of_life",
    "处置回收",
    "substance of one scrapped boiler",
    (
        PRODUCT_ID,
        SUBSTANCE,
        Column(
            "handled_t",
            "处置量",
            "number",
            "All that is dismantled, the recovered part included",
            "拆解总量，含回收部分",
            required=True,
            unit="t",
            at_least=0,
        ),
        Column(
            "recovered_t", "回收量", "number", "The part recovered as material", required=True, unit="t", at_least=0
        ),
    ),
)

OMISSIONS = Table(
    "omissions",
    "取舍项",
    "declared omission",
    (
        Column("product_id", "产品型号", "id", "The model; the estimate is per boiler", "估算值按单台计"),
        Column(
            "plant_id",
            "工厂编号",
            "id",
            "A power plant, per year; with a model, only that works",
            "电厂按年计；与产品型号同填时只适用于该厂",
        ),
        Column("period", "年度", "integer", "Every year if blank", "留空适用于各年度", at_least=1900, at_most=2200),
        Column("stage", "阶段", "choice", "Life-cycle stage", required=True, choices=BOILER_STAGES | POWER_STAGES),
        Column("description", "说明", "text", "What is left out", required=True),
        Column(
            "estimate_tco2e", "估算排放量", "number", "Its estimated emissions", required=True, unit="tCO2e", at_least=0
        ),
        Column("reason", "理由", "text", "Why it is left out", required=True),
    ),
)

TABLES = (
    PRODUCTS,
    BOM,
    END_OF_LIFE,
    OMISSIONS,
)
