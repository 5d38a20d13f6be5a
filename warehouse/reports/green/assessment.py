"""What the release knows about one model's green-design assessment."""

from collections.abc import Iterable
from functools import cached_property

from warehouse.as_closed import table_of_period
from warehouse.query import Row, rows
from warehouse.reports.subject import Subject


class Assessment(Subject):
    """The verdicts are the model's, over all its plants. The inventory is that of one plant."""

    def of_model(self, table: str, order_by: str = "ALL") -> list[Row]:
        return rows(self.release, f"FROM {table} WHERE product_id = ? ORDER BY {order_by}", [self.product_id])

    @cached_property
    def product(self) -> Row:
        return self.of_model("products")[0]

    @cached_property
    def inventory_product(self) -> Row:
        """The parameters behind the inventory, which in a closed period are those that it was closed with."""
        return self.of_model(table_of_period(self.release, "products", self.period))[0]

    @cached_property
    def design(self) -> Row:
        return self.of_model("green_products")[0]

    @cached_property
    def verdict(self) -> Row:
        return self.of_model("green_verdicts")[0]

    @cached_property
    def indicators(self) -> list[Row]:
        return self.of_model("green_indicators", "position")

    @cached_property
    def figures(self) -> list[Row]:
        """Those of both periods that have a value or a limit."""
        found = self.of_model("green_figures", "requirement, measure, subject, plant_id, value")
        return [row for row in found if row["value"] is not None or row["limit_value"] is not None]

    @cached_property
    def footprint(self) -> Row:
        return self.rows_of("footprints")[0]

    @cached_property
    def stack(self) -> dict[str, Row]:
        return {row["pollutant"]: row for row in self.of_model("stack_emissions") if row["period"] == self.period}

    def impacts(self, impact: str, period: int | None) -> dict[str, Row]:
        """By stage; empty if the plant did not build the model in that period."""
        wanted = (impact, self.plant_id, period)
        found = self.of_model("impacts")
        return {row["stage"]: row for row in found if (row["impact"], row["plant_id"], row["period"]) == wanted}

    @cached_property
    def flows(self) -> list[Row]:
        """The footprint's lines for one boiler, with the columns of `impact_factors`.

        Where several gases share one amount, only the first has `carries_amount`.
        """
        rate_ids = sorted({line["rate_id"] for line in self.lines})
        found = rows(self.release, "FROM impact_factors WHERE rate_id IN (SELECT unnest(?::INTEGER[]))", [rate_ids])
        factors = {row["rate_id"]: row for row in found}
        first: dict[tuple[object, ...], int] = {}
        flows = []
        for line in sorted(self.lines, key=lambda line: line["rate_id"]):
            source = (line["booking_id"], line["stage"], line["category"], line["substance"])
            amount = None if line["amount"] is None else line["amount"] / self.footprint["units"]
            carries_amount = first.setdefault(source, line["rate_id"]) == line["rate_id"]
            flows.append(line | factors[line["rate_id"]] | {"amount": amount, "carries_amount": carries_amount})
        return flows

    def flows_of(self, stage: str, *categories: str) -> list[Row]:
        return [flow for flow in self.flows if flow["stage"] == stage and flow["category"] in categories]


def summed(flows: Iterable[Row], per_unit: str) -> float | None:
    """Amount × the column `per_unit`; None if there is no flow, or one lacks either."""
    pairs = [(flow["amount"], flow[per_unit]) for flow in flows]
    return sum(amount * rate for amount, rate in pairs) if pairs and not any(None in pair for pair in pairs) else None


def summed_where_known(flows: Iterable[Row], per_unit: str) -> float | None:
    return summed((flow for flow in flows if flow[per_unit] is not None), per_unit)
