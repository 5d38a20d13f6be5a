"""Progress of a run: a spinner on a terminal, and an occasional line in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from warehouse.terminal import console
from warehouse.words import Words

LOG_INTERVAL_S = 10


def _describe(name: str, say: Words) -> str:
    if name.startswith(("in_", "ref_")):
        return say("Reading ", "正在读取 ") + name.partition("_")[2]
    special = {"findings": say("Checking", "正在检查"), "warehouse": say("Publishing", "正在发布")}
    return special.get(name, say("Calculating ", "正在计算 ") + name)


@contextmanager
def shown_progress(say: Words) -> Iterator[Callable[[str], None]]:
    screen = console(stderr=True)
    if screen.is_terminal:
        columns = (SpinnerColumn(), TextColumn("{task.description}"), TimeElapsedColumn())
        with Progress(*columns, console=screen, transient=True) as spinner:
            task = spinner.add_task(say("Starting", "正在启动"), total=None)
            yield lambda name: spinner.update(task, description=_describe(name, say))
        return
    started = logged = time.monotonic()

    def log(name: str) -> None:
        nonlocal logged
        if time.monotonic() - logged >= LOG_INTERVAL_S:
            logged = time.monotonic()
            screen.print(f"{logged - started:4.0f} s  {_describe(name, say)}")

    yield log
