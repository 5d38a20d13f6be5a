"""The steps that read the scenarios from the settings, and those that run the calculation again."""

import polars as pl

from transforms.catalogue import Step
from transforms.engine import Engine
from transforms.scenarios import designs, what_if

_NUMBERS = (
    "efficiency_percent", "load_percent", "hours_per_year", "years", "auxiliary_kw",
    "blend_energy_percent", "blend_volume_percent", "green_power_percent", "use_green_power_percent",
)  # fmt: skip
_FACTOR = pl.Struct({"substance": pl.String, "value": pl.Float64, "unit": pl.String, "process": pl.String})
_DECLARED: dict[str, pl.DataType] = {
    **dict.fromkeys(("name", "fuel", "blend_fuel"), pl.String()),
    **dict.fromkeys(("products", "plants"), pl.List(pl.String)),
    **dict.fromkeys(_NUMBERS, pl.Float64()),
    "factors": pl.List(_FACTOR),
    "suppliers": pl.List(pl.Struct({"item_id": pl.String, "supplier_id": pl.String})),
}


def _declared(engine: Engine) -> pl.DataFrame:
    return pl.DataFrame(engine.settings["scenario"], schema=_DECLARED).with_row_index("scenario_id", offset=1)


STEPS = [
    Step(
        "declared_scenarios",
        "table",
        "one row per scenario in the settings",
        frozenset({"settings"}),
        compute=_declared,
    ),
    Step("scenario_runs", "table", "one row per scenario, footprint and boundary", what_if.READS, compute=what_if.run),
    Step("design_runs", "table", "one row per design and plant", designs.READS, compute=designs.run),
]
