"""Factors for air pollutants, chosen by the same rules as those for greenhouse gases."""

import polars as pl

from transforms.catalogue import Step
from transforms.engine import Engine

_POLLUTANTS = "SELECT substance FROM ref_substances WHERE kind = 'pollutant'"
_FACTORS = f"FROM factors WHERE gas IN ({_POLLUTANTS}) AND NOT as_co2e"
_TEXT = ("plant_id", "substance", "technology", "process", "gas", "per_unit", "factor_id", "tied_factors")


def _chosen_pollutant_factors(engine: Engine) -> pl.DataFrame:
    if not engine.count(f"({_FACTORS})"):
        return pl.DataFrame(schema=dict.fromkeys(_TEXT, pl.String) | {"year": pl.Int32, "emitted_t": pl.Float64})
    variant = engine.variant(
        {
            "factors": _FACTORS,
            # With CO2's potential of 1, the chosen "tCO2e" are tonnes of the pollutant.
            "ref_gases": f"""SELECT g.* REPLACE (p.substance AS substance)
                FROM ref_gases g CROSS JOIN ({_POLLUTANTS}) p WHERE g.substance = 'co2'""",
            # A supplier's report gives only CO2e, so its lines ask too.
            "factor_requests": """FROM factor_requests UNION BY NAME
                SELECT plant_id, year, substance, technology, process FROM bookings WHERE process IS NOT NULL""",
        }
    )
    try:
        variant.ensure("chosen_factors")
        return variant.frame(f"SELECT {', '.join(_TEXT)}, year, tco2e_per_unit AS emitted_t FROM chosen_factors")
    finally:
        variant.close()


STEPS = [
    Step(
        "chosen_pollutant_factors",
        "table",
        "one row per request and air pollutant, with the factor that won",
        frozenset({"factors", "factor_requests", "bookings", "plants", "unit_scales", "ref_gases", "ref_substances"}),
        compute=_chosen_pollutant_factors,
    ),
]
