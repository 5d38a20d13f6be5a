"""Changes to files that a crash or a power cut leaves either done or not begun."""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_AT_FDCWD = -100
_SWAP = 2  # RENAME_EXCHANGE on Linux, RENAME_SWAP on macOS


def flush(path: Path) -> None:
    """Bring a file, or the list of names in a folder, to the disk."""
    if os.name == "nt" and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def drafted(path: Path, drafts: Path | None = None) -> Iterator[Path]:
    """Gives a path to write, which takes the place of `path` only once it is whole."""
    draft = (drafts or path.parent) / f".{path.name}.draft"
    for folder in (path.parent, draft.parent):
        folder.mkdir(parents=True, exist_ok=True)
    try:
        yield draft
        flush(draft)
        draft.replace(path)
        flush(path.parent)
    finally:
        draft.unlink(missing_ok=True)


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step, where the system can. Python has no call for it."""
    if sys.platform == "win32":
        return False
    system, first, second = ctypes.CDLL(None), os.fsencode(one), os.fsencode(other)
    if hasattr(system, "renameat2"):
        return bool(system.renameat2(_AT_FDCWD, first, _AT_FDCWD, second, _SWAP) == 0)
    return hasattr(system, "renamex_np") and system.renamex_np(first, second, _SWAP) == 0


def replace_folder(new: Path, target: Path, aside: Path) -> None:
    """Readers find all of the old files or all of the new, never a mixture. On failure both stay where they were."""
    shutil.rmtree(aside, ignore_errors=True)
    if not target.exists():
        new.replace(target)
    elif _exchange(new, target):
        new.replace(aside)
    else:
        target.replace(aside)
        try:
            new.replace(target)
        except OSError:
            aside.replace(target)
            raise
    shutil.rmtree(aside, ignore_errors=True)
