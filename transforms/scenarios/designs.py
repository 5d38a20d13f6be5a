"""Runs each unbuilt design through the calculation itself, as an order of one boiler in its plant's latest year."""

from contextlib import closing

import polars as pl

from transforms.catalogue import tables_read
from transforms.engine import Engine

_AS_ORDERS = {
    "orders": "(FROM orders LIMIT 0) UNION ALL BY NAME FROM designs WHERE period IS NOT NULL",
    "activity": "FROM design_activity",
    "allocation_keys": "FROM allocation_keys LIMIT 0",
    "pools": "FROM pools LIMIT 0",
    # A power plant's bookings stay, as its result may be the works' factor for electricity.
    "bookings": """
        FROM bookings WHERE plant_kind = 'coal_power' OR booking_id IN (SELECT booking_id FROM design_activity)
        UNION ALL BY NAME
        FROM design_bookings""",
}
_OUTCOME = "FROM footprints LEFT JOIN unsettled_factors USING (product_id, plant_id, period)"

# The designs' own tables are left out, so that they are built only if there is a design.
READS = frozenset({"designs", "footprints"})


def run(engine: Engine) -> pl.DataFrame | str:
    if not engine.count("designs WHERE period IS NOT NULL"):
        return """SELECT *, NULL::VARCHAR AS lacks, NULL::DOUBLE AS materials_t, NULL::DOUBLE AS plant_share
            FROM footprints LIMIT 0"""
    engine.ensure("design_activity")
    with closing(engine.variant(_AS_ORDERS)) as as_built:
        as_built.ensure(*sorted(tables_read(_OUTCOME)))
        return as_built.frame(
            f"""SELECT r.*, s.materials_t, s.plant_share
            FROM ({_OUTCOME}) r JOIN design_sizes s USING (product_id, plant_id)"""
        )
