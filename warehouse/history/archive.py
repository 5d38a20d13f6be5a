"""`archive/`: a record of each release and closing, and the files that they name by the hash of their content.

Nothing in it is ever rewritten. A record is written last, so that it names only files that are whole.
"""

import hashlib
import json
import shutil
from dataclasses import asdict, dataclass, field, fields
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from warehouse.durable import drafted, flush
from warehouse.errors import BoilerprintError
from warehouse.parquet import scan
from warehouse.workspace import Workspace

FORMAT_VERSION = 1
_HASHED_BYTES = 1 << 24


@dataclass(frozen=True)
class Release:
    run_id: int
    published_at: str
    # Equal for two runs that must give the same results.
    fingerprint: str
    program: dict[str, str]
    settings: dict[str, Any]
    files: dict[str, dict[str, Any]]  # path in the workspace: its sha256 and size_bytes
    closings: int  # how many entries of the log of closings it took account of
    tables: dict[str, str] = field(default_factory=dict)  # name: sha256


@dataclass(frozen=True)
class Closing:
    closing_id: int
    period: int
    action: str  # close or reopen
    recorded_at: str
    recorded_by: str
    run_id: int
    reason: str | None
    tables: dict[str, str] = field(default_factory=dict)  # name: sha256 of its frozen rows


Record = TypeVar("Record", Release, Closing)


def utc_now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")


def file_sha256(path: Path) -> str:
    """In large chunks, since after each a thread must wait for its turn again."""
    digest = hashlib.sha256()
    with path.open("rb", buffering=0) as file:
        buffer = memoryview(bytearray(min(max(path.stat().st_size, 4096), _HASHED_BYTES)))
        while size := file.readinto(buffer):
            digest.update(buffer[:size])
    return digest.hexdigest()


def value_sha256(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def damaged(path: Path) -> BoilerprintError:
    return BoilerprintError(
        f"The archive is damaged: {path} is missing or altered. Put it back from a backup.",
        f"存档已损坏：{path} 缺失或被改动，请从备份中恢复该文件。",
    )


def _read_json(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_text(encoding="utf-8")))
    except (FileNotFoundError, ValueError, TypeError) as error:
        raise damaged(path) from error


class Archive:
    """Reads each list of records once, so open it under the workspace's lock before writing."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._format_file = folder / "format.json"
        self._drafts = folder / ".drafts"
        # By its place in `objects/`, each file that waits in the drafts for its record.
        self._waiting: dict[Path, Path] = {}
        self._verified: set[str] = set()
        if self._format_file.exists():
            version = _read_json(self._format_file).get("format_version")
            if not isinstance(version, int):
                raise damaged(self._format_file)
            if version > FORMAT_VERSION:
                raise BoilerprintError(
                    f"{folder} has archive format {version}, from a newer Boilerprint; this one reads up to "
                    f"{FORMAT_VERSION}. Upgrade Boilerprint. Nothing was changed.",
                    f"{folder} 的存档格式为第 {version} 版，由较新的 Boilerprint 写入；本程序最高支持第 "
                    f"{FORMAT_VERSION} 版，请升级。未作任何改动。",
                )

    def _records(self, folder: str, kind: type[Record]) -> list[Record]:
        records = []
        numbers = [int(path.stem) for path in (self.folder / folder).glob("*.json") if path.stem.isdecimal()]
        # Counting through the numbers notices a gap: a lost closing would silently unfreeze its period.
        for number in range(1, max(numbers, default=0) + 1):
            path = self.folder / folder / f"{number:06}.json"
            written = _read_json(path)
            try:
                records.append(kind(**{each.name: written[each.name] for each in fields(kind)}))
            except KeyError as error:
                raise damaged(path) from error
        return records

    @cached_property
    def releases(self) -> list[Release]:
        return self._records("releases", Release)

    @cached_property
    def closings(self) -> list[Closing]:
        found = self._records("closings", Closing)
        if self.releases and len(found) < self.releases[-1].closings:
            raise damaged(self.folder / "closings" / f"{len(found) + 1:06}.json")
        return found

    def release(self, run_id: int | None = None) -> Release:
        """That release, or the latest."""
        count = len(self.releases)
        if not count:
            raise Workspace(self.folder.parent).no_release()
        if run_id is not None and not 1 <= run_id <= count:
            raise BoilerprintError(
                f"There is no release {run_id}. The latest is {count}.",
                f"没有第 {run_id} 次发布，最新为第 {count} 次。",
            )
        return self.releases[(run_id or count) - 1]

    def closed_periods(self, entries: int | None = None) -> dict[int, Closing]:
        """The closings in force, now or after that many entries of the log."""
        last = {closing.period: closing for closing in self.closings[:entries]}
        return {period: closing for period, closing in sorted(last.items()) if closing.action == "close"}

    def object_path(self, sha256: str, suffix: str) -> Path:
        return self.folder / "objects" / sha256[:2] / f"{sha256}{suffix}"

    def table_path(self, sha256: str) -> Path:
        """Parquet has no checksum, so an altered file could give other figures without any error."""
        path = self.object_path(sha256, ".parquet")
        if sha256 not in self._verified and not (path.is_file() and file_sha256(path) == sha256):
            raise damaged(path)
        self._verified.add(sha256)
        return path

    def scans(self, record: Release | Closing) -> dict[str, str]:
        """For each of its tables, what follows FROM to read it."""
        return {name: scan(self.table_path(sha256)) for name, sha256 in record.tables.items()}

    def verify(self, record: Release | Closing) -> None:
        for sha256 in record.tables.values():
            self.table_path(sha256)

    def require_releases(self, count: int) -> None:
        """Going on from a lost or older archive would reuse release numbers, and unfreeze its closed periods."""
        if (kept := len(self.releases)) < count:
            raise BoilerprintError(
                f"The output shows release {count}, but {self.folder} holds {kept}. Put the archive back from a "
                f"backup. To go on without the missing releases and any year closed since, delete the output folder.",
                f"输出目录中为第 {count} 次发布，但 {self.folder} 中只有 {kept} 次。请从备份中恢复存档；"
                f"如确要放弃缺失的发布及其后的关账记录，请删除 output 文件夹后重新刷新。",
            )

    def store(self, source: Path, sha256: str, suffix: str) -> None:
        """It enters the archive with the next record, so that a run that fails adds nothing."""
        target = self.object_path(sha256, suffix)
        if target.exists() or target in self._waiting:
            return
        if not self._waiting:
            self.clear_drafts()
        draft = self._waiting[target] = self._drafts / target.name
        self._drafts.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, draft)
        flush(draft)

    def clear_drafts(self) -> None:
        """Gives up what waits for a record, and what a killed run left behind."""
        self._waiting.clear()
        shutil.rmtree(self._drafts, ignore_errors=True)

    def _admit_waiting(self) -> None:
        for target, draft in self._waiting.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            draft.replace(target)
        for folder in {folder for target in self._waiting for folder in target.parents[:3]}:
            flush(folder)

    def store_table(self, parquet_file: Path) -> str:
        sha256 = file_sha256(parquet_file)
        self.store(parquet_file, sha256, ".parquet")
        return sha256

    def _write_json(self, path: Path, value: dict[str, Any]) -> None:
        with drafted(path, self._drafts) as draft:
            draft.write_text(json.dumps(value, indent=1), encoding="utf-8")

    def add(self, record: Release | Closing) -> None:
        """From here on, the release or the closing exists."""
        if not self._format_file.exists():
            self._write_json(self._format_file, {"format_version": FORMAT_VERSION})
        self._admit_waiting()
        folder = "releases" if isinstance(record, Release) else "closings"
        listed = getattr(self, folder)
        self._write_json(self.folder / folder / f"{len(listed) + 1:06}.json", asdict(record))
        listed.append(record)
        self.clear_drafts()
