"""The steps that touch a large table. They name the power plants, so with none they read nothing."""

from collections.abc import Callable

from transforms.catalogue import Step, tables_read
from transforms.engine import Engine, literal


def _of_power_plants(sql: str) -> Callable[[Engine], str]:
    def select(engine: Engine) -> str:
        plants = engine.connection.execute("SELECT plant_id FROM power_plants WHERE plant_id IS NOT NULL").fetchall()
        listed = ", ".join(literal(plant_id) for (plant_id,) in plants)
        return sql.format(is_power_plant=f"plant_id IN ({listed})" if plants else "false")

    return select


def _step(name: str, grain: str, sql: str) -> Step:
    return Step(name, "table", grain, tables_read(sql) | {"power_plants"}, compute=_of_power_plants(sql), group="power")


STEPS = (
    # Not from `activity`: that rests on the priced ledger, whose factors may rest on a power plant's result.
    _step(
        "power_bookings",
        "one row per booking of a power plant, with its sums and its first row",
        """SELECT
            booking_id, sum(amount) AS amount, sum(green_amount) AS green_amount, sum(energy_gj) AS energy_gj,
            min({{'file': source_file, 'sheet': source_sheet, 'row': source_row}}) AS first_row
        FROM converted_entries
        WHERE {is_power_plant} AND order_id IS NULL
        GROUP BY ALL""",
    ),
    _step(
        "power_rows",
        "one row per priced ledger or transport row of a power plant",
        """SELECT booking_id, order_id, tco2e, source_file, source_sheet, source_row FROM ledger
        WHERE {is_power_plant}
        UNION ALL
        SELECT booking_id, order_id, tco2e, source_file, source_sheet, source_row FROM transport
        WHERE {is_power_plant}""",
    ),
    _step(
        "power_received",
        "one row per rate of a power plant: what its emission lines hold over all years",
        """SELECT rate_id, sum(tco2e) AS tco2e FROM emission_lines
        WHERE {is_power_plant} AND order_id IS NULL
        GROUP BY ALL""",
    ),
)
