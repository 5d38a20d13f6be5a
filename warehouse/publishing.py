"""Puts a finished build in place of the release before it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from warehouse.errors import BoilerprintError
from warehouse.workspace import Workspace


@contextmanager
def exclusive_run(workspace: Workspace) -> Iterator[None]:
    """The operating system drops this lock when its process dies."""
    workspace.work.mkdir(parents=True, exist_ok=True)
    lock = FileLock(workspace.work / "refresh.lock", thread_local=False)
    try:
        lock.acquire(timeout=0)
    except Timeout as error:
        raise BoilerprintError(
            "Another run is working on this workspace. Try again when it has finished.",
            "另一个任务正在处理该工作区，请在其结束后重试。",
        ) from error
    try:
        yield
    finally:
        lock.release()


def publish(workspace: Workspace, built: Path) -> None:
    built.replace(workspace.warehouse)
