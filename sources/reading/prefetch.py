"""Lets one stage of reading work on a batch while the stage before it prepares the next."""

from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor

import polars as pl


def one_ahead(batches: Iterator[pl.DataFrame]) -> Generator[pl.DataFrame, None, None]:
    """Once this is closed or used up, no other thread touches `batches`."""
    with ThreadPoolExecutor(1) as thread:
        batch = next(batches, None)
        while batch is not None:
            following = thread.submit(next, batches, None)
            yield batch
            batch = following.result()
