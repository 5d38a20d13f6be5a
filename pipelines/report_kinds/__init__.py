"""Kinds of report. A module here is one, and `report --kind` picks it by its name.

It has `drafts(request) -> Iterable[Draft]`, which gives none where nothing matches the request, and
`BY_DEFAULT = True` if it is written when no kind is named.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from warehouse.words import Words
from warehouse.workspace import Workspace

if TYPE_CHECKING:  # `--help` lists this folder, and must stay instant
    import duckdb

    from pipelines.settings import Settings
    from warehouse.reports.content import Report


@dataclass(frozen=True)
class Request:
    """What the user did not narrow down is None. With no `period`, a kind takes the latest of each subject."""

    workspace: Workspace
    release: "duckdb.DuckDBPyConnection"
    settings: "Settings"
    company: dict[str, str]
    say: Words
    product_id: str | None = None
    plant_id: str | None = None
    period: int | None = None


@dataclass(frozen=True)
class Draft:
    """A report that is not built until it is written.

    `subject` is (product, plant, period) or (plant, period); the file is `<subject>_<kind>_<language>.<format>`.
    """

    subject: tuple[object, ...]
    build: Callable[[], "Report"]
    write_workbook: Callable[[Path], object] | None = None
