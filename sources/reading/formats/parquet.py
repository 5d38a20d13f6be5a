"""Parquet files. Their records are numbered from 1."""

from collections.abc import Iterator
from pathlib import Path

import polars as pl
import pyarrow.parquet as pq

from sources.findings import Place
from sources.reading.formats.grid import Grid, Row, stored, text_column
from sources.reading.formats.typed_cells import number_text

_BATCH_ROWS = 500_000


def _cells(name: str, values: pl.Series) -> list[pl.Series]:
    if values.dtype.is_nested():
        return [pl.select(pl.when(values.is_not_null()).then(pl.lit("#NESTED!")).alias(name)).to_series()]
    if not values.dtype.is_numeric():
        return [values.cast(pl.String).replace("", None).alias(name)]
    text = number_text(values)
    # Through its text, a 32-bit 0.1 stays 0.1.
    numbers = (text if values.dtype == pl.Float32 else values).cast(pl.Float64)
    return [text.alias(name), numbers.alias(stored(name))]


class ParquetGrid(Grid):
    def __init__(self, path: Path, place: Place) -> None:
        with path.open("rb") as file:
            super().__init__(place, head=[Row(0, pq.ParquetFile(file).schema_arrow.names)])
        self._path = path

    def batches(self, header: Row) -> Iterator[pl.DataFrame]:
        first = 1
        with self._path.open("rb") as file:
            for batch in pq.ParquetFile(file).iter_batches(_BATCH_ROWS):
                columns = [
                    each for at, values in enumerate(batch) for each in _cells(text_column(at), pl.Series(values))
                ]
                numbers = pl.int_range(first, first + batch.num_rows, dtype=pl.Int32)
                yield pl.DataFrame(columns).with_columns(source_row=numbers)
                first += batch.num_rows
