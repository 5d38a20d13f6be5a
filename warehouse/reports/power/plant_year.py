"""One year of one power plant, and the phrases that several sections share."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from warehouse.power_words import PowerWords
from warehouse.query import Row, rows
from warehouse.reports.content import given
from warehouse.reports.subject import Subject
from warehouse.reports.wording import capital, listing

UNIT = "kgCO₂e/kWh"


@dataclass(frozen=True)
class PlantYear(Subject):
    say: PowerWords

    def table(self, name: str, order_by: str = "ALL") -> list[Row]:
        """Its rows of a table or subquery that has plant_id and period."""
        sql = f"FROM {name} WHERE plant_id = ? AND period = ? ORDER BY {order_by}"
        return rows(self.release, sql, [self.plant_id, self.period])

    @cached_property
    def footprint(self) -> Row:
        return self.table("power_footprints")[0]

    @cached_property
    def plant(self) -> Row:
        sql = "FROM power_plants JOIN (SELECT plant_id, name_en, name_zh, region FROM plants) USING (plant_id)"
        return rows(self.release, f"{sql} WHERE plant_id = ?", [self.plant_id])[0]

    @cached_property
    def flows(self) -> list[Row]:
        """The site's inventory by item, before allocation."""
        return self.table(
            """(
                SELECT
                    v.plant_id, v.period, item_id, v.substance, v.kind, v.family, v.origin, v.hazardous, v.amount_unit,
                    v.service_years, if(v.service_years > 1, v.year, NULL) AS booked_in, i.name, r.stage,
                    sum(v.amount) AS amount, sum(v.energy_gj) AS energy_gj
                FROM power_inventory v
                LEFT JOIN items i USING (item_id)
                JOIN (SELECT booking_id, min(ledger_stage) AS stage FROM line_factors GROUP BY ALL) r USING (booking_id)
                GROUP BY ALL
            )""",
            "amount DESC, item_id",
        )

    @cached_property
    def omissions(self) -> list[Row]:
        return self.table("power_cutoff_checks", "estimate_tco2e DESC, description")

    @property
    def name(self) -> str:
        return self.say(self.plant["name_en"], self.plant["name_zh"])

    @property
    def validity(self) -> str:
        first, last = self.plant["valid_from"], self.plant["valid_to"]
        if first and last:
            return self.say("{} to {}", "{} 至 {}").format(first, last)
        return given(last and self.say("until {}", "至 {}").format(last), self.say)

    def item_name(self, flow: Row) -> str:
        return flow["name"] or capital(self.name_of(flow["substance"] or flow["item_id"]))

    def names(self, flows: list[Row]) -> str:
        return listing(map(self.item_name, flows), self.say)

    def has(self, category: str) -> bool:
        return any(line["category"] == category for line in self.lines)

    def operator(self, company: Mapping[str, str]) -> dict[str, str]:
        """The settings' company with the site's own contacts. Another operator borrows none of its details."""
        details = {key: company.get(key, "") for key in ("prepared_by", "reviewed_by")}
        details |= {"name": self.plant["operator"]} if self.plant["operator"] else company
        site = {key: self.plant[key] for key in ("address", "contact", "phone", "fax", "email") if self.plant[key]}
        return details | site | ({"address_en": ""} if "address" in site else {})

    def headers(self, en: str, zh: str) -> list[str]:
        return self.say(en, zh).split("|")
