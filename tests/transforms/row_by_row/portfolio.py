"""Small invented portfolios that combine the method's awkward cases at random. A seed always gives the same one."""

import csv
import io
import random
from dataclasses import dataclass, field

YEARS = (2022, 2023, 2024)
WORKS = {"A": "CN-JS", "B": "CN-SD"}
POWER_PLANT = "C"
SERIES = ("national", "regional", "provincial", "national_residual", "life_cycle", "grid_average")
BASES = ("auto", "labour_hours", "mass", "units", "value", "custom")
SCORES = ("statistical", "temporal", "reliability", "geographical", "technological")

# Each item has its row of `items` (None where the ledger names the substance) and the units it is booked in.
ITEMS = {
    "0041": ({"substance": "steel_plate", "technology": "bof"}, ["t", "kg"]),
    "0042": ({"substance": "steel_plate", "stock_unit": "张", "stock_unit_equals": "350 kg"}, ["张", "吨"]),
    "TUBE": ({"substance": "alloy_tube", "technology": "eaf"}, ["t", "公斤"]),
    "VALVE": ({"substance": "cast_iron", "stock_unit": "件", "stock_unit_equals": "12.5 kg"}, ["件", "t"]),
    "limestone": (None, ["t"]),
    "electricity": (None, ["kWh", "MWh", "万kWh"]),
    "电力": (None, ["度"]),
    "WIND": ({"substance": "electricity", "technology": "wind"}, ["MWh"]),
    "natural_gas": (None, ["m3", "万m³"]),
    "OIL": ({"substance": "diesel", "stock_unit": "L", "stock_unit_equals": "0.83 kg"}, ["L", "t"]),
    "bituminous_coal": (None, ["t"]),
    "wood_pellets": (None, ["t", "kg"]),
    "tar": (None, ["t", "GJ"]),
    "LPG": ({"substance": "lpg", "stock_unit": "瓶", "stock_unit_equals": "50 kg"}, ["瓶", "kg"]),
    "heat": (None, ["GJ", "MJ"]),
    "STEAM": ({"substance": "heat", "enthalpy_kj_kg": 2790}, ["t", "GJ"]),
    "WATER": ({"substance": "heat", "temp_c": 85}, ["t", "kg"]),
    "STEAM2": ({"substance": "heat", "stock_unit": "t", "stock_unit_equals": "2.6 GJ"}, ["t", "GJ"]),
    "MIX": (
        {"substance": "shielding_gas", "co2_percent": 20, "stock_unit": "瓶", "stock_unit_equals": "6000 L"},
        ["瓶", "L", "m3"],
    ),
    "MIX2": (
        {"substance": "shielding_gas", "co2_percent": 18, "stock_unit": "kg", "stock_unit_equals": "0.55 m3"},
        ["kg", "t", "L"],
    ),
    "PURE": ({"substance": "shielding_gas", "co2_percent": 100}, ["kg", "L"]),
    "co2": (None, ["t"]),
    "ch4": (None, ["kg"]),
    "n2o": (None, ["kg"]),
    "sf6": (None, ["g"]),
    "industrial_waste": (None, ["t"]),
    "sludge": (None, ["t", "kg"]),
}
BILLED = ("0041", "0042", "TUBE", "VALVE", "MIX")
REPORTED = {"0041": "tCO2e/t", "0042": "kgCO2e/kg", "TUBE": "tCO2e/t", "electricity": "kgCO2e/kWh", "OIL": "tCO2e/t"}
TYPICAL_NCV = {"natural_gas": 380, "OIL": 43, "diesel": 43, "bituminous_coal": 21, "wood_pellets": 16, "tar": 33}
MODES = ("truck_diesel_30t", "barge")


@dataclass
class Portfolio:
    basis: str
    series: str
    include_ch4_n2o: bool
    allow_incomplete: bool
    tables: dict = field(default_factory=dict)

    def __getitem__(self, name):
        return self.tables.setdefault(name, [])

    def add(self, table, **cells):
        self[table].append({column: value for column, value in cells.items() if value is not None})

    def settings(self):
        return (
            f'[allocation]\nbasis = "{self.basis}"\njustification = "invented"\n'
            f'[electricity]\nseries = "{self.series}"\n'
            f"[combustion]\ninclude_ch4_n2o = {str(self.include_ch4_n2o).lower()}\n[uncertainty]\ndraws = 100\n"
        )

    def csv_tables(self):
        texts = {}
        for name, rows in self.tables.items():
            if rows:
                text = io.StringIO()
                writer = csv.DictWriter(text, list({column: None for row in rows for column in row}))
                writer.writeheader()
                writer.writerows(rows)
                texts[name] = text.getvalue()
        return texts


class Dice(random.Random):
    def number(self, low, high):
        return round(self.uniform(low, high), 4)

    def maybe(self, chance, value):
        return value if self.random() < chance else None

    def date(self, years=YEARS):
        """Few distinct days, so that lines fall on the ends of the reports' windows."""
        return f"{self.choice(years)}-{self.choice(['01-01', '06', '06-01', '06-30', '07-01', '12-31', '12'])}"

    def day(self):
        return (self.date() + "-01")[:10]


def generate(seed):
    dice = Dice(seed)
    portfolio = Portfolio(BASES[seed % 6], dice.choice(SERIES), seed % 2 == 1, seed % 4 == 3)
    for part in (catalogue, own_factors, reports, products, orders, works_ledger, power_plant, data_quality):
        part(portfolio, dice)
    return portfolio


def catalogue(portfolio, dice):
    for plant, region in WORKS.items():
        portfolio.add("plants", plant_id=plant, region=region)
    for item, (row, _) in ITEMS.items():
        if row:
            portfolio.add("items", item_id=item, **row)
    for fuel in ("tar", *dice.sample(["natural_gas", "bituminous_coal", "diesel", "wood_pellets"], 2)):
        gases = dice.maybe(0.5, {"ch4_kg_per_tj": dice.number(1, 9), "n2o_kg_per_tj": dice.number(0.1, 2)})
        portfolio.add(
            "fuels",
            substance=fuel,
            unit="10^4m3" if fuel == "natural_gas" else "t",
            ncv=TYPICAL_NCV[fuel] * dice.number(0.9, 1.1),
            carbon_tc_per_gj=dice.number(0.015, 0.028),
            oxidation_percent=dice.number(90, 100),
            biomass=fuel == "wood_pellets",
            **gases or {},
        )


def own_factors(portfolio, dice):
    wanted = [
        ("alloy_tube", "material", None, "t", 1),
        ("alloy_tube", "material", "disposal", "t", 1),
        ("steel_plate", None, None, "t", 0.7),
        ("steel_plate", None, "disposal", "t", 1),
        ("cast_iron", None, "disposal", "t", 1),
        ("copper", None, "disposal", "t", 1),
        ("tar", None, None, dice.choice(["t", "GJ"]), 1),
        ("natural_gas", None, None, "10^4m3", 0.5),
        ("electricity", None, None, "MWh", 0.3),
        ("heat", None, None, "GJ", 0.3),
        ("sludge", "waste", None, "t", 1),
        ("barge", "transport", None, "tkm", 1),
    ]
    for substance, kind, process, per, chance in wanted:
        if dice.random() > chance:
            continue
        size = {"tkm": 1e-5, "MWh": 0.3, "GJ": 0.05}.get(per, 0.05 if process else 1)
        # Distinct years rule out ties.
        for year in dice.sample(range(2019, 2027), dice.randint(1, 6)):
            row = {
                "substance": substance,
                "kind": kind,
                "process": process,
                "region": dice.choice([None, None, "CN", "CN", "CN-JS", "CN-SD", "CN-GD"]),
                "technology": dice.choice([None, None, "bof", "eaf"]),
                "year": year,
                "source": "invented",
            }
            for gas, part in ({"co2": 1, "ch4": 0.003, "n2o": 0.0001} if dice.random() < 0.3 else {None: 1}).items():
                mass, per_tonne = dice.choice([("t", 1), ("kg", 1000)])
                value = dice.number(1, 3) * size * part * per_tonne
                portfolio.add("factors", **row, gas=gas, value=value, unit=f"{mass}{(gas or 'CO2e')}/{per}")


def reports(portfolio, dice):
    for item, unit in REPORTED.items():
        for supplier in ("S1", "S2"):
            for start in sorted({dice.day() for _ in range(dice.randint(0, 3))}):
                portfolio.add(
                    "supplier_reports",
                    report_id=f"R{len(portfolio['supplier_reports'])}",
                    supplier_id=supplier,
                    item_id=item,
                    value=dice.number(0.4, 0.9) * (1 if item in ("electricity", "OIL") else 3),
                    unit=unit,
                    boundary=dice.choice(["cradle_to_gate"] * 5 + ["cradle_to_grave", "gate_to_gate"]),
                    includes_recycling_credit=dice.maybe(0.15, True),
                    third_party_verified=dice.maybe(0.3, True),
                    traceable=dice.maybe(0.2, True),
                    valid_from=start,
                    valid_to=max(start, dice.day(), dice.day()),
                )


def products(portfolio, dice):
    fuels = ["natural_gas", "diesel", "bituminous_coal", "wood_pellets", "tar", "electricity", "waste_heat"]
    with_bills = dice.choice([0.7, 1, 1])
    for number, fuel in enumerate(fuels):
        product, kind = f"M{number}", dice.choice(["steam", "steam", "hot_water", "thermal_oil"])
        row = {"rated_power_mw": dice.maybe(0.9, dice.number(1, 30))}
        if kind == "steam":
            # Steam at 1.25 MPa gauge saturates at 193.4 °C.
            row = {
                "rated_steam_t_h": dice.maybe(0.9, dice.number(2, 40)),
                "gauge_pressure_mpa": 1.25,
                "outlet_temp_c": dice.choice([None, 192, 194, 195, 196, 350]),
                "inlet_temp_c": dice.choice([20, 104]),
                "steam_enthalpy_kj_kg": dice.maybe(0.3, dice.number(2750, 3100)),
                "feedwater_enthalpy_kj_kg": dice.maybe(0.3, dice.number(84, 440)),
            }
        if fuel in TYPICAL_NCV:
            row["direct_intensity_kgco2e_per_gj"] = dice.maybe(0.5, dice.number(55, 110))
            if dice.random() < 0.5:
                row["fuel_ncv"] = TYPICAL_NCV[fuel] * dice.number(0.9, 1.1)
                if fuel == "natural_gas" and dice.random() < 0.5:
                    row |= {"fuel_ncv": row["fuel_ncv"] / 10, "ncv_unit": "MJ/m3"}
        portfolio.add(
            "products",
            product_id=product,
            kind=kind,
            fuel=fuel,
            efficiency_percent=dice.maybe(0.9, dice.number(80, 104)),
            intensity_kgco2e_per_gj=dice.maybe(0.3, dice.number(110, 160)),
            auxiliary_kw=dice.maybe(0.7, dice.number(5, 90)),
            load_percent=dice.maybe(0.3, dice.number(40, 100)),
            hours_per_year=dice.choice([None, None, 4000, 6000]),
            years=dice.choice([None, None, 20, 15]),
            **row,
        )
        if dice.random() < with_bills:
            for item in dice.choices(BILLED, k=3):
                unit = dice.choice(ITEMS[item][1])
                portfolio.add("bom", product_id=product, item_id=item, quantity=quantity(dice, unit), unit=unit)
        for substance in dice.sample(["steel_plate", "alloy_tube", "cast_iron", "copper"], dice.randint(0, 3)):
            handled = dice.number(1, 9)
            recovered = handled * dice.choice([0, 0.6, 1])
            portfolio.add(
                "end_of_life", product_id=product, substance=substance, handled_t=handled, recovered_t=recovered
            )
        for stage in dice.choices(["materials", "production"], k=dice.randint(0, 3)):
            portfolio.add(
                "omissions",
                product_id=product,
                period=dice.maybe(0.4, dice.choice(YEARS)),
                stage=stage,
                description=f"part {len(portfolio['omissions'])}",
                estimate_tco2e=dice.number(0.01, 0.8),
                reason="invented",
            )


def orders(portfolio, dice):
    columns = {"labour_hours": "labour_hours", "mass": "mass_t", "value": "order_value", "custom": "custom_weight"}
    for number in range(dice.choice([4, 14, 14])):
        order = f"{number:03}"
        portfolio.add(
            "orders",
            order_id=order,
            plant_id=dice.choice(list(WORKS)),
            product_id=dice.choice(portfolio["products"])["product_id"],
            completed=dice.maybe(0.85, dice.day()),
            units=dice.randint(1, 4),
            **{
                column: dice.number(5, 900) if basis == portfolio.basis else dice.choice([None, 0, 7, 30, 55, 80, 410])
                for basis, column in columns.items()
            },
        )
        for _ in range(dice.choice([0, 0, 1, 2])):
            workshop = dice.choice([None, "welding", "welding", "drums"])
            portfolio.add("work_hours", order_id=order, workshop=workshop, date=dice.date(), hours=dice.number(1, 300))


def quantity(dice, unit):
    return dice.number(1, 20) * {"kg": 100, "公斤": 100, "kWh": 1000, "度": 1000, "m3": 100, "L": 300, "万m³": 0.1}.get(
        unit, 1
    )


def ledger_line(dice):
    item = dice.choice([*ITEMS, *BILLED, *REPORTED])
    unit = dice.choice(ITEMS[item][1])
    line = {"item_id": item, "unit": unit, "quantity": quantity(dice, unit) * (-0.3 if dice.random() < 0.12 else 1)}
    line["supplier_id"] = dice.choice([None, "S1", "S1", "S2", "S3"])
    if item == "electricity" and line["quantity"] > 0:
        line["green_quantity"] = dice.maybe(0.5, line["quantity"] * dice.choice([0.25, 1]))
    if item in TYPICAL_NCV and dice.random() < 0.5:
        line["ncv"] = TYPICAL_NCV[item] * dice.number(0.8, 1.2)
        if dice.random() < 0.4:
            gas = item == "natural_gas"
            line |= {"ncv": line["ncv"] * (0.1 if gas else 1000), "ncv_unit": "MJ/m3" if gas else "kJ/kg"}
    return line


def works_ledger(portfolio, dice):
    def booking():
        order = dice.maybe(0.5, dice.choice(portfolio["orders"]))
        plant = order["plant_id"] if order and dice.random() < 0.85 else dice.choice(list(WORKS))
        return {"date": dice.date(), "plant_id": plant, "order_id": order and order["order_id"]}

    for _ in range(dice.choice([25, 120, 260, 260])):
        workshop = dice.choice([None, "welding", "drums", "paint"])
        stage = dice.maybe(0.15, dice.choice(["installation", "use"]))
        portfolio.add("ledger", **booking(), workshop=workshop, stage=stage, **ledger_line(dice))
    for _ in range(16):
        portfolio.add("transport", **booking(), **haul(dice))
    if portfolio.allow_incomplete:
        # Coke-oven gas has no supply factor, and a piece of limestone no mass.
        for item, unit in dice.choices([("coke_oven_gas", "m3"), ("limestone", "件")], k=2):
            stage = dice.choice([None, None, "installation", "use"])
            portfolio.add("ledger", **booking(), item_id=item, quantity=3, unit=unit, stage=stage)


def haul(dice):
    leg = dice.choice(["inbound", "outbound"])
    return {"leg": leg, "mode": dice.choice(MODES), "mass_t": dice.number(5, 90), "distance_km": dice.number(20, 900)}


def power_plant(portfolio, dice):
    portfolio.add("plants", plant_id=POWER_PLANT, region="CN-JS", kind="coal_power")
    for year in YEARS[1:]:
        stated = dice.random() < 0.5
        for month in ("01", "07", "12-31"):
            heat = dice.maybe(0.7, dice.number(100, 900))
            portfolio.add(
                "generation",
                plant_id=POWER_PLANT,
                date=f"{year}-{month}",
                delivered_mwh=dice.number(300, 900),
                heat_sold_gj=heat,
                heat_share_percent=(dice.number(5, 30) if heat else 0) if stated else None,
            )
        portfolio.add(
            "ledger", date=f"{year}-03", plant_id=POWER_PLANT, item_id="bituminous_coal", quantity=700, unit="t"
        )

    def booking():
        years = dice.maybe(0.25, dice.choice([1, 2, 4, 30]))
        date = dice.date((2015, 2020, *YEARS) if years else YEARS[1:])
        return {"plant_id": POWER_PLANT, "date": date, "service_years": years}

    for _ in range(60):
        stage = dice.maybe(0.25, dice.choice(["supply", "transport", "operation", "waste"]))
        portfolio.add("ledger", **booking(), stage=stage, **ledger_line(dice))
    for _ in range(4):
        portfolio.add("transport", **booking(), **haul(dice))
    if portfolio.allow_incomplete:
        portfolio.add("ledger", **booking(), item_id="limestone", quantity=3, unit="件")


def data_quality(portfolio, dice):
    """Every source gets a row, since the method leaves derived scores open."""
    drivers = {(row or {"substance": item})["substance"] for item, (row, _) in ITEMS.items()}
    drivers -= {"电力"} | set(dice.sample(["steel_plate", "alloy_tube", "cast_iron", "limestone"], 3))
    for driver in sorted(drivers | {"materials", "end_of_life", *MODES}):
        for applies_to in ("activity", "factor"):
            stated = dice.maybe(0.5, {"uncertainty_percent": dice.number(1, 40)})
            scores = {score: dice.randint(1, 5) for score in SCORES}
            portfolio.add("data_quality", driver=driver, applies_to=applies_to, **stated or scores)
