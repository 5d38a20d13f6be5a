"""An invented 2 × 350 MW cogeneration plant, which supplies the Shandong works' welding shop in the last year."""

import random

from sources.demo import Demo
from sources.demo.parts.boiler_works import WELDING, YEARS

PLANT_ID = "RD"
# Item, supplier, share of the fuel's energy, GJ/t, ash %, km by rail.
COALS = (("P-COAL-1", "M01", 0.65, 20.6, 21.0, 720), ("P-COAL-2", "M02", 0.35, 19.2, 14.5, 1150))
# Heat sold over electricity delivered, by month.
HEAT_TO_POWER = (0.62, 0.55, 0.36, 0.07, 0.06, 0.05, 0.05, 0.05, 0.06, 0.07, 0.34, 0.58)
ITEMS = (
    ("P-COAL-1", "井工矿烟煤 / deep-mined coal", "bituminous_coal"),
    ("P-COAL-2", "露天矿烟煤 / open-cast coal", "bituminous_coal"),
    ("P-BOILER", "锅炉 / boilers", "steel_tube_seamless_hot"),
    ("P-TURBINE", "汽轮机 / turbines", "forgings"),
    ("P-GENERATOR", "发电机 / generators", "electrical_equipment"),
    ("P-FGD", "脱硫除尘设备 / flue-gas cleaning", "steel_plate"),
)
BUILT = (
    ("concrete_c30", 165_000, "m3"),
    ("steel_rebar", 19_000, "t"),
    ("steel_section_medium", 14_500, "t"),
    ("P-BOILER", 17_800, "t"),
    ("P-TURBINE", 1_650, "t"),
    ("P-GENERATOR", 1_100, "t"),
    ("P-FGD", 6_200, "t"),
)


def _book(demo: Demo, day: str, item_id: str, quantity: float, unit: str, **more: object) -> None:
    voucher = f"RD{len(demo.tables['ledger']) + 1:06}"
    row = {"date": day, "plant_id": PLANT_ID, "item_id": item_id, "quantity": quantity, "unit": unit}
    demo.add("ledger", **row, voucher=voucher, **more)


def _carry(demo: Demo, day: str, mode: str, mass_t: float, distance_km: int, **more: object) -> None:
    row = {"date": day, "plant_id": PLANT_ID, "leg": "inbound", "mode": mode}
    demo.add("transport", **row, mass_t=round(mass_t), distance_km=distance_km, **more)


def _describe(demo: Demo) -> None:
    demo.add(
        "plants", plant_id=PLANT_ID, name="鲁中热电厂（虚构）", name_en="Luzhong cogeneration plant (invented)",
        region="CN-SD", kind="coal_power",
    )  # fmt: skip
    demo.add(
        "power_plants", plant_id=PLANT_ID, allocation_basis="heat_share", capacity_mw=700,
        justification="供热比按月计量 / the heat share is metered monthly",
        description="2×350 MW 超临界抽凝机组，煤粉炉，SCR 脱硝，石灰石-石膏湿法脱硫"
        " / two supercritical extraction units, pulverised coal, SCR, wet limestone scrubbing",
        environmental_information="粉煤灰和脱硫石膏外售用于建材 / fly ash and gypsum are sold for building materials",
        address="山东省示例市（虚构） / Example City, Shandong (invented)",
        valid_from=f"{YEARS[-1] + 1}-04-01", valid_to=f"{YEARS[-1] + 3}-03-31",
    )  # fmt: skip
    for item_id, name, substance in ITEMS:
        demo.add("items", item_id=item_id, name=name, substance=substance)
    for (item_id, _, _, _, ash_percent, _), origin in zip(
        COALS, ("山西 / Shanxi", "内蒙古 / Inner Mongolia"), strict=True
    ):
        demo.add("power_items", item_id=item_id, ash_percent=ash_percent, origin=origin)
    demo.add("power_items", item_id="limestone", carbonate_percent=92, origin="山东 / Shandong")
    demo.add("power_items", item_id="ammonia", hazardous="yes")
    demo.add("power_items", item_id="sodium_hydroxide", hazardous="yes")
    demo.add("coal_mines", item_id="P-COAL-1", depth_m=180, used_percent=30, flared_percent=5)
    demo.add("coal_mines", item_id="P-COAL-2", mining_m3_per_t=1.1, post_mining_m3_per_t=0.2, source="虚构 / invented")
    for stage, kind, description, mass_t, estimate_tco2e, reason in (
        ("supply", "auxiliary", "絮凝剂、滤袋 / flocculant and filter bags", 46, 160, "6.2.4 c"),
        ("operation", "infrastructure", "食堂与宿舍 / canteen and dormitories", None, 420, "6.2.4 g"),
    ):
        demo.add(
            "power_omissions", plant_id=PLANT_ID, stage=stage, kind=kind, description=description, mass_t=mass_t,
            estimate_tco2e=estimate_tco2e, hazardous="no", reason=reason,
        )  # fmt: skip


def _generate(demo: Demo, chance: random.Random, day: str, heat_to_power: float, wear: float) -> float:
    """Both units' month; gives the GJ of coal that they burn."""
    fuel_gj = 0.0
    for unit_id, gj_per_mwh, heating in (("1", 9.05, 1.2), ("2", 8.85, 0.8)):
        delivered_mwh = round(128_000 * chance.uniform(0.85, 1.15))
        heat_gj = round(3.6 * delivered_mwh * heat_to_power * heating)
        for_heat_gj = heat_gj / 0.9
        unit_gj = delivered_mwh * gj_per_mwh * wear * (1 - 0.2 * heat_to_power * heating) + for_heat_gj
        fuel_gj += unit_gj
        demo.add(
            "generation", plant_id=PLANT_ID, date=day, unit_id=unit_id, delivered_mwh=delivered_mwh,
            heat_sold_gj=heat_gj, heat_share_percent=round(100 * for_heat_gj / unit_gj, 2), heat_temp_c=130,
            electricity_revenue=395 * delivered_mwh, heat_revenue=46 * heat_gj,
        )  # fmt: skip
    return fuel_gj


def _month(demo: Demo, chance: random.Random, year: int, month: int) -> None:
    day = f"{year}-{month:02}"
    fuel_gj = _generate(demo, chance, day, HEAT_TO_POWER[month - 1], 1 - 0.006 * (year - YEARS[0]))
    coal_t = ash_t = 0.0
    for item_id, supplier_id, part, usual_ncv, ash_percent, distance_km in COALS:
        ncv = round(usual_ncv * chance.uniform(0.98, 1.02), 2)
        mass_t: float = round(fuel_gj * part / ncv)
        _book(demo, day, item_id, mass_t, "t", supplier_id=supplier_id, ncv=ncv)
        _carry(demo, day, "rail_electric", mass_t, distance_km)
        coal_t += mass_t
        ash_t += mass_t * ash_percent / 100
    limestone_t = 0.024 * coal_t
    _carry(demo, day, "truck_diesel_30t", limestone_t, 60)
    for item_id, mass_t in (
        ("limestone", limestone_t),
        ("ammonia", 0.0009 * coal_t),
        ("sodium_hydroxide", 0.0001 * coal_t),
        ("diesel", chance.uniform(8, 40)),
        ("tap_water", 3.9 * coal_t),
        ("boiler_slag", 0.11 * ash_t),
        ("fly_ash", 0.05 * ash_t),
        ("wastewater", 0.12 * coal_t),
        ("so2", 0.00016 * coal_t),
        ("nox", 0.0003 * coal_t),
        ("particulate", 0.00002 * coal_t),
    ):
        _book(demo, day, item_id, round(mass_t, 1), "t")
    _book(demo, day, "electricity", round(chance.uniform(60, 220)), "MWh")
    if year == YEARS[-1] and month > 6:
        _book(demo, day, "co2_captured", round(chance.uniform(7_000, 8_500)), "t")
    for name, mass_t, price in (("粉煤灰 / fly ash", 0.82 * ash_t, 55), ("脱硫石膏 / gypsum", 1.6 * limestone_t, 25)):
        demo.add(
            "by_products", plant_id=PLANT_ID, date=day, name=name, mass_t=round(mass_t), revenue=round(mass_t * price)
        )


def extend(demo: Demo) -> None:
    for row in demo.tables["ledger"]:
        welding_power = (row["plant_id"], row["item_id"], row.get("workshop")) == ("SD", "electricity", WELDING)
        if welding_power and str(row["date"]).startswith(str(YEARS[-1])):
            row["supplier_id"] = PLANT_ID
    _describe(demo)
    for item_id, quantity, unit in BUILT:
        _book(demo, "2016-06", item_id, quantity, unit, service_years=30)
    _carry(demo, "2016-06", "truck_diesel_46t", sum(t for _, t, unit in BUILT if unit == "t"), 650, service_years=30)
    chance = random.Random(350)
    for year in YEARS:
        for month in range(1, 13):
            _month(demo, chance, year, month)
        _book(demo, f"{year}-12", "sf6", round(chance.uniform(6, 12), 1), "kg")
