"""What `[[files]]` in the settings says about one file or sheet."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from fnmatch import fnmatchcase
from typing import Any

from sources.findings import Place


@dataclass(frozen=True)
class FileRule:
    table: str | None = None
    ignore: bool = False
    columns: Mapping[str, str] = field(default_factory=dict)  # the file's header, and the column that it is
    ignore_columns: tuple[str, ...] = ()
    constants: Mapping[str, Any] = field(default_factory=dict)
    keep: Mapping[str, list[str]] = field(default_factory=dict)  # a header, and the values of the rows that count
    skip: Mapping[str, list[str]] = field(default_factory=dict)
    fill_down: tuple[str, ...] = ()
    year: int | None = None
    flip_sign: bool = False
    decimal: str | None = None
    date_order: str | None = None
    encoding: str | None = None
    check_totals: bool = True
    allow_overlap: bool = False


def names_match(pattern: str, name: str) -> bool:
    pattern, name = pattern.replace("\\", "/").removeprefix("inputs/").rstrip("/").lower(), name.lower()
    return name == pattern or name.startswith(f"{pattern}/") or fnmatchcase(name, pattern)


def applies(written: Mapping[str, Any], place: Place) -> bool:
    sheet = written.get("sheet")
    return names_match(written["match"], place.file) and (sheet is None or names_match(sheet, place.sheet or ""))


def rule_for(place: Place, written_rules: Iterable[Mapping[str, Any]]) -> FileRule:
    """Every rule that matches counts; where two disagree, the later wins."""
    merged: dict[str, Any] = {}
    for written in written_rules:
        for name in (each.name for each in fields(FileRule) if applies(written, place)):
            value = written.get(name)
            if isinstance(value, Mapping):
                merged[name] = {**merged.get(name, {}), **value}
            elif isinstance(value, list):
                merged[name] = (*merged.get(name, ()), *value)
            elif value is not None:
                merged[name] = value
    return FileRule(**merged)
