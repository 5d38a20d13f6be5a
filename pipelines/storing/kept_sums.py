"""The two sums over every ledger row, in pieces that are kept between runs under a digest of what they rest on."""

from collections.abc import Collection, Iterable, Mapping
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

    def _key(self, digest: str) -> str:
        return value_sha256([digest, self._program])[:24]

    def _kept(self, step: Step, digests: Iterable[str]) -> dict[str, Path]:
        """Removes all other pieces. A file's name ends in its own hash, so one that is damaged is never read."""
        folder, wanted = self._folder / step.name, {self._key(digest): digest for digest in digests}
        folder.mkdir(parents=True, exist_ok=True)
        kept = {}
        for path in list(folder.iterdir()):
            key, _, own_hash = path.stem.partition("-")
            if key in wanted and own_hash == file_sha256(path)[:24]:
                kept[wanted[key]] = path
            else:
                path.unlink()
        return kept

    def _keep(self, step: Step, digest: str, select: str) -> Path:
        draft = write_parquet(self._engine.connection, select, self._folder / step.name / self._key(digest))
        return draft.replace(draft.with_name(f"{draft.name}-{file_sha256(draft)[:24]}.parquet"))

    def _put(self, step: Step, pieces: Collection[Path], others: list[str]) -> None:
        self._engine.put(step.name, " UNION ALL ".join([*others, f"FROM {scan(*pieces)}"] if pieces else others))

    def _blocks(self, table: str) -> list[tuple]:
        if self._engine.count("in_ledger") < KEPT_FROM_ROWS:
            return []
        self._engine.ensure(table)
        return self._engine.connection.execute(f"FROM {table}").fetchall()

    def _put_kinds(self, step: Step) -> None:
        files = self._blocks("kind_blocks")
        large = {digest: parts for parts, rows, digest in files if rows >= KEPT_FROM_ROWS}
        small = [part for parts, rows, _ in files if rows < KEPT_FROM_ROWS for part in parts]
        kept = self._kept(step, large)
        pieces = [kept.get(digest) or self._keep(step, digest, _over_parts(step, large[digest])) for digest in large]
        others = [_over(step, "entries", "source_table <> 'ledger'"), *([_over_parts(step, small)] if small else [])]
        self._put(step, pieces, others if files else [step.sql])

    def _put_activity(self, step: Step) -> None:
        years = {digest: (first, last) for _, first, last, digest in self._blocks("activity_blocks")}
        kept = self._kept(step, years)
        missing = {digest: "booking_id BETWEEN {} AND {}".format(*years[digest]) for digest in years.keys() - kept}
        # One file may hold every year, so all that are missing are summed in one pass.
        summed = _over(step, "booked_rows", " OR ".join(missing.values()) or "false") if kept else step.sql
        self._put(step, kept.values(), [summed])
        for digest, rows in missing.items():
            self._keep(step, digest, f"FROM {step.name} WHERE {rows}")
