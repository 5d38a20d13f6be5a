"""The staging folder: what each file gave, kept under a key of all that it depends on."""

import hashlib
import json
import os
import shutil
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cache
from importlib.metadata import version
from pathlib import Path

import polars as pl

from sources.findings import Place, combine

_PROGRAM = Path(__file__).parents[1]
_LIBRARIES = ("polars", "pandera", "pyarrow", "python-calamine", "xlrd")


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def _program_digest() -> str:
    files = sorted(path for pattern in ("*.py", "*.csv", "*.toml") for path in _PROGRAM.rglob(pattern))
    return hashlib.sha256(repr([*map(file_digest, files), *map(version, _LIBRARIES)]).encode()).hexdigest()


def cache_key(*parts: object) -> str:
    return hashlib.sha256(repr((_program_digest(), *parts)).encode()).hexdigest()[:32]


@dataclass
class Summary:
    rows: int = 0
    whole: bool = True  # False if rows are missing because of a fault
    is_table: bool = True  # False for a sheet without the table's header
    # What the overlap check needs to pass over files that cannot overlap.
    filled_columns: list[str] = field(default_factory=list)
    plants: list[str] = field(default_factory=list)
    days: list[str] = field(default_factory=list)  # the first and the last
    part_sizes: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Entry:
    key: str
    parts: list[Path]
    summary: Summary
    findings: pl.DataFrame


class Draft:
    """An entry while it is written."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.clear()

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        self.summary, self.findings = Summary(), combine([])

    def write(self, name: str, rows: pl.DataFrame) -> None:
        with (self.folder / name).open("wb") as file:
            rows.write_parquet(file, compression="snappy", row_group_size=131_072)
            file.flush()
            os.fsync(file.fileno())
        self.summary.part_sizes[name] = (self.folder / name).stat().st_size

    def add(self, rows: pl.DataFrame) -> None:
        summary = self.summary
        self.write(f"part-{len(summary.part_sizes):05}.parquet", rows)
        summary.rows += rows.height
        filled = {name for name in rows.columns if rows[name].null_count() < rows.height}
        summary.filled_columns = sorted(filled.union(summary.filled_columns))
        if "plant_id" in filled:
            summary.plants = sorted({*summary.plants, *rows["plant_id"].drop_nulls().unique().head(10_000)})
        if "date" in filled:
            days = sorted([*summary.days, str(rows["date"].min()), str(rows["date"].max())])
            summary.days = [days[0], days[-1]]


class Store:
    """An entry appears by one rename, so a crash leaves either all of it or nothing that is ever read."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _load(self, key: str) -> Entry | None:
        folder = self._folder / key
        try:
            summary = Summary(**json.loads((folder / "summary.json").read_text(encoding="utf-8")))
            if any((folder / name).stat().st_size != size for name, size in summary.part_sizes.items()):
                return None
        except (OSError, ValueError, TypeError):
            return None
        parts = [folder / name for name in summary.part_sizes if name.startswith("part-")]
        has_findings = "findings.parquet" in summary.part_sizes
        return Entry(key, parts, summary, read_parts([folder / "findings.parquet"]) if has_findings else combine([]))

    def get(self, key: str, fill: Callable[[Draft], None]) -> Entry:
        if entry := self._load(key):
            return entry
        draft = Draft(self._folder / f"{key}.draft")
        fill(draft)
        if draft.findings.height:
            draft.write("findings.parquet", draft.findings)
        (draft.folder / "summary.json").write_text(json.dumps(asdict(draft.summary)), encoding="utf-8")
        shutil.rmtree(self._folder / key, ignore_errors=True)
        draft.folder.rename(self._folder / key)
        entry = self._load(key)
        assert entry is not None
        return entry

    def keep_only(self, entries: Iterable[Entry]) -> None:
        wanted = {entry.key for entry in entries}
        for folder in self._folder.iterdir():
            if folder.name not in wanted:
                shutil.rmtree(folder, ignore_errors=True)


def read_parts(parts: list[Path], columns: list[str] | None = None) -> pl.DataFrame:
    return pl.read_parquet(parts, columns=columns, glob=False, hive_partitioning=False)


def listed_files(entries: Mapping[Place, Entry], parts: list[Path]) -> pl.DataFrame:
    position = {part: number for number, part in enumerate(parts)}
    listed = {place: entry for place, entry in entries.items() if entry.parts}
    days = pl.Series([entry.summary.days for entry in listed.values()], dtype=pl.List(pl.String))
    return pl.DataFrame(
        [
            pl.Series("source_file", [place.file for place in listed], pl.String),
            pl.Series("source_sheet", [place.sheet for place in listed], pl.String),
            pl.Series(
                "parts", [[position[part] for part in each.parts] for each in listed.values()], pl.List(pl.Int32)
            ),
            pl.Series("paths", [list(map(str, entry.parts)) for entry in listed.values()], pl.List(pl.String)),
            pl.Series("row_count", [entry.summary.rows for entry in listed.values()], pl.Int64),
            pl.Series("content_key", [entry.key for entry in listed.values()], pl.String),
            days.list.first().str.to_date("%F").alias("first_day"),
            days.list.last().str.to_date("%F").alias("last_day"),
        ]
    )
