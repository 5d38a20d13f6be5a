"""Two invented boiler works over three years: a bill of materials per model, then orders and the ledgers they cause."""

import csv
import random
from collections import defaultdict
from datetime import date, timedelta
from functools import cache
from pathlib import Path

from sources.demo import Demo
from sources.reference import reference_table
from sources.tables.products import PRODUCTS

YEARS = (2023, 2024, 2025)
WELDING, HEAT_TREATMENT = "焊接车间", "热处理车间"
# Drawn from stores without an order, and shared by material balance.
CONSUMABLES = ("040101", "040201", "040301")
METAL_FAMILIES = ("plate", "tube", "metal", "welding")
# Corrosion takes the rest. All the metal that is left is recovered.
METAL_LEFT = 0.98
Text = dict[str, str]


def _read(name: str) -> list[Text]:
    with (Path(__file__).parents[1] / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def families() -> dict[str, str]:
    return dict(reference_table("substances").select("substance", "family").iter_rows())


def _net_masses_t(model: Text, items: list[Text]) -> dict[str, float]:
    build = {"electricity": "electric", "waste_heat": "waste_heat", "natural_gas": "fired", "diesel": "fired"}
    column = f"{build.get(model['fuel'], 'grate')}_share"
    return {item["item_id"]: float(item[column]) * float(model["mass_t"]) for item in items if float(item[column] or 0)}


def _add_model(demo: Demo, model: Text, items: dict[str, Text]) -> None:
    product_id = model["product_id"]
    demo.add("products", **{column.name: model[column.name] for column in PRODUCTS.columns if column.name in model})
    scrapped_t: dict[str, float] = defaultdict(float)
    for item_id, mass_t in _net_masses_t(model, list(items.values())).items():
        quantity_kg = round(1000 * mass_t / float(items[item_id]["yield"]), 1)
        demo.add("bom", product_id=product_id, item_id=item_id, quantity=quantity_kg, unit="kg")
        scrapped_t[items[item_id]["substance"]] += mass_t
    # The waste-heat boilers have no end-of-life study, to show how an excluded stage reads.
    if model["fuel"] != "waste_heat":
        for substance, mass_t in scrapped_t.items():
            is_metal = families()[substance] in METAL_FAMILIES
            handled_t = round(mass_t * (METAL_LEFT if is_metal else 1), 5)
            demo.add(
                "end_of_life",
                product_id=product_id,
                substance=substance,
                handled_t=handled_t,
                recovered_t=handled_t if is_metal else 0,
            )
    demo.add(
        "omissions",
        product_id=product_id,
        stage="materials",
        description="密封垫片、铭牌 / gaskets and nameplates",
        estimate_tco2e=round(0.004 * float(model["mass_t"]), 3),
        reason="低于本阶段的 1% / below 1 % of the stage",
    )


class _Works:
    def __init__(self, demo: Demo, items: dict[str, Text]) -> None:
        self.demo = demo
        self.items = items
        self.random = random.Random(2023)
        self.built_t: dict[tuple[str, int], float] = defaultdict(float)
        self.consumed_t: dict[tuple[str, int, str], float] = defaultdict(float)

    def book(self, day: date | str, plant_id: str, item_id: str, quantity: float, unit: str, **more: object) -> None:
        voucher = f"PZ{len(self.demo.tables['ledger']) + 1:06}"
        row = {"date": day, "plant_id": plant_id, "item_id": item_id, "quantity": quantity, "unit": unit}
        self.demo.add("ledger", **row, voucher=voucher, **more)

    def issue(self, day: date | str, plant_id: str, item_id: str, mass_t: float, order_id: str | None = None) -> None:
        item = self.items[item_id]
        quantity, unit = (round(mass_t, 3), "t") if abs(mass_t) >= 1 else (round(1000 * mass_t, 1), "kg")
        if item["stock_unit"]:
            quantity, unit = (
                max(1, round(1000 * mass_t / float(item["stock_unit_equals"].split()[0]))),
                item["stock_unit"],
            )
        self.book(day, plant_id, item_id, quantity, unit, order_id=order_id, supplier_id=item["supplier_id"])

    def order(self, model: Text, plant_id: str, due: date, finished: bool) -> None:
        boiler_t = float(model["mass_t"])
        units = self.random.randint(1, max(1, min(8, int(90 / boiler_t))))
        mass_t = boiler_t * units
        hours = round(units * 95 * boiler_t**0.8 * self.random.uniform(0.92, 1.1))
        order_id = f"MO{due:%y}{len(self.demo.tables['orders']) + 1:04}"
        started = due - timedelta(days=int(35 + boiler_t**0.5 * 4))
        self.demo.add(
            "orders", order_id=order_id, plant_id=plant_id, product_id=model["product_id"], units=units,
            completed=due if finished else None, labour_hours=hours, mass_t=round(mass_t, 2),
            order_value=round(units * 42_000 * boiler_t**0.85, -3),
        )  # fmt: skip
        for item_id, net_t in _net_masses_t(model, list(self.items.values())).items():
            issued_t = units * net_t / float(self.items[item_id]["yield"]) * self.random.uniform(0.99, 1.02)
            day = started + timedelta(days=self.random.randint(0, 20))
            if item_id not in CONSUMABLES:
                self.issue(day, plant_id, item_id, issued_t, order_id)
            elif finished:
                self.consumed_t[plant_id, due.year, item_id] += issued_t
        if self.random.random() < 0.2:
            self.issue(started + timedelta(days=25), plant_id, "010101", -0.004 * mass_t, order_id)
        worked = started + timedelta(days=22)
        for workshop, part in ((WELDING, 0.45), (HEAT_TREATMENT, 0.06), (None, 1)):
            self.demo.add("work_hours", order_id=order_id, workshop=workshop, date=worked, hours=round(part * hours, 1))
        self.built_t[plant_id, worked.year] += mass_t
        if finished:
            self.demo.add(
                "transport", date=due, plant_id=plant_id, order_id=order_id, leg="outbound", mode="truck_diesel_30t",
                mass_t=round(mass_t, 2), distance_km=self.random.randrange(120, 900, 10),
            )  # fmt: skip

    def month(self, plant_id: str, year: int, month: int) -> None:
        """Meter readings and shared issues, in step with the tonnes built."""
        day = f"{year}-{month:02}"
        season = (0.7 if month == 2 else 1.03) * self.random.uniform(0.9, 1.1) / 12
        mass_t = self.built_t[plant_id, year] * season
        other_kwh = round(mass_t * 150)
        green_kwh = round(other_kwh * 0.2 * (year - YEARS[0])) if plant_id == "JS" else 0
        self.book(day, plant_id, "electricity", other_kwh, "kWh", green_quantity=green_kwh or None)
        self.book(day, plant_id, "electricity", round(mass_t * 125), "kWh", workshop=WELDING)
        ncv = round(self.random.uniform(35.2, 36.2), 2)
        self.book(
            day, plant_id, "natural_gas", round(mass_t * 17), "m3", workshop=HEAT_TREATMENT, ncv=ncv, ncv_unit="MJ/m3"
        )
        self.book(day, plant_id, "050101", round(mass_t * 0.55), "瓶", workshop=WELDING)
        self.book(day, plant_id, "050102", round(mass_t * 4.5), "kg", workshop=WELDING)
        self.book(day, plant_id, "050201", round(mass_t * 2.4), "L")
        self.book(day, plant_id, "scrap_metal", round(mass_t * 0.07, 2), "t")
        if plant_id == "SD" and month in (1, 2, 3, 11, 12):
            self.book(day, plant_id, "050301", round(mass_t * 0.3), "t")
        for item_id in CONSUMABLES:
            self.issue(day, plant_id, item_id, self.consumed_t[plant_id, year, item_id] * season)
        inbound = {"leg": "inbound", "mode": "truck_diesel_46t", "mass_t": round(1.08 * mass_t, 1), "distance_km": 320}
        self.demo.add("transport", date=day, plant_id=plant_id, **inbound)


def _add_reports(demo: Demo) -> None:
    gate, verified = "cradle_to_gate", {"third_party_verified": "yes", "verifier": "虚构认证机构 / invented verifier"}
    for report_id, supplier_id, item_id, value, boundary, first, last, flags in (
        ("INVENTED-V01-23", "V01", "010101", 2.31, gate, 2023, 2024, verified),
        ("INVENTED-V01-25", "V01", "010101", 2.12, gate, 2025, 2026, verified),
        ("INVENTED-V03-24", "V03", "010201", 2.74, gate, 2024, 2026, {"traceable": "yes"}),
        ("INVENTED-V04-23", "V04", "010301", 2.18, gate, 2023, 2026, {}),
        ("INVENTED-V06-23", "V06", "010501", 1.65, gate, 2023, 2026, verified | {"includes_recycling_credit": "yes"}),
        ("INVENTED-V07-24", "V07", "020101", 0.62, "gate_to_gate", 2024, 2026, {}),
    ):
        demo.add(
            "supplier_reports", report_id=report_id, supplier_id=supplier_id, item_id=item_id, value=value,
            unit="tCO2e/t", boundary=boundary, valid_from=date(first, 1, 1), valid_to=date(last, 12, 31), **flags,
        )  # fmt: skip


def extend(demo: Demo) -> None:
    demo.add("plants", plant_id="JS", name="江苏工厂（虚构）", name_en="Jiangsu works (invented)", region="CN-JS")
    demo.add("plants", plant_id="SD", name="山东工厂（虚构）", name_en="Shandong works (invented)", region="CN-SD")
    items = {item["item_id"]: item for item in _read("invented_items.csv")}
    for item in items.values():
        demo.add("items", **item)
    _add_reports(demo)
    works = _Works(demo, items)
    for position, model in enumerate(_read("invented_models.csv")):
        _add_model(demo, model, items)
        # The best seller is built at both plants.
        plants = ("JS", "SD") if model["product_id"] == "WNS10-1.6-Q" else (model["plant_id"],)
        for plant_id in plants:
            for year in YEARS:
                for _ in range(3 if float(model["mass_t"]) < 30 else 1):
                    works.order(model, plant_id, date(year, 5, 10) + timedelta(works.random.randint(0, 225)), True)
        if position in (5, 18):
            works.order(model, model["plant_id"], date(YEARS[-1] + 1, 1, 20), finished=False)
    for plant_id in ("JS", "SD"):
        for year in YEARS:
            for month in range(1, 13):
                works.month(plant_id, year, month)
    demo.tables["ledger"].sort(key=lambda row: str(row["date"]))
