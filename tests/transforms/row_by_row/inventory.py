"""The emissions of single input rows, in plain Python that shares no code with the product. What is missing is NaN."""

from dataclasses import dataclass, replace
from math import nan

from tests.support import ROOT, read_csv

# The base units are t, GJ, 10⁴ m³ and tkm.
UNITS = {
    "mass": {"t": 1, "吨": 1, "kg": 1e-3, "公斤": 1e-3, "g": 1e-6},
    "energy": {"GJ": 1, "MJ": 1e-3, "MWh": 3.6, "kWh": 3.6e-3, "度": 3.6e-3, "万kWh": 36},
    "volume": {"10^4m3": 1, "万m³": 1, "m3": 1e-4, "L": 1e-7},
    "freight": {"tkm": 1},
}
NCV_UNITS = {None: 1, "MJ/m3": 10, "kJ/kg": 1e-3}
GWP = {
    "boiler": {"co2e": 1, "co2": 1, "ch4": 29.8, "ch4_combustion": 27.0, "n2o": 273, "sf6": 25184},
    "power": {"co2e": 1, "co2": 1, "ch4": 27.9, "ch4_combustion": 27.9, "n2o": 273, "sf6": 25200},
    "green": {"co2e": 1, "co2": 1, "ch4": 25, "ch4_combustion": 25, "n2o": 296, "sf6": 22200},
}
NAMES = {"电力": "electricity"}
GRIDS = {"CN-JS": "CN-EAST", "CN-SD": "CN-NORTH"}


def shipped(name):
    rows = read_csv(ROOT / "sources" / "reference" / f"{name}.csv")
    return [{column: value for column, value in row.items() if value} for row in rows]


@dataclass(frozen=True)
class Line:
    substance: str
    part: str  # supply, combustion, release, disposal, scrapping or credit
    gas: str
    gas_t: float
    biogenic: bool = False
    stage: str = ""
    green_stage: str = ""
    material_t: float = 0

    def times(self, share):
        return replace(self, gas_t=self.gas_t * share, material_t=self.material_t * share)


def tco2e(lines, rules="boiler", biogenic=False):
    return sum(line.gas_t * GWP[rules][line.gas] for line in lines if line.biogenic == biogenic)


def measure(unit):
    return next(((dimension, scales[unit]) for dimension, scales in UNITS.items() if unit in scales), (unit, nan))


def per_base_unit(row):
    """Tonnes of gas per base unit."""
    emitted, per = row["unit"].split("/")
    return float(row["value"]) * (1e-3 if emitted.startswith("kg") else 1) / measure(per)[1]


def year_of(row):
    return int(row["date"][:4])


class Inventory:
    def __init__(self, portfolio):
        self.portfolio = portfolio
        self.ledger = [row | {"item_id": NAMES.get(row["item_id"], row["item_id"])} for row in portfolio["ledger"]]
        self.regions = {row["plant_id"]: row["region"] for row in portfolio["plants"]}
        self.power_plants = {row["plant_id"] for row in portfolio["plants"] if row.get("kind") == "coal_power"}
        self.items = {row["item_id"]: row for row in portfolio["items"]}
        self.fuels = {row["substance"]: row for row in shipped("fuels") + portfolio["fuels"]}
        self.kinds = {row["substance"]: row["kind"] for row in portfolio["factors"] if "kind" in row}
        self.kinds |= {row["substance"]: row["kind"] for row in shipped("substances")} | dict.fromkeys(
            self.fuels, "fuel"
        )
        self.shipped_factors = shipped("factors")
        self.grid_factors = shipped("grid_factors")

    def item(self, item_id):
        return self.items.get(item_id, {"substance": item_id})

    def factor(self, substance, process, plant, year, technology=None, ncv=nan):
        """Tonnes of each gas per base unit."""
        region = self.regions[plant]
        usual = "disposal" if self.kinds[substance] == "waste" else "supply"

        def of_substance(rows):
            return [row for row in rows if row["substance"] == substance and row.get("process", usual) == process]

        rows = of_substance(self.portfolio["factors"]) or of_substance(self.shipped_factors)
        if not rows and substance == "electricity":
            series = "life_cycle" if plant in self.power_plants else self.portfolio.series
            rows = [row for row in self.grid_factors if row["series"] == series]
            region = GRIDS[region] if series == "regional" else region

        def rank(row):
            place, made_by, published = row.get("region"), row.get("technology"), int(row["year"])
            fit = 1 if place in (region, "CN") and made_by == technology else 3 if not place and not made_by else 2
            by_region = 0 if place == region else 1 if place == "CN" else 2 if place else 3
            by_technology = 0 if made_by == technology else 1 if not made_by else 2
            return fit, by_region, by_technology, published > year, abs(published - year)

        best = min(map(rank, rows), default=None)
        won = [row for row in rows if rank(row) == best]
        by_energy = substance in self.fuels and any(row["unit"].endswith("/GJ") for row in won)
        return {row.get("gas", "co2e"): per_base_unit(row) * (ncv if by_energy else 1) for row in won} or {"co2e": nan}

    def report(self, row):
        day = (row["date"] + "-01")[:10]
        valid = [
            report
            for report in self.portfolio["supplier_reports"]
            if (report["supplier_id"], report["item_id"]) == (row.get("supplier_id"), row["item_id"])
            and report["valid_from"] <= day <= report["valid_to"]
            and report["boundary"] == "cradle_to_gate"
            and not report.get("includes_recycling_credit")
        ]
        best = max(
            valid, key=lambda r: ("third_party_verified" in r or "traceable" in r, r["valid_from"]), default=None
        )
        return best and {"co2e": per_base_unit(best)}

    def amount(self, row):
        """A row of the ledger or of a bill, less its green part, in its substance's base unit."""
        item = self.item(row["item_id"])
        kind = self.kinds[item["substance"]]
        amount, unit = row["quantity"] - row.get("green_quantity", 0), row["unit"]
        stock_unit = item.get("stock_unit")
        if unit != stock_unit and measure(unit)[0] == measure(stock_unit)[0]:
            amount, unit = amount * measure(unit)[1] / measure(stock_unit)[1], stock_unit
        if unit == stock_unit:
            size, unit = item["stock_unit_equals"].split()
            amount *= float(size)
        dimension, scale = measure(unit)
        amount *= scale
        wanted = {"electricity": "energy", "heat": "energy", "shielding_gas": "volume"}.get(kind, "mass")
        if kind == "fuel":
            wanted = measure(self.fuels[item["substance"]]["unit"])[0]
        if dimension == wanted:
            return amount
        if dimension == "energy" and kind == "fuel":
            return amount / self.calorific_value(item["substance"], row.get("ncv"), row.get("ncv_unit"))
        if dimension == "mass" and "enthalpy_kj_kg" in item:
            return amount * (item["enthalpy_kj_kg"] - 83.74) / 1000
        if dimension == "mass" and "temp_c" in item:
            return amount * (item["temp_c"] - 20) * 4.1868 / 1000
        if dimension == "mass" and item.get("co2_percent") == 100:
            return amount * 1e6 / 44 * 22.4 * 1e-7
        return nan

    def calorific_value(self, substance, measured, unit):
        return measured * NCV_UNITS[unit] if measured else float(self.fuels[substance]["ncv"])

    def burnt(self, substance, energy_gj, power=False):
        fuel = self.fuels[substance]
        biomass = fuel["biomass"] in (True, "true")
        carbon_t = energy_gj * float(fuel["carbon_tc_per_gj"]) * float(fuel["oxidation_percent"]) / 100
        lines = [Line(substance, "combustion", "co2", carbon_t * 44 / 12, biomass)]
        if power or self.portfolio.include_ch4_n2o:
            for name, gas in (("ch4", "ch4_combustion"), ("n2o", "n2o")):
                kg_per_tj = (power and fuel.get(f"{name}_power_kg_per_tj")) or fuel.get(f"{name}_kg_per_tj", 0)
                lines.append(
                    Line(substance, "combustion", gas, energy_gj * float(kg_per_tj) / 1e6, biomass and not power)
                )
        return lines

    def bought(self, substance, part, amount, factor):
        return [Line(substance, part, gas, amount * value) for gas, value in factor.items()]

    def lines(self, row):
        """Of a ledger or transport row, with no stage yet."""
        plant, year = row["plant_id"], year_of(row)
        if "mode" in row:
            factor = self.factor(row["mode"], "supply", plant, year)
            return self.bought(row["mode"], "supply", row["mass_t"] * row["distance_km"], factor)
        item, amount = self.item(row["item_id"]), self.amount(row)
        substance = item["substance"]
        kind = self.kinds[substance]
        if kind == "gas":
            return [Line(substance, "release", substance, amount)]
        if kind == "shielding_gas":
            return [Line(substance, "release", "co2", item["co2_percent"] * amount * 1e7 / 22.4 * 44 * 1e-8)]
        process = "disposal" if kind == "waste" else "supply"
        ncv = self.calorific_value(substance, row.get("ncv"), row.get("ncv_unit")) if kind == "fuel" else nan
        factor = self.report(row) or self.factor(substance, process, plant, year, item.get("technology"), ncv)
        lines = self.bought(substance, process, amount, factor)
        if kind == "material":
            lines[0] = replace(lines[0], material_t=amount)
        if kind == "fuel":
            lines += self.burnt(substance, amount * ncv, plant in self.power_plants)
        return lines
