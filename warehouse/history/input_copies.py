"""The files that a run reads: their hashes, and their compressed copies in the archive."""

import hashlib
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event
from typing import Any

import zstandard

from warehouse.errors import BoilerprintError
from warehouse.history.archive import Archive, Release, damaged, file_sha256
from warehouse.workspace import Workspace

CHUNK_BYTES = 1 << 22
SUFFIX = ".zst"
# What repeats in a ledger is close by, so a small window is both faster and tighter.
_COMPRESSION = zstandard.ZstdCompressionParameters.from_level(1, window_log=17, hash_log=11, write_checksum=True)
# How long after a write another may leave the same stamp. A coarse clock is often a file server's, and may lag.
COARSE_RECENT_NS = 600 * 10**9
FINE_RECENT_NS = 2 * 10**9


class InputsChanged(BoilerprintError):
    def __init__(self, name: str) -> None:
        super().__init__(
            f"{name} changed while it was being read, so nothing was published. Refresh again once it is complete.",
            f"{name} 在读取过程中发生了变化，未发布任何结果。请在文件写入完成后重新刷新。",
        )


def _files_below(folder: Path, above: frozenset[Path] = frozenset()) -> Iterator[Path]:
    if folder.is_dir() and (real := folder.resolve()) not in above:
        for path in folder.iterdir():
            # Editors and Windows keep their own files under such names, and the readers pass them over.
            if not path.name.startswith((".", "~$")) and path.name.lower() not in ("thumbs.db", "desktop.ini"):
                yield from [path] if path.is_file() else _files_below(path, above | {real})


def file_stamps(workspace: Workspace) -> dict[str, tuple[int, ...]]:
    """For the settings and each input file, numbers that any write changes. Reads no content."""
    stamps: dict[str, tuple[int, ...]] = {}
    for path in sorted([workspace.settings_file, *_files_below(workspace.inputs)]):
        try:
            found = path.stat()
        except FileNotFoundError:
            continue
        stamps[path.relative_to(workspace.root).as_posix()] = (found.st_size, found.st_mtime_ns, found.st_ctime_ns)
    return stamps


class InputSnapshot:
    """What the files held when a run began. The run reads them in place, and `confirm` shows that they held still."""

    def __init__(self, workspace: Workspace, meanwhile: Callable[[], object] = lambda: None) -> None:
        """`meanwhile` runs in this thread while another hashes."""
        self._workspace = workspace
        self._taken_ns = time.time_ns()
        self._stamps = file_stamps(workspace)
        with ThreadPoolExecutor(1) as thread:
            hashes = thread.map(self._hash, self._stamps)
            meanwhile()
            self.files: dict[str, dict[str, Any]] = {
                name: {"sha256": sha256, "size_bytes": stamp[0]}
                for (name, stamp), sha256 in zip(self._stamps.items(), hashes, strict=True)
            }

    def _is_recent(self, name: str) -> bool:
        """Whether another write could leave the stamp as it is."""
        _, modified_ns, changed_ns = self._stamps[name]
        margin_ns = FINE_RECENT_NS if modified_ns % 10**7 else COARSE_RECENT_NS
        return max(modified_ns, changed_ns) > self._taken_ns - margin_ns

    def _hash(self, name: str) -> str:
        try:
            return file_sha256(self._workspace.root / name)
        except FileNotFoundError as error:
            raise InputsChanged(name) from error
        except PermissionError as error:
            raise BoilerprintError(
                f"{name} cannot be read. Close the program that holds it, or allow reading it.",
                f"无法读取 {name}。请关闭占用该文件的程序，或授予读取权限。",
            ) from error

    def digests(self) -> dict[Path, tuple[tuple[int, ...], str]]:
        """The stamp and the hash of each file whose stamp would show any further write."""
        return {
            self._workspace.root / name: (stamp, self.files[name]["sha256"])
            for name, stamp in self._stamps.items()
            if not self._is_recent(name)
        }

    def compress_new(self, archive: Archive, folder: Path, stop: Event) -> dict[str, Path]:
        """Compress into `folder` what the archive lacks, and give each copy by its hash. Then call `confirm`."""
        copies: dict[str, Path] = {}
        for name, file in self.files.items():
            sha256 = file["sha256"]
            if sha256 in copies or archive.object_path(sha256, SUFFIX).exists():
                continue
            digest, copies[sha256] = hashlib.sha256(), folder / f"{sha256}{SUFFIX}"
            is_recent = self._is_recent(name)
            compressor = zstandard.ZstdCompressor(compression_params=_COMPRESSION)
            try:
                with (
                    (self._workspace.root / name).open("rb") as source,
                    zstandard.open(copies[sha256], "wb", compressor) as copy,
                ):
                    while chunk := source.read(CHUNK_BYTES):
                        if stop.is_set():
                            return {}
                        if is_recent:
                            digest.update(chunk)
                        copy.write(chunk)
            except FileNotFoundError as error:
                raise InputsChanged(name) from error
            if is_recent and digest.hexdigest() != sha256:
                raise InputsChanged(name)
        return copies

    def confirm(self) -> None:
        """The stamps catch an edit that was undone; the hashes, one that a coarse file system clock hides."""
        now = file_stamps(self._workspace)
        for name in sorted(now.keys() | self._stamps.keys()):
            if now.get(name) != self._stamps.get(name):
                raise InputsChanged(name)
            if self._is_recent(name) and self._hash(name) != self.files[name]["sha256"]:
                raise InputsChanged(name)


def extract_inputs(archive: Archive, release: Release, workspace: Workspace) -> None:
    """Write the release's settings and inputs into another workspace, byte for byte."""
    workspace.inputs.mkdir(parents=True, exist_ok=True)
    for name, file in release.files.items():
        stored, target = archive.object_path(file["sha256"], SUFFIX), workspace.root / name
        if not Path(os.path.normpath(target)).is_relative_to(os.path.normpath(workspace.root)):
            raise damaged(archive.folder / "releases" / f"{release.run_id:06}.json")
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with stored.open("rb") as source, target.open("wb") as copy:
                zstandard.ZstdDecompressor().copy_stream(source, copy)
        except (FileNotFoundError, zstandard.ZstdError) as error:
            raise damaged(stored) from error
        if file_sha256(target) != file["sha256"]:
            raise damaged(stored)
