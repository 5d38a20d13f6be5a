"""A published factor table as it was downloaded, read through its declared columns."""

import re
import tomllib
from collections.abc import Mapping
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import polars as pl

from sources.findings import Place, Unreadable, has_error
from sources.reading.formats import as_unreadable, open_book
from sources.reading.formats.grid import Grid, Row, stored, text_column
from sources.reading.numbers import Convention, Evidence, read_numbers, settle

LAYOUTS = Path(__file__).parent / "layouts"
Declared = Mapping[str, Any]


def with_layout(declared: Declared) -> dict[str, Any]:
    """One `[[factor_tables]]` of the settings, laid over the shipped layout that it names."""
    name = declared.get("layout")
    merged = tomllib.loads((LAYOUTS / f"{name}.toml").read_text(encoding="utf-8")) if name else {}
    for key, value in declared.items():
        if isinstance(value, Mapping):
            merged[key] = merged.get(key, {}) | {name: each for name, each in value.items() if each}
        elif value is not None:
            merged[key] = value
    return merged


def _position(header: str, cells: list[str]) -> int | None:
    wanted, found = " ".join(header.lower().split()), [" ".join(cell.lower().split()) for cell in cells]
    matches = [at for at, cell in enumerate(found) if cell == wanted]
    matches = matches or [at for at, cell in enumerate(found) if fnmatchcase(cell, wanted.replace("[", "[[]"))]
    if len(matches) > 1:
        raise Unreadable(
            "repeated_column", "More than one column has this header.", "有多列使用该表头。", column=header
        )
    return next(iter(matches), None)


def _find_header(path: Path, layout: Declared, headers: list[str]) -> tuple[Grid, Row]:
    book, missing = open_book(path), headers
    for sheet in (sheet for sheet in book.sheets if layout.get("sheet") in (None, sheet)):
        grid = book.grid(Place(layout["file"], sheet), layout.get("encoding"))
        for row in (row for row in grid.head if _position(layout["columns"]["id"], row.cells) is not None):
            absent = [header for header in headers if _position(header, row.cells) is None]
            if not absent:
                return grid, row
            missing = min(missing, absent, key=len)
    en, zh = "No sheet has these declared headers.", "没有哪个工作表具有所声明的这些表头。"
    raise Unreadable("missing_column", en, zh, value=", ".join(missing))


def read_published(folder: Path, layout: Declared) -> pl.DataFrame:
    """One row per row of the file: id, name, value, written, unit, region, year, usable and its place."""
    columns, keep, skip = layout["columns"], layout.get("keep", {}), layout.get("skip", {})
    names = columns.get("name", [])
    headers = [*(header for key, header in columns.items() if key != "name"), *names, *keep, *skip]
    with as_unreadable():
        grid, header = _find_header(folder / layout["file"], layout, headers)
        rows = pl.concat(grid.batches(header))
    if faults := [found for found in grid.findings if has_error(found)]:
        first = faults[0].row(0, named=True)
        raise Unreadable(first["code"], first["message_en"], first["message_zh"], first["source_row"])

    def cells(name: str | None) -> pl.Expr:
        position = _position(name, header.cells) if name else None
        return pl.lit(None, pl.String) if position is None else pl.col(text_column(position)).str.strip_chars()

    value_at = int(_position(columns["value"], header.cells) or 0)
    written = rows.select(cells(columns["value"]).replace("", None)).to_series()
    evidence = Evidence()
    read_numbers(written, False, Convention(), evidence)
    convention = Convention(layout["decimal"]) if "decimal" in layout else settle(evidence, [], grid.delimiter, False)
    values = read_numbers(written, False, convention, evidence).values
    held = rows.get_column(stored(text_column(value_at)), default=None)
    in_header = re.search(r"\b(19|20)\d\d\b", header.cells[value_at])
    emitted = cells(columns.get("unit")).fill_null(pl.lit(layout.get("emitted_unit"), pl.String))
    per = pl.coalesce(cells(columns.get("per_unit")), emitted.str.extract("/(.+)")).replace(layout.get("units", {}))
    return rows.select(
        id=cells(columns["id"]),
        name=pl.concat_str([cells(None), *map(cells, names)], separator=" / ", ignore_nulls=True),
        value=values if held is None else held.fill_null(values),
        written=written,
        unit=pl.format("{}/{}", emitted.str.extract("^([^/]*)"), per),
        region=cells(columns.get("region"))
        .replace(layout.get("regions", {}))
        .fill_null(pl.lit(layout.get("region"), pl.String)),
        year=pl.coalesce(
            pl.lit(layout.get("year"), pl.Int32),
            cells(columns.get("year")).str.extract(r"((?:19|20)\d\d)").cast(pl.Int32),
            pl.lit(int(in_header[0]) if in_header else None, pl.Int32),
        ),
        usable=pl.all_horizontal(
            True,
            *(cells(name).is_in(wanted).fill_null(False) for name, wanted in keep.items()),
            *(~cells(name).is_in(unwanted).fill_null(False) for name, unwanted in skip.items()),
        ),
        source_file=pl.lit(grid.place.file),
        source_sheet=pl.lit(grid.place.sheet, pl.String),
        source_row="source_row",
    ).drop_nulls("id")
