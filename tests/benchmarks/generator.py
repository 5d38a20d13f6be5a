"""A seeded, invented group of boiler works of any size."""

from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl

PLANTS = {"P1": "CN-JS", "P2": "CN-ZJ", "P3": "CN-SD", "P4": "CN-HA"}
FIRST_DAY = np.datetime64("2023-01-01")
BUILD_DAYS = 90
LAST_COMPLETION_DAY = 1060
SUPPLIERS = 60
ROWS_PER_BATCH = 1_000_000
SUBSTANCES = (
    "steel_plate", "steel_tube_seamless_hot", "steel_section_medium", "forgings", "iron_castings", "stainless_steel",
    "fasteners", "valves", "welding_consumables", "refractory", "rock_wool_board", "industrial_paint", "motors", "copper",
)  # fmt: skip
ENERGY = {"electricity": "kWh", "natural_gas": "m3", "heat": "GJ", "diesel": "kg"}


@dataclass(frozen=True)
class Size:
    lines: int = 10_000_000
    orders: int = 10_000
    models: int = 2_000
    items: int = 3_000
    # Items that are also issued without an order, on a twentieth of the lines.
    shared_items: int = 40
    # How many different items a model is built from.
    items_per_model: int = 200


def _ids(prefix, numbers):
    return prefix + pl.Series(numbers).cast(pl.String).str.zfill(6)


class Group:
    def __init__(self, size, seed=1):
        self.size = size
        self.random = np.random.default_rng(seed)
        self.order_model = np.arange(size.orders) % size.models
        self.order_plant = self.order_model % len(PLANTS)
        self.order_day = self.random.integers(BUILD_DAYS, LAST_COMPLETION_DAY, size.orders)
        materials = size.items - len(ENERGY)
        self.bills = np.stack([self.random.permutation(materials)[: size.items_per_model] for _ in range(size.models)])
        self.item_ids = pl.concat([_ids("I", np.arange(materials)), pl.Series(list(ENERGY))])
        self.item_units = pl.Series([("kg", "t", "件")[item % 3] for item in range(materials)] + list(ENERGY.values()))

    def ledger(self, lines, first_voucher=0, month=None, orders=None):
        size, random = self.size, self.random
        order = random.integers(0, size.orders, lines) if orders is None else random.choice(orders, lines)
        shared = random.random(lines) < 0.05
        own_item = self.bills[self.order_model[order], random.integers(0, self.bills.shape[1], lines)]
        item = np.where(shared, size.items - 1 - random.integers(0, size.shared_items, lines), own_item)
        days = FIRST_DAY + self.order_day[order] - random.integers(0, BUILD_DAYS, lines)
        if month:
            days = np.datetime64(month) + random.integers(0, 28, lines)
        units = self.item_units.gather(item)
        typical = units.replace_strict({"t": 0.02, "件": 2.0, "GJ": 0.2}, default=20.0).to_numpy()
        return pl.DataFrame(
            {
                "date": days,
                "plant_id": pl.Series(list(PLANTS)).gather(self.order_plant[order]),
                "workshop": pl.Series(["下料", "焊接", "总装"]).gather(item % 3),
                "order_id": _ids("O", order).set(pl.Series(shared), None),
                "item_id": self.item_ids.gather(item),
                "quantity": np.round(typical * random.uniform(0.2, 1.8, lines), 4),
                "unit": units,
                # Each item has a main supplier and a second source.
                "supplier_id": _ids("S", (item + (random.random(lines) < 0.1)) % SUPPLIERS),
                "voucher": "V"
                + pl.Series(np.arange(first_voucher, first_voucher + lines)).cast(pl.String).str.zfill(9),
            }
        )

    def small_tables(self):
        size, random = self.size, self.random
        models, items = np.arange(size.models), np.arange(size.items - len(ENERGY))
        units = random.integers(1, 4, size.orders)
        reported = items[::5]
        return {
            "plants": {"plant_id": list(PLANTS), "region": list(PLANTS.values())},
            "products": {
                "product_id": _ids("B", models),
                "kind": np.where(models % 2, "steam", "hot_water"),
                "fuel": np.array(["natural_gas"] * 3 + ["wood_pellets", "electricity"])[models % 5],
                "rated_steam_t_h": 1 + models % 35,
                "rated_power_mw": 0.7 * (1 + models % 35),
                "gauge_pressure_mpa": 1.25,
                "inlet_temp_c": 20,
                "efficiency_percent": random.uniform(88, 99, size.models).round(1),
                "direct_intensity_kgco2e_per_gj": np.where(models % 5 == 3, 120, 58),
                "auxiliary_kw": 4 * (1 + models % 35),
            },
            "orders": {
                "order_id": _ids("O", np.arange(size.orders)),
                "plant_id": np.array(list(PLANTS))[self.order_plant],
                "product_id": _ids("B", self.order_model),
                "completed": FIRST_DAY + self.order_day,
                "units": units,
                "labour_hours": units * random.integers(300, 900, size.orders),
                "mass_t": (0.019 * size.lines / size.orders * random.uniform(0.9, 1.1, size.orders)).round(3),
            },
            "items": {
                "item_id": _ids("I", items),
                "substance": np.array(SUBSTANCES)[items % len(SUBSTANCES)],
                "stock_unit": "件",
                "stock_unit_equals": "10 kg",
            },
            "supplier_reports": {
                "report_id": _ids("R", reported),
                "supplier_id": _ids("S", reported % SUPPLIERS),
                "item_id": _ids("I", reported),
                "value": random.uniform(1.5, 3.5, len(reported)).round(3),
                "unit": "tCO2e/t",
                "boundary": "cradle_to_gate",
                "third_party_verified": np.where(reported % 2, "yes", "no"),
                "valid_from": date(2023, 7, 1),
                "valid_to": date(2026, 6, 30),
            },
            "end_of_life": {
                "product_id": _ids("B", models),
                "substance": "steel_plate",
                "handled_t": 0.01,
                "recovered_t": 0.005,
            },
        }

    def write(self, root, with_ledger=True):
        (root / "inputs" / "ledger").mkdir(parents=True)
        for name, columns in self.small_tables().items():
            pl.DataFrame(columns).write_csv(root / "inputs" / f"{name}.csv")
        if with_ledger:
            with (root / "inputs" / "ledger" / "history.csv").open("wb") as file:
                for start in range(0, self.size.lines, ROWS_PER_BATCH):
                    batch = self.ledger(min(ROWS_PER_BATCH, self.size.lines - start), start)
                    batch.write_csv(file, include_header=start == 0)
        return root

    def add_month(self, root, to_every_order=False):
        """A 36th of the history, dated in the month after it, and booked to the orders of its last 90 days."""
        recent = np.flatnonzero(self.order_day >= self.order_day.max() - BUILD_DAYS)
        month = self.ledger(self.size.lines // 36, self.size.lines, "2025-12-01", None if to_every_order else recent)
        month.write_csv(root / "inputs" / "ledger" / "2025-12.csv")
