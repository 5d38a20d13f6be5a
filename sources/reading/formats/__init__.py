"""Opens a file by what it holds, not by its extension."""

import importlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

import polars as pl

from sources import limits
from sources.findings import Place, Unreadable
from sources.reading.formats.delimited import DelimitedGrid
from sources.reading.formats.grid import Grid, Row

EXTENSIONS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".et", ".parquet")


class Book(Protocol):
    sheets: list[str | None]  # [None] for a file that has no sheets

    def grid(self, place: Place, encoding: str | None) -> Grid: ...


class _StreamedFile:
    def __init__(self, path: Path, is_parquet: bool) -> None:
        limits.require_size(path.stat().st_size, limits.STREAMED_FILE_BYTES)
        self._path, self._is_parquet = path, is_parquet
        self.sheets: list[str | None] = [None]

    def grid(self, place: Place, encoding: str | None) -> Grid:
        if self._is_parquet:
            from sources.reading.formats.parquet import ParquetGrid

            return ParquetGrid(self._path, place)
        return DelimitedGrid(self._path, place, encoding)


def _book(module: str, kind: str, path: Path) -> Book:
    # Imported late: most workspaces need none of these libraries.
    return getattr(importlib.import_module(f"{__name__}.{module}"), kind)(path)


def open_book(path: Path) -> Book:
    with path.open("rb") as file:
        start = file.read(4096)
    if start.startswith(b"PK\x03\x04"):
        return _book("xlsx", "XlsxBook", path)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        return _book("xls", "XlsBook", path)
    letters = start.replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    if re.match(rb"<[?!a-z]", letters):
        is_excel = re.search(rb"<(\w+:)?workbook\b", letters) and b"<html" not in letters
        return _book("markup", "Excel2003Book" if is_excel else "HtmlBook", path)
    return _StreamedFile(path, is_parquet=start.startswith(b"PAR1"))


@contextmanager
def as_unreadable() -> Iterator[None]:
    """Each library has its own errors for a damaged file, a Rust panic among them."""
    try:
        yield
    except (Unreadable, KeyboardInterrupt, SystemExit, GeneratorExit, MemoryError):
        raise
    except BaseException as error:
        cause = f"{type(error).__name__}: {str(error).partition(chr(10))[0][:200]}"
        en = f"The file cannot be read. Is it damaged, locked or protected by a password? ({cause})"
        raise Unreadable(
            "unreadable_file", en, f"无法读取该文件，请检查是否损坏、被占用或已加密。（{cause}）"
        ) from error


def guarded_batches(grid: Grid, header: Row) -> Iterator[pl.DataFrame]:
    with as_unreadable():
        yield from grid.batches(header)
