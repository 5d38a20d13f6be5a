"""Scenarios, a comparison, judged data quality, and a model that is designed but not yet built."""

from sources.demo import EXAMPLE_MODEL, Demo

DESIGN, LIKE, SIZE_RATIO = "WNS8-1.25-Q", "WNS6-1.25-Q", 1.27

_SETTINGS = f"""\
# Results are in the tables scenarios and comparisons. The hydrogen figures are invented.
# 结果见 scenarios 和 comparisons 表。氢气的数据为虚构。
[[scenario]]
name = "冷凝改造 / condensing"
products = ["WNS10-1.6-Q", "SZS20-1.6-Q"]
efficiency_percent = 103

[[scenario]]
name = "掺氢 20% / 20 % hydrogen"
products = ["{EXAMPLE_MODEL}"]
blend_fuel = "hydrogen"
blend_volume_percent = 20
factors = [{{ substance = "hydrogen", value = 20, unit = "kgCO2e/GJ" }}]

[[scenario]]
name = "工厂全部用绿电 / green power at the works"
plants = ["JS"]
green_power_percent = 100

[[comparison]]
first = "{EXAMPLE_MODEL}"
second = "WNS4-1.25-Y"
"""


def _add_design(demo: Demo) -> None:
    demo.add(
        "products", product_id=DESIGN, name="8 t/h 燃气蒸汽锅炉（设计中）",
        name_en="8 t/h gas steam boiler (in design)", kind="steam", fuel="natural_gas", rated_steam_t_h=8,
        gauge_pressure_mpa=1.25, outlet_temp_c=194, inlet_temp_c=20, efficiency_percent=103.1, fuel_ncv=356,
        auxiliary_kw=26,
    )  # fmt: skip
    for table, columns in (("bom", ["quantity"]), ("end_of_life", ["handled_t", "recovered_t"])):
        for row in [row for row in demo.tables[table] if row["product_id"] == LIKE]:
            scaled = {column: round(row[column] * SIZE_RATIO, 3) for column in columns}
            demo.add(table, **row | scaled | {"product_id": DESIGN})


def extend(demo: Demo) -> None:
    _add_design(demo)
    demo.add(
        "fuels", substance="hydrogen", unit="10^4m3", ncv=108, carbon_tc_per_gj=0, oxidation_percent=100, biomass="no"
    )
    demo.add("data_quality", driver="electricity", applies_to="activity", uncertainty_percent=3)
    scores = {"statistical": 5, "temporal": 4, "reliability": 4, "geographical": 4, "technological": 4}
    demo.add("data_quality", driver="electricity", applies_to="factor", **scores)
    demo.settings.append(_SETTINGS)
