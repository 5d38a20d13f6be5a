"""Puts a finished build in place of the release before it. The published files are replaced, never written to."""

import errno
import re
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from warehouse.durable import flush, replace_folder
from warehouse.errors import BoilerprintError
from warehouse.workspace import Workspace

# On Windows a virus scanner or a short query holds a file for a moment.
RETRY_AFTER_S = (0.1, 0.4, 1.5)
_NO_SPACE = "No space left|not enough space|quota exceeded|磁盘空间不足|没有空间"


class OutputHeld(BoilerprintError):
    """The release is in the archive, but could not take the place of the one that a reader holds."""

    def __init__(self, held: Path, kept: Path) -> None:
        super().__init__(
            f"{held} cannot be replaced, most likely as another program has it open. Close whatever reads it "
            f"(Power BI, Excel, Metabase, DBeaver, a DuckDB shell) and refresh again. Until then the new release is "
            f"kept in {kept}.",
            f"无法替换 {held}，很可能是其他程序正在使用。请关闭读取它的程序（Power BI、Excel、FineBI、DBeaver、DuckDB "
            f"命令行等）后重新刷新。新的发布结果暂存于 {kept}。",
        )


@contextmanager
def exclusive_run(workspace: Workspace, wait_s: float = 0) -> Iterator[None]:
    """The operating system drops this lock when its process dies."""
    workspace.work.mkdir(parents=True, exist_ok=True)
    lock = FileLock(workspace.work / "refresh.lock", thread_local=False)
    try:
        lock.acquire(timeout=wait_s)
    except Timeout as error:
        raise BoilerprintError(
            "Another run is working on this workspace. Try again when it has finished.",
            "另一个任务正在处理该工作区，请在其结束后重试。",
        ) from error
    try:
        yield
    finally:
        lock.release()


@contextmanager
def naming_a_full_disk(workspace: Workspace) -> Iterator[None]:
    try:
        yield
    except BoilerprintError:
        raise
    except Exception as error:
        # DuckDB and Polars pass on only the system's words.
        if getattr(error, "errno", None) != errno.ENOSPC and not re.search(_NO_SPACE, str(error)):
            raise
        raise BoilerprintError(
            f"The disk that holds {workspace.root} is full. The published release is whole. Make room and try again.",
            f"{workspace.root} 所在磁盘已满。已发布的结果完好无损，请腾出空间后重试。",
        ) from error


def _patiently(replace: Callable[[], object], held: Path, kept: Path) -> None:
    for pause_s in (*RETRY_AFTER_S, None):
        try:
            replace()
            return
        except PermissionError as error:
            if pause_s is None:
                raise OutputHeld(held, kept) from error
            time.sleep(pause_s)


def publish(workspace: Workspace, database: Path, parquet: Path) -> None:
    """Both first move next to their place, where they stay if a reader is in the way."""
    new_database, new_parquet = workspace.output / "warehouse.new.duckdb", workspace.output / "parquet.new"
    flush(database)
    _patiently(lambda: database.replace(new_database), new_database, workspace.archive)
    shutil.rmtree(new_parquet, ignore_errors=True)
    _patiently(lambda: parquet.replace(new_parquet), new_parquet, workspace.archive)

    def replace_database() -> None:
        # A tool that opened the old file for writing may have left a log, which DuckDB would apply to the new one.
        workspace.warehouse.with_suffix(".duckdb.wal").unlink(missing_ok=True)
        new_database.replace(workspace.warehouse)

    _patiently(replace_database, workspace.warehouse, new_database)
    aside = workspace.work / "old_parquet"
    _patiently(lambda: replace_folder(new_parquet, workspace.parquet, aside), workspace.parquet, new_parquet)
    flush(workspace.output)
