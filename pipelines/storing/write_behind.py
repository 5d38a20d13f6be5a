"""Works on a build's finished results, each job on a connection of its own, while the calculation goes on."""

import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from threading import Lock
from typing import Any

import duckdb

from transforms.engine import Engine


def results_connection(engine: Engine) -> duckdb.DuckDBPyConnection:
    """Sees the published tables of a build, and none of its working tables."""
    return engine.connection.cursor().execute("SET enable_progress_bar = false; USE built")


class WriteBehind:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        # One for each of the two large tables, one for the history, and one for all else.
        self._threads = ThreadPoolExecutor(4 if engine.steps_at_once > 1 else 1)
        self._lock = Lock()
        self._connections: dict[str, duckdb.DuckDBPyConnection] = {}
        self.jobs: dict[str, Future[Any]] = {}

    def begin(self, name: str, job: Callable[[duckdb.DuckDBPyConnection], Any]) -> None:
        """Unless a job of this name has begun. It may wait for jobs that began before it."""
        with self._lock:
            if name not in self.jobs:
                self._connections[name] = results_connection(self._engine)
                self.jobs[name] = self._threads.submit(job, self._connections[name])

    def wait(self, names: Iterable[str]) -> None:
        for name in names:
            self.jobs[name].result()

    def close(self) -> None:
        """Breaks off whatever is still running."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        while running := [name for name, job in self.jobs.items() if job.running()]:
            for name in running:
                self._connections[name].interrupt()
            time.sleep(0.05)
        self._threads.shutdown()
        while self._connections:
            self._connections.popitem()[1].close()
