"""`output/findings.csv`, which people open in a spreadsheet."""

import errno
import logging
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import polars as pl

from warehouse.durable import drafted


def _as_text(cells: pl.Expr) -> pl.Expr:
    formula = cells.str.contains(r"^\s*[=+\-@]") & cells.cast(pl.Float64, strict=False).is_null()
    return pl.when(formula).then("'" + cells).otherwise(cells)


def _with_spares(path: Path) -> list[Path]:
    return [path, *(path.with_stem(f"{path.stem}-{number}") for number in range(2, 10))]


def remove_unless_open(path: Path, keep: Path | None = None) -> None:
    """Removes the file, and those that earlier runs wrote in its stead."""
    for old in _with_spares(path):
        with suppress(PermissionError):
            if old != keep:
                old.unlink(missing_ok=True)


def write_for_spreadsheet(path: Path, write: Callable[[Path], object]) -> None:
    """Windows will not replace a file that Excel holds open, so the new one then takes a numbered name."""
    for target in _with_spares(path):
        try:
            with drafted(target) as draft:
                write(draft)
        except PermissionError:
            continue
        remove_unless_open(path, keep=target)
        if target != path:
            message = "%s is open and out of date; see %s | 该文件正被占用，最新内容见 %s"
            logging.getLogger(__name__).warning(message, path, target.name, target.name)
        return
    raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))


def write_findings(findings: pl.DataFrame, path: Path) -> None:
    texts = [name for name, dtype in findings.schema.items() if dtype == pl.String]
    shown = findings.with_columns(_as_text(pl.col(name)).alias(name) for name in texts)
    # Excel needs the byte-order mark to show Chinese.
    write_for_spreadsheet(path, lambda draft: shown.write_csv(draft, include_bom=True))
