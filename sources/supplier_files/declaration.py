"""A footprint as a supplier's file declares it, before it is tied to a supplier and an item of the workspace."""

from dataclasses import dataclass, field
from datetime import date

import polars as pl

from sources.findings import combine


@dataclass(frozen=True)
class Declaration:
    report_id: str
    product_refs: tuple[str, ...]  # every id by which `supplier_items` may name it
    product_name: str
    value: float  # kgCO2e for one unit of the product, cradle to gate
    unit: str  # such as kgCO2e/kg
    valid_from: date
    valid_to: date  # inclusive
    third_party_verified: bool
    verifier: str | None
    source_file: str
    source_row: int | None = None
    warnings: pl.DataFrame = field(default_factory=lambda: combine([]), compare=False, repr=False)


@dataclass
class Imported:
    declarations: list[Declaration] = field(default_factory=list)
    # Each record that gives no footprint: its product ids, and the finding that says why.
    refused: list[tuple[tuple[str, ...], pl.DataFrame]] = field(default_factory=list)

    @property
    def findings(self) -> pl.DataFrame:
        return combine([*(found for _, found in self.refused), *(each.warnings for each in self.declarations)])
