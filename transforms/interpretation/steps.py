"""What SQL cannot do: reading the declared comparisons, and simulating."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl

from transforms.catalogue import Step
from transforms.engine import Engine
from transforms.interpretation.simulation import Term, simulate


def _simulated(engine: Engine, entries_table: str, key: str, signs: bool = False) -> pl.DataFrame:
    """One row for each `key` that has entries."""
    described = engine.frame("SELECT source, activity_percent, factor_part, factor_percent FROM terms ORDER BY term_id")
    terms = [
        # A row of data_quality without a percentage has already been refused.
        Term(f"activity/{source}", activity or 0, f"factor/{part}/{source}", factor or 0)
        for source, activity, part, factor in described.iter_rows()
    ]
    entries = engine.frame(f"SELECT {key}, term_id, contribution FROM {entries_table}")
    keys = entries[key].unique().sort()
    chosen = engine.settings["uncertainty"]
    summary = simulate(
        entries[key].to_numpy(),
        entries["term_id"].to_numpy(),
        entries["contribution"].to_numpy(),
        keys[-1] + 1 if len(keys) else 0,
        terms,
        chosen["draws"],
        chosen["seed"],
        signs,
    )
    figures = {f"simulated_{name}": values for name, values in summary._asdict().items() if values is not None}
    return pl.DataFrame(figures)[keys].with_columns(keys)


def declared_pairs(pairs: Sequence[Mapping[str, Any]]) -> pl.DataFrame:
    """`[[comparison]]` sections as one row per side."""
    return pl.DataFrame(
        [
            (position, side, pair[side], pair[f"{side}_plant"], pair[f"{side}_period"])
            for position, pair in enumerate(pairs, start=1)
            for side in ("first", "second")
        ],
        schema={
            "comparison": pl.Int32,
            "side": pl.String,
            "name": pl.String,
            "plant_id": pl.String,
            "period": pl.Int32,
        },
        orient="row",
    )


STEPS = [
    Step(
        "declared_comparisons",
        "table",
        "one row per side of each comparison in the settings",
        frozenset({"settings"}),
        compute=lambda engine: declared_pairs(engine.settings["comparison"]),
    ),
    Step(
        "simulated_differences",
        "table",
        "one row per compared pair that has both figures",
        frozenset({"terms", "difference_terms", "settings"}),
        compute=lambda engine: _simulated(engine, "difference_terms", "pair_id", signs=True),
    ),
    Step(
        "simulated_footprints",
        "table",
        "one row per footprint and boundary that has a figure",
        frozenset({"terms", "result_terms", "settings"}),
        compute=lambda engine: _simulated(engine, "result_terms", "result_id"),
    ),
]
