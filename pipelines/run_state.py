"""All that a release depends on, and whether it has changed. Light enough to run before Dagster is imported."""

import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from importlib import metadata
from pathlib import Path
from zoneinfo import ZoneInfo

import polars as pl

from pipelines.refusal import InputRefused
from pipelines.settings import Settings, load_settings
from pipelines.settings.postgres import Postgres
from pipelines.settings.schedule import Schedule
from warehouse.findings_file import write_findings
from warehouse.history.archive import Archive, Release, file_sha256, value_sha256
from warehouse.history.input_copies import InputSnapshot, file_stamps
from warehouse.publishing import exclusive_run
from warehouse.workspace import Workspace

PACKAGES = ("sources", "transforms", "warehouse", "pipelines")
PROGRAM_ROOT = Path(__file__).parents[1]
# They say how and when a run works and where its release is sent, and reach no figure and no report.
RUNNING_SETTINGS = {"resources", "schedule", "postgres"}


def _own_version() -> str:
    """In a source tree, what is installed may be nothing, or another version."""
    with suppress(OSError, KeyError, ValueError):
        project = tomllib.loads((PROGRAM_ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        if project["name"] == "boilerprint":
            return str(project["version"])
    with suppress(metadata.PackageNotFoundError):
        return metadata.version("boilerprint")
    return "unknown"


def package_hashes(root: Path) -> dict[str, str]:
    """A version number misses an edited formula or factor, so the files themselves are hashed."""
    hashes = {
        path.relative_to(root).as_posix(): file_sha256(path)
        for package in PACKAGES
        for path in (root / package).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts and not path.name.startswith(".")
    }
    reference = {name for name in hashes if name.startswith("sources/reference/") and not name.endswith(".py")}
    return {
        "code_sha256": value_sha256({name: hashes[name] for name in hashes.keys() - reference}),
        "reference_sha256": value_sha256({name: hashes[name] for name in reference}),
    }


@cache
def program() -> dict[str, str]:
    versions = {"version": _own_version()} | {name: metadata.version(name) for name in ("duckdb", "polars")}
    return versions | package_hashes(PROGRAM_ROOT)


def _sizes_differ(workspace: Workspace, archive: Archive) -> bool:
    """Whether the input files are plainly not those of the latest release."""
    now = {(name, stamp[0]) for name, stamp in file_stamps(workspace).items()}
    then = {(name, file["size_bytes"]) for last in archive.releases[-1:] for name, file in last.files.items()}
    return any(name != workspace.settings_file.name for name, _ in now ^ then)


@dataclass(frozen=True)
class RunState:
    workspace: Workspace
    archive: Archive
    inputs: InputSnapshot
    settings: Settings
    allow_incomplete: bool
    fingerprint: str

    @classmethod
    def read(
        cls, workspace: Workspace, allow_incomplete: bool | None = None, meanwhile: Callable[[], object] = lambda: None
    ) -> "RunState":
        """Without `allow_incomplete`, it is as the settings choose for scheduled runs."""
        archive = Archive(workspace.archive)
        # First, so that an edit of the settings from here on is noticed.
        inputs = InputSnapshot(workspace, meanwhile) if _sizes_differ(workspace, archive) else InputSnapshot(workspace)
        settings = load_settings(workspace.settings_file)
        if allow_incomplete is None:
            allow_incomplete = settings.section(Schedule).allow_incomplete
        # A new year ends a provisional period.
        year = datetime.now(ZoneInfo(settings.section(Schedule).timezone)).year
        files = {name: file for name, file in inputs.files.items() if name != workspace.settings_file.name}
        chosen = settings.model_dump(mode="json", exclude=RUNNING_SETTINGS)
        fingerprint = value_sha256([files, chosen, allow_incomplete, year, program(), len(archive.closings)])
        return cls(workspace, archive, inputs, settings, allow_incomplete, fingerprint)

    def same_release(self) -> Release | None:
        """The latest release, if this run would only repeat it."""
        latest = self.archive.releases[-1:]
        return latest[0] if latest and latest[0].fingerprint == self.fingerprint else None

    def _output_stamp(self) -> str:
        files = [self.workspace.warehouse, *sorted(self.workspace.parquet.glob("*"))]
        found = [(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in files if path.exists()]
        export = self.settings.section(Postgres).model_dump(mode="json")
        return value_sha256([self.fingerprint, len(self.archive.releases), found, export])

    def nothing_to_do(self) -> bool:
        """Whether the latest release stands, with its output in place and every step after publishing done."""
        if not (self.same_release() and self.workspace.done_file.exists()):
            return False
        stamp, *names = self.workspace.done_file.read_text(encoding="utf-8", errors="replace").split("\n")
        return stamp == self._output_stamp() and all((self.workspace.output / name).exists() for name in names)

    def mark_done(self) -> None:
        written = (path.name for path in self.workspace.output.glob("[!.~]*") if path.is_file())
        self.workspace.done_file.write_text("\n".join([self._output_stamp(), *written]), "utf-8", "replace")


def _published_releases(workspace: Workspace) -> int:
    """Output that is lost or damaged says nothing, and is about to be written again."""
    try:
        return pl.read_parquet((workspace.parquet / "runs.parquet").read_bytes(), columns=["run_id"]).height
    except (OSError, pl.exceptions.PolarsError):
        return 0


@contextmanager
def locked_state(
    workspace: Workspace,
    allow_incomplete: bool | None,
    wait_s: float = 0,
    meanwhile: Callable[[], object] = lambda: None,
) -> Iterator[RunState]:
    """`meanwhile` runs while the input files are hashed, if their sizes already show that there is work to do."""
    workspace.require_inputs()
    with exclusive_run(workspace, wait_s):
        try:
            state = RunState.read(workspace, allow_incomplete, meanwhile)
        except InputRefused as refusal:
            workspace.done_file.unlink(missing_ok=True)
            write_findings(refusal.findings, workspace.findings_file)
            raise
        if not state.nothing_to_do():
            state.archive.require_releases(_published_releases(workspace))
            # This run may leave findings that are not the release's, even if its input is later put back.
            workspace.done_file.unlink(missing_ok=True)
        yield state
