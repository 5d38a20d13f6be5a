"""The step of the boiler method that SQL cannot do."""

from dataclasses import astuple

import polars as pl

from transforms.boiler.steam import steam_state
from transforms.catalogue import Step
from transforms.engine import Engine


def _steam_states(engine: Engine) -> pl.DataFrame:
    # The limits are IF97's own; input beyond them has already been refused.
    designs = engine.frame(
        """SELECT product_id, gauge_pressure_mpa, outlet_temp_c, inlet_temp_c FROM in_products
        WHERE kind = 'steam' AND gauge_pressure_mpa BETWEEN 0 AND 99
            AND coalesce(outlet_temp_c, 0) BETWEEN 0 AND 800 AND coalesce(inlet_temp_c, 0) BETWEEN 0 AND 800"""
    )
    figures = dict.fromkeys(("saturation_temp_c", "steam_kj_kg", "feedwater_kj_kg"), pl.Float64)
    return pl.DataFrame(
        [(product_id, *astuple(steam_state(*design))) for product_id, *design in designs.iter_rows()],
        schema={"product_id": pl.String, **figures},
        orient="row",
    )


STEPS = [
    Step("steam_states", "table", "one row per steam boiler", frozenset({"in_products"}), compute=_steam_states),
]
