"""The ledger's row groups: the staged input's own columns, with the priced ones written beside them."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from warehouse.large_tables.splicing import RowGroup, row_groups

BATCH_ROWS = 1_000_000
# Gives the priced columns of these staged parts, with `part` and `part_row`, in any order.
Prices = Callable[[list[int]], pa.Table]
Parts = dict[int, list[RowGroup]]


def _batches(parts: Parts) -> Iterator[Parts]:
    batch, rows = {}, 0
    for number, groups in parts.items():
        batch[number], rows = groups, rows + sum(group.rows for group in groups)
        if rows >= BATCH_ROWS:
            yield batch
            batch, rows = {}, 0
    if batch:
        yield batch


def _in_staged_order(priced: pa.Table, batch: Parts) -> pa.Table:
    """A row that could not be priced is all null."""
    counts = [sum(group.rows for group in groups) for groups in batch.values()]
    starts = np.zeros(max(batch) + 1, np.int64)
    starts[list(batch)] = np.cumsum(counts) - counts
    positions = np.full(sum(counts), -1)
    positions[starts[priced["part"].to_numpy()] + priced["part_row"].to_numpy()] = np.arange(len(priced))
    if np.count_nonzero(positions >= 0) != len(priced):
        raise ValueError("A ledger row was priced twice")
    figures = pa.table({name: priced[name] for name in priced.column_names if name not in ("part", "part_row")})
    return pc.take(figures, pa.array(positions, mask=positions < 0))


def _priced(batch: Parts, prices: Prices, units: pa.Array, folder: Path) -> Parts:
    priced, path = _in_staged_order(prices(list(batch)), batch), folder / f"ledger-{min(batch)}.parquet"
    priced = priced.append_column("amount_unit", units.take(priced["booking_id"]))
    options = {
        "use_dictionary": ["amount_unit"],
        "write_statistics": ["booking_id", "energy_gj"],
        "compression": {name: "none" if name in ("tco2e", "booking_id") else "snappy" for name in priced.column_names},
    }
    with path.open("wb") as file, pq.ParquetWriter(file, priced.schema, **options) as writer:
        for group in (group for groups in batch.values() for group in groups):
            writer.write_table(priced.slice(0, group.rows), row_group_size=group.rows)
            priced = priced.slice(group.rows)
    written = iter(row_groups(path))
    return {number: [group.beside(next(written)) for group in groups] for number, groups in batch.items()}


def _by_booking(units: pa.Table) -> pa.Array:
    ids = units["booking_id"].to_numpy()
    places = pc.index_in(pa.array(np.arange(ids.max(initial=0) + 1, dtype=ids.dtype)), units["booking_id"])
    return units["amount_unit"].cast(pa.string()).take(places).combine_chunks().dictionary_encode()


def priced_parts(staged: Mapping[int, Path], prices: Prices, units: pa.Table, folder: Path, threads: int) -> Parts:
    """`units` has each booking's amount_unit, as text costs more to fetch row by row than all the figures do."""
    by_booking = _by_booking(units)
    parts = {number: row_groups(path) for number, path in staged.items()}
    batches = _batches({number: groups for number, groups in parts.items() if groups})
    pool = ThreadPoolExecutor(threads)
    try:
        for priced in pool.map(lambda batch: _priced(batch, prices, by_booking, folder), batches):
            parts |= priced
    finally:
        pool.shutdown(cancel_futures=True)
    return parts
