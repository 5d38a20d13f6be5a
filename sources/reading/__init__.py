"""The one reading layer: a workspace's `inputs/` folder in, typed and validated Parquet parts out."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import takewhile
from pathlib import Path
from typing import Any

import polars as pl

from sources.findings import Place, Unreadable, combine, has_error
from sources.reading.cells import Conventions
from sources.reading.factor_tables.choosing import chosen_factors
from sources.reading.formats import as_unreadable, guarded_batches
from sources.reading.layout_reader import NoHeader, read_layout
from sources.reading.overlap import overlaps, suspect_pairs
from sources.reading.prefetch import one_ahead
from sources.reading.routing import Routes, Source
from sources.reading.sheet import SheetReader
from sources.reading.store import Draft, Entry, Store, cache_key, file_digest, listed_files, read_parts
from sources.reading.summaries import compared_sheets, repeated_as_sums
from sources.supplier_files.linking import link_reports, read_supplier_file
from sources.tables import input_tables
from sources.tables.spec import Table
from sources.validation import duplicate_keys, row_failures

# For a file, its size and two times of change, and then its SHA-256.
Digests = dict[Path, tuple[tuple[int, ...], str]]


@dataclass(frozen=True)
class StagedTable:
    table: Table
    parts: list[Path]  # at least one, each with `table.schema`
    rows: int
    findings: pl.DataFrame  # of reading and of Pandera
    whole: bool  # False if a file could not be used, and checks would only echo that its rows are missing
    # One row per file or sheet that gave parts: their positions in `parts`, a key of its content, and its dates.
    files: pl.DataFrame

    def frame(self) -> pl.DataFrame:
        return read_parts(self.parts)


def _version(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _conventions_hold(reader: SheetReader, is_chinese: bool, conventions: Conventions, _rows: pl.DataFrame) -> bool:
    return reader.cells.settled(is_chinese) == conventions


def _fill_imported(table: Table, read: Callable[[], tuple[pl.DataFrame, pl.DataFrame]], draft: Draft) -> None:
    rows, findings = read()
    draft.add(rows)
    draft.findings, draft.summary.whole = combine([findings, row_failures(rows, table)]), not has_error(findings)


class InputFolder:
    def __init__(
        self, folder: Path, staging: Path, settings: Mapping[str, Any], digests: Digests | None = None
    ) -> None:
        """`digests` are those already taken. One is used only while its file has the same size and times."""
        self._folder = folder
        self._staging = staging
        self._settings = settings
        self._known = digests or {}
        self._digests: Digests = {}
        self._stopped = False
        self._staged: dict[str, StagedTable] = {}

    @cached_property
    def _routes(self) -> Routes:
        return Routes(self._folder, self._settings)

    def _digest(self, path: Path) -> str:
        if path.is_dir():
            return repr([(file.name, file_digest(file)) for file in sorted(path.rglob("*")) if file.is_file()])
        if path not in self._digests:
            self._routes.release()
            version, known = _version(path), self._known.get(path)
            self._digests[path] = known if known and known[0] == version else (version, file_digest(path))
        return self._digests[path][1]

    def _write(self, batches: Iterator[pl.DataFrame], draft: Draft) -> None:
        with closing(one_ahead(batches)) as typed:
            for rows in typed:
                if self._stopped:
                    raise CancelledError
                draft.add(rows)

    def _parse(self, source: Source, table: Table, draft: Draft) -> None:
        grid = self._routes.grid(source)
        if not any(cell.strip() for row in grid.head for cell in row.cells):
            draft.summary.is_table = False
            if source.must_be_table:
                draft.findings = source.place.finding(
                    "empty_file", "There is nothing in it.", "其中没有内容。", "warning"
                )
            return
        layout = read_layout(grid, table, source.rule)
        if any(map(has_error, layout.findings)):
            draft.summary.whole, draft.findings = False, combine(layout.findings)
            return
        layout.findings += grid.findings
        conventions = Conventions()
        # A decimal comma or day-first dates mostly show in the first batch, but only the whole sheet settles them.
        for attempt in range(3):
            draft.clear()
            reader = SheetReader(grid, layout, table, source.rule, conventions)
            grid.findings.clear()
            with closing(one_ahead(guarded_batches(grid, layout.header))) as cells:
                typed = reader.batches(cells)
                if attempt == 0:
                    typed = takewhile(partial(_conventions_hold, reader, layout.is_chinese, conventions), typed)
                self._write(typed, draft)
            used, conventions = conventions, reader.cells.settled(layout.is_chinese)
            if used == conventions:
                break
        draft.findings = reader.findings()
        draft.summary.whole = "ragged_row" not in draft.findings["code"]

    def _fill(self, source: Source, table: Table, draft: Draft) -> None:
        try:
            self._parse(source, table, draft)
        except Unreadable as fault:
            if isinstance(fault.__cause__, OSError):
                raise  # A locked file says nothing about its content, so nothing is kept.
            draft.clear()
            is_cover = isinstance(fault, NoHeader) and not source.must_be_table
            if is_cover:
                fault = Unreadable("unused_sheet", f"Not counted. {fault.en}", f"未被计入。{fault.zh}")
            draft.summary.is_table, draft.summary.whole = not is_cover, is_cover
            draft.findings = fault.at(*source.place, severity="warning" if is_cover else "error")
        if _version(source.path) != self._digests[source.path][0]:
            en, zh = "The file changed while it was read. Run again.", "该文件在读取过程中被修改，请重新运行。"
            raise Unreadable("file_changed", en, zh)

    def _sheet_entries(self, table: Table, store: Store, faults: list[pl.DataFrame]) -> dict[Place, Entry]:
        entries = {}
        for source in self._routes.sources[table.name]:
            try:
                with as_unreadable():
                    key = cache_key(table, self._digest(source.path), source.place, source.rule, source.must_be_table)
                entries[source.place] = store.get(key, partial(self._fill, source, table))
            except Unreadable as fault:
                faults.append(fault.at(*source.place))
        used = {place.file for place, entry in entries.items() if entry.summary.is_table}
        for file in sorted(
            {place.file for place, entry in entries.items() if entry.findings.height and place.sheet} - used
        ):
            if not any(
                source.place.file == file and source.must_be_table
                for others in self._routes.sources.values()
                for source in others
            ):
                en, zh = (
                    f"No sheet of this workbook has the header of {table.name}.",
                    f"该工作簿中没有哪个工作表具有{table.zh}表的表头。",
                )
                faults.append(Place(file).finding("no_header", en, zh))
        return entries

    def _supplier_entries(self, table: Table, store: Store) -> list[Entry]:
        files, links = self._routes.supplier_files, self.stage(input_tables()["supplier_items"])
        if not files and not links.rows:
            return []
        with as_unreadable():
            digests = {name: self._digest(path) for name, path in files.items()}
        imported = (read_supplier_file(path, name) for name, path in files.items())
        key = cache_key(table, digests, [part.parent.name for part in links.parts])
        return [store.get(key, partial(_fill_imported, table, lambda: link_reports(imported, links.frame())))]

    def _published_entries(self, table: Table, store: Store) -> list[Entry]:
        entries = []
        for declared in self._settings.get("factor_tables", []):
            path = self._folder / declared["file"]
            with as_unreadable():
                key = cache_key(table, declared, path.is_file() and self._digest(path))
            entries.append(
                store.get(key, partial(_fill_imported, table, partial(chosen_factors, self._folder, declared)))
            )
        return entries

    def _across_files(
        self, table: Table, sheets: dict[Place, Entry], entries: list[Entry], store: Store
    ) -> list[Entry]:
        if table.key:
            parts = [part for entry in entries for part in entry.parts]
            compared, check = entries if parts else [], lambda: duplicate_keys(read_parts(parts), table)
        else:
            exempt = {source.place for source in self._routes.sources[table.name] if source.rule.allow_overlap}
            pairs = suspect_pairs({place: entry for place, entry in sheets.items() if place not in exempt})
            compared, check = (
                [sheets[place] for pair in pairs for place in pair],
                lambda: overlaps(sheets, pairs, table),
            )
        key = cache_key("across files", [entry.key for entry in compared])
        return [store.get(key, lambda draft: setattr(draft, "findings", check()))] if compared else []

    def _summaries(self, sheets: dict[Place, Entry], store: Store) -> list[Entry]:
        exempt = {source.place for source in self._routes.sources["ledger"] if source.rule.allow_overlap}
        compared = compared_sheets({place: entry for place, entry in sheets.items() if place not in exempt})
        key = cache_key("summaries", [entry.key for entry in compared.values()])
        return (
            [store.get(key, lambda draft: setattr(draft, "findings", repeated_as_sums(compared)))] if compared else []
        )

    def _stage(self, table: Table) -> StagedTable:
        store, faults = Store(self._staging / table.name), list(self._routes.findings[table.name])
        sheets = self._sheet_entries(table, store, faults)
        entries = list(sheets.values())
        importers = {"supplier_reports": self._supplier_entries, "factors": self._published_entries}
        try:
            entries += importers[table.name](table, store) if table.name in importers else []
        except Unreadable as fault:
            faults.append(fault.at(table.name))
        entries += self._across_files(table, sheets, entries, store)
        entries += self._summaries(sheets, store) if table.name == "ledger" else []
        if not any(entry.parts for entry in entries):
            entries.append(store.get(cache_key(table), lambda draft: draft.add(pl.DataFrame(schema=table.schema))))
        store.keep_only(entries)
        if table.name == "ledger":
            self._routes.release()  # A large workbook's strings would stay in memory for the whole run.
        rows = sum(entry.summary.rows for entry in entries)
        # No other table refers to a row of these, so the rows that were read can be checked without the rest.
        stands_alone = table.name in ("ledger", "transport") and rows > 0
        parts = [part for entry in entries for part in entry.parts]
        return StagedTable(
            table,
            parts,
            rows,
            combine([*faults, *(entry.findings for entry in entries)]),
            stands_alone or (not faults and all(entry.summary.whole for entry in entries)),
            listed_files(sheets, parts),
        )

    def stage(self, table: Table) -> StagedTable:
        """A file that has not changed since an earlier run is neither parsed nor validated again."""
        if table.name not in self._staged:
            self._staged[table.name] = self._stage(table)
        return self._staged[table.name]

    def stop(self) -> None:
        """Break off, from another thread, at the next batch of rows."""
        self._stopped = True

    def unused(self) -> pl.DataFrame:
        """The findings that belong to no table, such as a file or sheet that feeds none."""
        return combine(self._routes.findings[None])
