"""The blocks of the published release, which the next build may take over."""

import json
import shutil
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from warehouse.errors import BoilerprintError
from warehouse.large_tables.splicing import RowGroup, row_groups
from warehouse.workspace import Workspace

# For each table, in the order of its Parquet file: each block's digest, if it has one, and its number of row groups.
Layout = Mapping[str, list[tuple[str, int]]]


def _stamps(workspace: Workspace, layout: Layout) -> list[list[int] | None]:
    """Numbers that any write changes. A tool that opened the database for writing may have left only its log."""
    files = [workspace.warehouse, workspace.warehouse.with_suffix(".duckdb.wal")]
    files += [workspace.parquet / f"{table}.parquet" for table in layout]
    found = [path.stat() if path.exists() else None for path in files]
    return [[each.st_size, each.st_mtime_ns, each.st_ctime_ns] if each else None for each in found]


def note_blocks(workspace: Workspace, layout: Layout, program: Mapping[str, str]) -> None:
    """Call it right after publishing."""
    noted = {"program": program, "stamps": _stamps(workspace, layout), "layout": layout}
    workspace.blocks_file.write_text(json.dumps(noted), encoding="utf-8")


@dataclass(frozen=True)
class EarlierBlocks:
    """What a build starts with: these tables in its database, and the row groups of their blocks by digest."""

    tables: dict[str, dict[str, list[RowGroup]]] = field(default_factory=dict)
    _workspace: Workspace | None = None
    _noted: tuple[Layout, object] = ({}, None)

    def confirm(self) -> None:
        if self._workspace and _stamps(self._workspace, self._noted[0]) != self._noted[1]:
            raise BoilerprintError(
                f"A file in {self._workspace.output} changed during the run, so nothing was published. Refresh again.",
                f"{self._workspace.output} 中的文件在运行过程中被改动，未发布任何结果。请重新刷新。",
            )


def _by_digest(blocks: list[tuple[str, int]], path: Path) -> dict[str, list[RowGroup]]:
    groups = iter(row_groups(path))
    return {digest: [next(groups) for _ in range(count)] for digest, count in blocks}


def _keep_only(database: Path, tables: Layout) -> None:
    """The copy need not be on the disk yet: publishing sees to that."""
    with duckdb.connect(database, config={"max_vacuum_tasks": 0, "fsync_mode": "none"}) as connection:
        schemas = connection.execute("SELECT schema_name FROM duckdb_schemas() WHERE NOT internal").fetchall()
        names = connection.execute("SELECT table_name FROM duckdb_tables() WHERE schema_name = 'main'").fetchall()
        drops = [f"DROP SCHEMA {name} CASCADE" for (name,) in schemas if name != "main"]
        drops += [f'DROP TABLE "{name}"' for (name,) in names if name not in tables]
        connection.execute(";".join(["BEGIN", *drops, "COMMIT", "CHECKPOINT"]))


def take_over(workspace: Workspace, database: Path, program: Mapping[str, str]) -> EarlierBlocks:
    """Start `database` from the published one, if this program wrote that and nothing has touched it since."""
    try:
        noted = json.loads(workspace.blocks_file.read_text(encoding="utf-8"))
        layout = noted["layout"]
        if not layout or noted["program"] != program or noted["stamps"] != _stamps(workspace, layout):
            return EarlierBlocks()
        tables = {table: _by_digest(layout[table], workspace.parquet / f"{table}.parquet") for table in layout}
        shutil.copyfile(workspace.warehouse, database)
        _keep_only(database, layout)
    except (OSError, ValueError, LookupError, TypeError, StopIteration, duckdb.Error):
        database.unlink(missing_ok=True)
        return EarlierBlocks()
    return EarlierBlocks(tables, workspace, (layout, noted["stamps"]))
