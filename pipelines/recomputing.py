"""Calculates an old release again, from nothing but the archive."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from pipelines.calculation import Calculation, run_settings
from pipelines.dictionary import comment_results
from pipelines.run_state import program
from pipelines.settings import load_settings
from pipelines.storing.write_behind import results_connection
from sources.reading import InputFolder
from warehouse.history.archive import Archive, Release
from warehouse.history.comparison import Difference, differences
from warehouse.history.input_copies import extract_inputs
from warehouse.history.recording import add_history, settle_results
from warehouse.history.tables import HISTORY_TABLES
from warehouse.workspace import Workspace


def _to_restore(release: Release) -> Release:
    """Another program may number bookings otherwise, and the stored lines would then lead to the wrong ledger rows."""
    if release.program == program():
        return release
    return replace(release, tables={name: sha256 for name, sha256 in release.tables.items() if name in HISTORY_TABLES})


def recompute(
    archive: Archive, release: Release, copy: Workspace, scratch: Path, progress: Callable[[str], None]
) -> list[Difference]:
    """Leaves the release's inputs and settings in `copy`, and its warehouse too if every figure is confirmed."""
    archive.verify(release)
    extract_inputs(archive, release, copy)
    # What was in force then wins over today's year and today's defaults.
    settings = run_settings(load_settings(copy.settings_file), allow_incomplete=False)
    for key, value in release.settings.items():
        settings[key] = settings.get(key, {}) | value if isinstance(value, dict) else value
    calculation = Calculation(InputFolder(copy.inputs, scratch / "staged", settings), scratch, settings, progress)
    try:
        calculation.complete()
        with results_connection(calculation.engine) as results:
            settle_results(results, archive, release)
            if found := differences(results, archive, release):
                return found
            add_history(results, archive, _to_restore(release))
        comment_results(calculation.engine)
    finally:
        calculation.close()
    copy.output.mkdir(exist_ok=True)
    (scratch / "warehouse.duckdb").replace(copy.warehouse)
    return []
