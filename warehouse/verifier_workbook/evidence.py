"""Everything in a release that one footprint rests on."""

from dataclasses import dataclass

import duckdb

from warehouse.errors import BoilerprintError
from warehouse.query import Row, rows
from warehouse.reports.sections.release import current_run
from warehouse.tracing import footprint_findings, traced_lines
from warehouse.words import Words

# A pool can hold millions of rows. Past this many, the largest groups are cited by file and row but not copied.
RECORDS_COPIED = 20_000

# A booking, and whether its rows name an order.
RecordGroup = tuple[int, bool]

_RECORDS = """
WITH booked AS (
    SELECT
        booking_id, order_id, source_file, source_sheet, source_row, date, voucher, item_id, supplier_id, quantity,
        unit, NULL::DOUBLE AS distance_km, amount, amount_unit, green_amount, energy_gj
    FROM ledger
    UNION ALL
    SELECT
        booking_id, order_id, source_file, source_sheet, source_row, date, NULL, mode, NULL, mass_t, 't',
        distance_km, amount, amount_unit, 0, NULL
    FROM transport
)

FROM booked
WHERE (booking_id IN (SELECT unnest($direct::INTEGER[])) AND order_id IN (SELECT unnest($orders::VARCHAR[])))
    OR (booking_id IN (SELECT unnest($shared::INTEGER[])) AND order_id IS NULL)
ORDER BY order_id IS NULL, booking_id, source_file, source_sheet, source_row
"""

_SERVICE_YEARS = """
SELECT DISTINCT booking_id, service_years FROM ledger WHERE service_years IS NOT NULL AND plant_id = $1
UNION
SELECT booking_id, service_years FROM transport WHERE service_years IS NOT NULL AND plant_id = $1
"""

_POOLS = """
SELECT
    pool_id, period, workshop, item_id, basis, count(*) AS orders,
    sum(weight) FILTER (order_id IN (SELECT unnest($orders::VARCHAR[]))) AS own_weight, sum(weight) AS total_weight
FROM allocations
WHERE pool_id IN (SELECT unnest($pools::INTEGER[]))
GROUP BY pool_id, period, workshop, item_id, basis
ORDER BY period, basis, workshop, item_id
"""


@dataclass(frozen=True)
class Evidence:
    footprint: Row
    plant: Row
    # None for a power plant.
    product: Row | None
    run: Row
    orders: list[Row]
    lines: list[Row]
    pools: list[Row]
    records: dict[RecordGroup, list[Row]]
    service_years: dict[int, float]
    fuels: dict[str, Row]
    scrapped: list[Row]
    findings: list[Row]


def record_group(line: Row, is_power: bool) -> RecordGroup:
    return line["booking_id"], line["basis"] == "direct" and not is_power


def as_published(say: Words) -> str:
    """Stands before a source that no longer gives the figure of a closed period."""
    return say("As published; the inputs now differ: ", "按已发布数值；输入数据现已不同：")


def _records(
    release: duckdb.DuckDBPyConnection, lines: list[Row], order_ids: list[str], is_power: bool
) -> dict[RecordGroup, list[Row]]:
    sizes = {record_group(line, is_power): sum(len(place["rows"]) for place in line["places"]) for line in lines}
    records: dict[RecordGroup, list[Row]] = {}
    room = RECORDS_COPIED
    wanted: dict[str, list] = {"direct": [], "shared": [], "orders": order_ids}
    for (booking_id, direct), size in sorted(sizes.items(), key=lambda item: item[1]):
        if 0 < size <= room:
            room -= size
            wanted["direct" if direct else "shared"].append(booking_id)
    for record in rows(release, _RECORDS, wanted):
        records.setdefault((record["booking_id"], record["order_id"] is not None), []).append(record)
    return records


def gather_evidence(release: duckdb.DuckDBPyConnection, product_id: str | None, plant_id: str, period: int) -> Evidence:
    is_power = product_id is None
    key = [plant_id, period] if is_power else [plant_id, period, product_id]
    where = "WHERE plant_id = $1 AND period = $2" + ("" if is_power else " AND product_id = $3")
    found = rows(release, f"FROM {'power_footprints' if is_power else 'footprints'} {where}", key)
    if not found:
        raise BoilerprintError(
            f"There is no footprint of {product_id or 'electricity'} at plant {plant_id} in {period}.",
            f"工厂 {plant_id} 在 {period} 年没有 {product_id or '电力'} 的碳足迹。",
        )
    orders = [] if is_power else rows(release, f"FROM orders {where} ORDER BY completed, order_id", key)
    order_ids = [order["order_id"] for order in orders]
    lines = traced_lines(release, product_id, plant_id, period)
    pool_ids = [line["pool_id"] for line in lines if line["basis"] != "direct"]
    return Evidence(
        footprint=found[0],
        plant=rows(release, "FROM plants WHERE plant_id = $1", [plant_id])[0],
        product=None if is_power else rows(release, "FROM products WHERE product_id = $1", [product_id])[0],
        run=current_run(release),
        orders=orders,
        lines=lines,
        pools=[] if is_power else rows(release, _POOLS, {"orders": order_ids, "pools": pool_ids}),
        records=_records(release, lines, order_ids, is_power),
        service_years=dict(release.execute(_SERVICE_YEARS, [plant_id]).fetchall()) if is_power else {},
        fuels={fuel["substance"]: fuel for fuel in rows(release, "FROM fuels")},
        scrapped=rows(release, "FROM end_of_life WHERE product_id = $1 ORDER BY source_row", [product_id]),
        findings=footprint_findings(release, product_id, plant_id, period),
    )
