"""Boiler footprints, row by row: allocation, use, end of life and cut-off."""

from collections import defaultdict
from dataclasses import replace
from math import isnan, nan

import seuif97

from tests.transforms.row_by_row.inventory import Line, tco2e, year_of

BASIS_COLUMNS = {
    "labour_hours": "labour_hours",
    "mass": "mass_t",
    "units": "units",
    "value": "order_value",
    "custom": "custom_weight",
}


def staged(lines, stage, green_stage=None):
    return [replace(line, stage=stage, green_stage=green_stage or stage) for line in lines]


def in_stage(lines, *stages):
    return [line for line in lines if line.stage in stages]


def period_of(order):
    return int(order["completed"][:4]) if "completed" in order else None


class Works:
    def __init__(self, inventory):
        self.inventory, self.portfolio = inventory, inventory.portfolio
        self.orders = {row["order_id"]: row for row in self.portfolio["orders"]}
        self.products = {row["product_id"]: row for row in self.portfolio["products"]}
        self.booked = defaultdict(list)
        self.allocations = {}
        self.reconciliation = defaultdict(
            lambda: dict.fromkeys(["ledger", "finished", "in_progress", "unallocated"], 0)
        )
        for row in inventory.ledger + self.portfolio["transport"]:
            if row["plant_id"] not in inventory.power_plants:
                self.book(row)
        self.footprints = defaultdict(list)
        for order in self.orders.values():
            if period_of(order):
                self.footprints[order["product_id"], order["plant_id"], period_of(order)].append(order)

    def book(self, row):
        lines = self.inventory.lines(row)
        if "mode" in row:
            lines = staged(lines, "production", "materials" if row["leg"] == "inbound" else "transport")
        elif "stage" in row:
            lines = staged(lines, "use" if row["stage"] == "use" else "production", row["stage"])
        else:
            lines = staged(
                lines, "materials" if self.inventory.kinds[lines[0].substance] == "material" else "production"
            )
        pool = (row["plant_id"], year_of(row), row.get("workshop"), row.get("item_id") or row["mode"])
        basis, weights = (None, {row["order_id"]: 1}) if "order_id" in row else self.weights(*pool)
        weights = {order: weight for order, weight in weights.items() if weight > 0}
        account = self.reconciliation[pool[:2]]
        priced = 0 if isnan(tco2e(lines)) else tco2e(lines)
        account["ledger"] += priced
        if not weights:
            account["unallocated"] += priced
        for order, weight in weights.items():
            share = weight / sum(weights.values())
            self.booked[order] += [line.times(share) for line in lines]
            account["finished" if period_of(self.orders[order]) else "in_progress"] += priced * share
            if basis:
                allocation = self.allocations.setdefault((*pool, order), {"basis": basis, "share": share, "tco2e": 0})
                allocation["tco2e"] += tco2e(lines) * share

    def weights(self, plant, year, workshop, item):
        finished = [order for order in self.orders.values() if (order["plant_id"], period_of(order)) == (plant, year)]
        if {order["product_id"] for order in finished} <= {row["product_id"] for row in self.portfolio["bom"]}:
            left_open = {order["order_id"]: self.left_open(order, item) for order in finished}
            if any(left_open.values()):
                return "bom", left_open
        for place in (workshop, None):
            hours = defaultdict(float)
            for row in self.portfolio["work_hours"]:
                if (self.orders[row["order_id"]]["plant_id"], year_of(row), row.get("workshop")) == (
                    plant,
                    year,
                    place,
                ):
                    hours[row["order_id"]] += row["hours"]
            if hours:
                return "work_hours", hours
        basis = self.portfolio.basis
        if basis == "auto":
            basis = next(name for name, column in BASIS_COLUMNS.items() if all(o.get(column) for o in finished))
        return basis, {order["order_id"]: order[BASIS_COLUMNS[basis]] for order in finished}

    def left_open(self, order, item):
        def total(table, key):
            rows = [row for row in self.portfolio[table] if row["item_id"] == item and row.get(key) == order[key]]
            return sum(self.inventory.amount(row) for row in rows)

        listed = total("bom", "product_id") * order["units"]
        return max(0, listed - total("ledger", "order_id")) if listed else 0

    def heat_gj(self, product, hours):
        load = product.get("load_percent", 70) / 100
        if product["kind"] != "steam":
            return 3.6 * load * product.get("rated_power_mw", nan) * hours
        pressure = product["gauge_pressure_mpa"] + 0.101325
        outlet = product.get("outlet_temp_c")
        superheated = outlet and outlet > seuif97.px2t(pressure, 1) + 2
        steam = seuif97.pt2h(pressure, outlet) if superheated else seuif97.px2h(pressure, 1)
        water = seuif97.pt2h(pressure, product["inlet_temp_c"])
        rise = product.get("steam_enthalpy_kj_kg", steam) - product.get("feedwater_enthalpy_kj_kg", water)
        return load * product.get("rated_steam_t_h", nan) * 1000 * rise * 1e-6 * hours

    def hours(self, product, green=False):
        if green:
            return 20 * (5000 if product["kind"] == "steam" else 3000)
        return product.get("hours_per_year", 4000) * product.get("years", 20)

    def use(self, product, plant, period, green):
        inventory, fuel, hours = self.inventory, product["fuel"], self.hours(product, green)
        heat = self.heat_gj(product, hours)
        input_gj = 100 * heat / product.get("efficiency_percent", nan)
        total, direct = product.get("intensity_kgco2e_per_gj"), product.get("direct_intensity_kgco2e_per_gj")
        grid = inventory.factor("electricity", "supply", plant, period)
        if isnan(input_gj if fuel in inventory.fuels else heat):
            return [
                Line("electricity", "supply", "co2e", nan),
                *(inventory.burnt(fuel, nan) if fuel in inventory.fuels else []),
            ]
        auxiliary_kw = product.get("auxiliary_kw", nan if fuel == "waste_heat" else 0)
        auxiliary = inventory.bought("electricity", "supply", auxiliary_kw * hours * 3.6e-3, grid)
        if fuel == "waste_heat":
            return auxiliary
        if fuel == "electricity":
            if total:
                return [Line(fuel, "supply", "co2e", heat * total / 1000)]
            return inventory.bought(fuel, "supply", input_gj, grid) + auxiliary
        burnt = inventory.burnt(fuel, input_gj)
        biomass = burnt[0].biogenic
        ncv = inventory.calorific_value(fuel, product.get("fuel_ncv"), product.get("ncv_unit"))
        supply = inventory.bought(
            fuel, "supply", input_gj / ncv, inventory.factor(fuel, "supply", plant, period, ncv=ncv)
        )
        if total and not biomass:
            return [Line(fuel, "combustion", "co2e", heat * total / 1000), *supply]
        if direct:
            burnt = [Line(fuel, "combustion", "co2e", heat * direct / 1000, biomass)]
        return burnt + supply + auxiliary

    def end_of_life(self, product_id, plant, period):
        inventory, lines = self.inventory, []
        booked = [line for o in self.footprints[product_id, plant, period] for line in self.booked[o["order_id"]]]
        for row in self.portfolio["end_of_life"]:
            if row["product_id"] != product_id:
                continue
            substance = row["substance"]
            disposal = inventory.factor(substance, "disposal", plant, period)
            lines += inventory.bought(substance, "scrapping", row["handled_t"], disposal)
            counted = [line for line in in_stage(booked, "materials") if line.substance == substance]
            tonnes = sum(line.material_t for line in counted)
            if tonnes > 0 or isnan(tonnes):
                lines += [Line(substance, "credit", c.gas, -c.gas_t * row["recovered_t"] / tonnes) for c in counted]
            else:
                supply = inventory.factor(substance, "supply", plant, period)
                lines += inventory.bought(substance, "credit", -row["recovered_t"], supply)
        return lines

    def per_boiler(self, orders, green=False):
        """The lines of one mean boiler of these orders, which share a footprint."""
        product, plant, period = orders[0]["product_id"], orders[0]["plant_id"], period_of(orders[0])
        units = sum(order["units"] for order in orders)
        lines = [line.times(1 / units) for order in orders for line in self.booked[order["order_id"]]]
        lines += staged(self.use(self.products[product], plant, period, green), "use")
        return lines + staged(self.end_of_life(product, plant, period), "end_of_life")

    def figures(self, orders):
        lines, product = self.per_boiler(orders), self.products[orders[0]["product_id"]]
        booked = [line for order in orders for line in self.booked[order["order_id"]]]
        incomplete = isnan(tco2e(booked))
        heat = self.heat_gj(product, self.hours(product))
        scrapped = in_stage(lines, "end_of_life")
        return {
            "units": sum(order["units"] for order in orders),
            "status": "incomplete" if incomplete else "complete",
            "standard_conditions": (product.get("hours_per_year", 4000), product.get("years", 20)) == (4000, 20),
            **{f"{stage}_tco2e": tco2e(in_stage(lines, stage)) for stage in ("materials", "production", "use")},
            "end_of_life_tco2e": tco2e(scrapped) if scrapped else nan,
            "biogenic_tco2e": tco2e(lines, biogenic=True),
            "biogenic_production_tco2e": tco2e(in_stage(lines, "production"), biogenic=True),
            "heat_gj": heat,
            "cradle_to_gate_tco2e": nan if incomplete else tco2e(in_stage(lines, "materials", "production")),
            "cradle_to_grave_kgco2e_per_gj": tco2e(lines) / heat * 1000,
        }

    def cutoff(self, product_id, plant, period):
        """Each omission's description, with its standing."""
        lines = self.per_boiler(self.footprints[product_id, plant, period])
        declared = [
            row
            for row in self.portfolio["omissions"]
            if row["product_id"] == product_id and row.get("period", period) == period
        ]
        for row in declared:
            omitted = sum(other["estimate_tco2e"] for other in declared if other["stage"] == row["stage"])
            stage = abs(tco2e(in_stage(lines, row["stage"])) + omitted)
            alone, together = 100 * row["estimate_tco2e"] / stage, 100 * omitted / stage
            within = nan if isnan(stage) else alone <= 1 and together <= 5
            yield row["description"], {"percent": alone, "together_percent": together, "within_rules": within}
