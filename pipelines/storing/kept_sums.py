"""The two sums over every ledger row, in pieces that are kept between runs under a digest of what they rest on."""

from collections.abc import Mapping
from pathlib import Path

from transforms.catalogue import Step
from transforms.engine import Engine, Writer
from warehouse.history.archive import file_sha256, value_sha256
from warehouse.parquet import scan, write_parquet

# Fewer rows are summed again in less time than it takes to keep their sums.
KEPT_FROM_ROWS = 200_000


def _over(step: Step, view: str, condition: str) -> str:
    """The step's SELECT, on only these rows of the view that it reads."""
    return f"(WITH {view} AS (FROM scratch.main.{view} WHERE {condition}) FROM (\n{step.sql}\n))"


def _over_parts(step: Step, parts: list[int]) -> str:
    return _over(step, "entries", f"source_table = 'ledger' AND part IN ({', '.join(map(str, parts))})")


class KeptSums:
    def __init__(self, engine: Engine, folder: Path, program: Mapping[str, str]) -> None:
        self._engine, self._folder, self._program = engine, folder, program

    def writers(self) -> dict[str, Writer]:
        return {"written_kinds": self._put_kinds, "activity": self._put_activity}

    def _piece(self, folder: Path, digest: str, select: str) -> Path:
        """A file's name ends in its own hash, so one that is damaged is never read."""
        key = value_sha256([digest, self._program])[:24]
        for path in folder.glob(f"{key}-*"):
            if path.stem == f"{key}-{file_sha256(path)[:24]}":
                return path
        draft = write_parquet(self._engine.connection, select, folder / key)
        piece = folder / f"{key}-{file_sha256(draft)[:24]}.parquet"
        draft.replace(piece)
        return piece

    def _put(self, step: Step, kept: Mapping[str, str], others: list[str]) -> None:
        """`kept` has the SELECT of each piece by its digest, and `others` give all remaining rows."""
        folder = self._folder / step.name
        folder.mkdir(parents=True, exist_ok=True)
        pieces = [self._piece(folder, digest, select) for digest, select in kept.items()]
        for unused in set(folder.iterdir()) - set(pieces):
            unused.unlink()
        self._engine.put(step.name, " UNION ALL ".join([*others, f"FROM {scan(*pieces)}"] if pieces else others))

    def _blocks(self, table: str) -> list[tuple]:
        if self._engine.count("in_ledger") < KEPT_FROM_ROWS:
            return []
        self._engine.ensure(table)
        return self._engine.connection.execute(f"FROM {table}").fetchall()

    def _put_kinds(self, step: Step) -> None:
        files = self._blocks("kind_blocks")
        kept = {digest: _over_parts(step, parts) for parts, rows, digest in files if rows >= KEPT_FROM_ROWS}
        small = [part for parts, rows, _ in files if rows < KEPT_FROM_ROWS for part in parts]
        others = [_over(step, "entries", "source_table <> 'ledger'"), *([_over_parts(step, small)] if small else [])]
        self._put(step, kept, others if files else [step.sql])

    def _put_activity(self, step: Step) -> None:
        kept = {
            digest: _over(step, "booked_rows", f"booking_id BETWEEN {first} AND {last}")
            for _, first, last, digest in self._blocks("activity_blocks")
        }
        self._put(step, kept, [] if kept else [step.sql])
