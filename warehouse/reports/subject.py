"""The footprint that a report is about."""

from dataclasses import dataclass
from functools import cached_property

import duckdb

from warehouse.query import Row, rows
from warehouse.tracing import footprint_findings, traced_lines
from warehouse.words import Words


@dataclass(frozen=True)
class Subject:
    """A power plant has no `product_id`."""

    release: duckdb.DuckDBPyConnection
    product_id: str | None
    plant_id: str
    period: int
    say: Words

    def rows_of(self, table: str, order_by: str = "ALL") -> list[Row]:
        """Its rows of a table or subquery that has product_id, plant_id and period."""
        return rows(
            self.release,
            f"""FROM {table} WHERE product_id IS NOT DISTINCT FROM ? AND plant_id = ? AND period = ?
            ORDER BY {order_by}""",
            [self.product_id, self.plant_id, self.period],
        )

    @cached_property
    def lines(self) -> list[Row]:
        return traced_lines(self.release, self.product_id, self.plant_id, self.period)

    @cached_property
    def findings(self) -> list[Row]:
        return footprint_findings(self.release, self.product_id, self.plant_id, self.period)

    @cached_property
    def _substance_names(self) -> dict[str, str]:
        return {
            row["substance"]: self.say(row["name_en"], row["name_zh"]) for row in rows(self.release, "FROM substances")
        }

    def name_of(self, key: str) -> str:
        """The name of a substance, or of a term such as a stage."""
        return self._substance_names.get(key) or self.say.term(key)
