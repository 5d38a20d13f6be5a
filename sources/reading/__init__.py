"""The one reading layer: a workspace's `inputs/` folder in, typed Parquet parts out."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from sources.findings import combine, finding
from sources.reading.cells import name_key, parse_cells
from sources.reading.csv_file import read_csv
from sources.tables import input_tables
from sources.tables.spec import Table


@dataclass(frozen=True)
class StagedTable:
    table: Table
    parts: list[Path]  # at least one, each with `table.schema`
    rows: int
    findings: pl.DataFrame
    whole: bool  # False if a file could not be used, so that rows are missing


class InputFolder:
    def __init__(self, folder: Path, staging: Path, settings: Mapping[str, Any]) -> None:
        self._folder = folder
        self._staging = staging
        self._settings = settings
        tables = {name_key(word): table.name for table in input_tables().values() for word in (table.name, table.zh)}
        self._feeds = {
            path: tables.get(name_key(Path(path.relative_to(folder).parts[0]).stem))
            for path in sorted(folder.rglob("*"))
            if path.is_file() and not path.name.startswith((".", "~$"))
        }

    def _shown(self, path: Path) -> str:
        return path.relative_to(self._folder).as_posix()

    def stage(self, table: Table) -> StagedTable:
        frames, problems, whole = [pl.DataFrame(schema=table.schema)], [], True
        for path in (path for path, name in self._feeds.items() if name == table.name):
            text, findings = read_csv(path, self._shown(path), table)
            problems.append(findings)
            if text is None:
                whole = False
                continue
            frame, findings = parse_cells(text, table)
            frames.append(frame)
            problems.append(findings)
        rows = pl.concat(frames)
        self._staging.mkdir(parents=True, exist_ok=True)
        part = self._staging / f"{table.name}.parquet"
        rows.write_parquet(part)
        return StagedTable(table, [part], rows.height, combine(problems), whole)

    def unused(self) -> pl.DataFrame:
        """A warning for each file or sheet that feeds no table."""
        en, zh = "This file feeds no table, so it is not counted.", "该文件不对应任何输入表，未被计入。"
        return combine(
            finding("unused_file", en, zh, severity="warning", file=self._shown(path))
            for path, name in self._feeds.items()
            if name is None
        )
