"""Keeps the kinds of entry that each large ledger file has, so that an unchanged one is not searched again."""

from collections.abc import Mapping
from pathlib import Path

from transforms.catalogue import Step
from transforms.engine import Engine
from warehouse.durable import drafted
from warehouse.history.archive import file_sha256, value_sha256
from warehouse.parquet import scan, write_parquet

KEPT_FROM_ROWS = 200_000


def _of_entries(step: Step, condition: str) -> str:
    return f"(WITH entries AS (FROM scratch.main.entries WHERE {condition}) FROM (\n{step.sql}\n))"


def _of_parts(step: Step, parts: list[int]) -> str:
    return _of_entries(step, f"source_table = 'ledger' AND part IN ({', '.join(map(str, parts))})")


def _kept(engine: Engine, select: str, folder: Path, key: str) -> Path:
    """A file's name ends in its own hash, as Parquet has no checksum."""
    for path in folder.glob(f"{key}-*"):
        if path.stem == f"{key}-{file_sha256(path)}":
            return path
    with drafted(draft := folder / key) as written:
        write_parquet(engine.connection, select, written)
    return draft.replace(folder / f"{key}-{file_sha256(draft)}.parquet")


def put_kinds(engine: Engine, folder: Path, program: Mapping[str, str], step: Step) -> None:
    if engine.count("in_ledger") < KEPT_FROM_ROWS:
        engine.put(step.name, step.sql)
        return
    engine.ensure("kind_blocks")
    files = engine.connection.execute("SELECT parts, row_count, digest FROM kind_blocks").fetchall()
    kept = [
        _kept(engine, _of_parts(step, parts), folder, value_sha256([digest, program])[:24])
        for parts, rows, digest in files
        if rows >= KEPT_FROM_ROWS
    ]
    for unused in set(folder.glob("*")) - set(kept):
        unused.unlink()
    selects = [_of_entries(step, "source_table <> 'ledger'"), *(f"FROM {scan(path)}" for path in kept)]
    if small := [part for parts, rows, _ in files if rows < KEPT_FROM_ROWS for part in parts]:
        selects.append(_of_parts(step, small))
    engine.put(step.name, " UNION ALL ".join(selects))
