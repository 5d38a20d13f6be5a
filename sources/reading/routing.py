"""Which file or sheet under `inputs/` feeds which table. Nothing is passed over without a finding."""

import os
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from sources import limits
from sources.findings import Place, Unreadable, has_error
from sources.reading.formats import EXTENSIONS, Book, as_unreadable, open_book
from sources.reading.formats.grid import Grid
from sources.reading.layout_reader import read_layout
from sources.reading.rules import FileRule, applies, names_match, rule_for
from sources.reading.table_names import table_named, table_suggested
from sources.tables import input_tables

SETTINGS_FILE = "boilerprint.toml"
# The sheets of a template that hold no input.
OWN_SHEET_PREFIX = "Boilerprint "
_LITTER = ("thumbs.db", "desktop.ini", "__macosx")
_UNREAD_DATA = (
    ".ods",
    ".xlsb",
    ".numbers",
    ".zip",
    ".gz",
    ".rar",
    ".7z",
    ".json",
    ".jsonl",
    ".xml",
    ".html",
    ".htm",
    ".dbf",
)
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".et")


@dataclass(frozen=True)
class Source:
    path: Path
    place: Place
    rule: FileRule
    # False for a sheet that only lies in a workbook of the table, and may as well be its cover.
    must_be_table: bool


class Routes:
    def __init__(self, folder: Path, settings: Mapping[str, Any]) -> None:
        self.sources: dict[str, list[Source]] = defaultdict(list)
        self.supplier_files: dict[str, Path] = {}
        # By table. Those under None belong to no table.
        self.findings: dict[str | None, list[pl.DataFrame]] = defaultdict(list)
        self._folder = folder
        self._rules = settings.get("files", [])
        self._factor_tables = [declared["file"] for declared in settings.get("factor_tables", [])]
        self._seen: list[Place] = []
        self._open: tuple[Path, Book] | None = None
        for path in self._walk(folder):
            self._route(path)
        for rule in self._rules:
            if not any(applies(rule, place) for place in self._seen):
                en, zh = (
                    "This [[files]] rule matches no file or sheet.",
                    "该条 [[files]] 规则没有匹配到任何文件或工作表。",
                )
                self.findings[None].append(
                    Place(SETTINGS_FILE).finding("unused_rule", en, zh, "warning", value=rule["match"])
                )

    def _shown(self, path: Path) -> str:
        # A name that was unzipped in another code page must still be printable.
        return os.fsencode(path.relative_to(self._folder).as_posix()).decode(errors="replace")

    def _table_of(self, path: Path) -> str | None:
        top, *below = path.relative_to(self._folder).parts
        return table_suggested(top if below else Path(top).stem)

    def _walk(self, folder: Path, depth: int = 0) -> Iterator[Path]:
        for path in sorted(folder.iterdir()) if folder.is_dir() else ():
            if path.name.startswith((".", "~$")) or path.name.lower() in _LITTER:
                continue
            if not path.is_dir() or self._is_ilcd_folder(path):
                yield path
            elif depth < limits.FOLDER_LEVELS:
                yield from self._walk(path, depth + 1)
            else:
                fault = limits.too_large(f"folders may nest {depth} deep", f"文件夹最多嵌套 {depth} 层")
                self.findings[self._table_of(path)].append(fault.at(self._shown(path)))

    def _is_ilcd_folder(self, path: Path) -> bool:
        return (
            self._table_of(path) == "supplier_reports" and path.parent != self._folder and (path / "processes").is_dir()
        )

    def grid(self, source: Source) -> Grid:
        with as_unreadable():
            return self._book(source.path).grid(source.place, source.rule.encoding)

    def _book(self, path: Path) -> Book:
        if self._open is None or self._open[0] != path:
            self._open = (path, open_book(path))
        return self._open[1]

    def release(self) -> None:
        self._open = None

    def _route(self, path: Path) -> None:
        place = Place(self._shown(path))
        self._seen.append(place)
        rule, suffix = rule_for(place, self._rules), path.suffix.lower()
        table = table_named(rule.table) or self._table_of(path)
        if rule.ignore or any(names_match(file, place.file) for file in self._factor_tables):
            return
        if table == "supplier_reports" and (path.is_dir() or suffix in (".json", ".zip")):
            self.supplier_files[place.file] = path
        elif (
            table == "supplier_reports"
            and suffix == ".xml"
            and path.parent.parent.parent == self._folder
            and (path.parents[1] / "processes").is_dir()
        ):
            self.supplier_files[self._shown(path.parents[1])] = path.parents[1]
        elif suffix in _WORKBOOKS or (table and (suffix in EXTENSIONS or rule.table)):
            try:
                with as_unreadable():
                    sheets = self._book(path).sheets
            except Unreadable as fault:
                self.findings[table].append(fault.at(place.file))
                return
            for sheet in sheets:
                self._route_sheet(path, Place(place.file, sheet), table, alone=len(sheets) == 1 and suffix != ".txt")
        elif table and suffix in _UNREAD_DATA:
            en = "This kind of file is not read. Use CSV, xlsx, xls or Parquet, or for an EPD its whole ILCD zip."
            zh = "不支持此类文件。请使用 CSV、xlsx、xls 或 Parquet；EPD 请使用完整的 ILCD zip。"
            self.findings[table].append(place.finding("unreadable_file", en, zh))
        else:
            self._unused(place)

    def _route_sheet(self, path: Path, place: Place, file_table: str | None, alone: bool) -> None:
        self._seen.append(place)
        rule = rule_for(place, self._rules)
        if rule.ignore or (place.sheet or "").startswith(OWN_SHEET_PREFIX):
            return
        named = table_named(rule.table) or table_named(place.sheet)
        # A file that is named after a table says more than its sheet's everyday name.
        if not named and not table_named(Path(place.file).parts[0].partition(".")[0]):
            named = table_suggested(place.sheet)
        source = Source(path, place, rule, must_be_table=alone or named is not None)
        # In a workbook of ledgers, the sheet 燃料 is more likely the fuel ledger than the table of fuels.
        if (
            named
            and file_table
            and named != file_table
            and not self._fits(source, named)
            and self._fits(source, file_table)
        ):
            named = file_table
        if table := named or file_table:
            self.sources[table].append(source)
        else:
            self._unused(place)

    def _fits(self, source: Source, table: str) -> bool:
        try:
            return not any(map(has_error, read_layout(self.grid(source), input_tables()[table], source.rule).findings))
        except Unreadable:
            return False

    def _unused(self, place: Place) -> None:
        en = (
            f"This {'sheet' if place.sheet else 'file'} feeds no table, so it is not counted. Name it after a table, "
            "move it into that table's folder, such as inputs/ledger/, or set `table` under [[files]] in the settings."
        )
        zh = (
            f"该{'工作表' if place.sheet else '文件'}不对应任何输入表，未被计入。请以表名命名、"
            "移入该表的文件夹（如 inputs/台账/），"
            "或在设置的 [[files]] 中指定 table。"
        )
        self.findings[None].append(place.finding("unused_sheet" if place.sheet else "unused_file", en, zh, "warning"))
