"""Builds steps side by side, before they are asked for. Most are too small for DuckDB to spread over its threads."""

from collections import Counter
from contextlib import suppress
from graphlib import TopologicalSorter
from threading import Condition

from transforms.catalogue import steps, upstream
from transforms.engine import Engine


class Ahead:
    """Each thread that calls `work` takes the ready step that most others wait for."""

    def __init__(self, engine: Engine, results: list[str]) -> None:
        self._engine = engine
        wanted = frozenset().union(*map(upstream, results)) & steps().keys()
        self._awaited_by = Counter(read for name in wanted for read in upstream(name))
        self._order = TopologicalSorter({name: steps()[name].reads & wanted for name in wanted})
        self._order.prepare()
        self._ready: list[str] = []
        self._changed = Condition()

    def _take(self) -> str | None:
        with self._changed:
            while self._order.is_active():
                self._ready += self._order.get_ready()
                if self._ready:
                    self._ready.sort(key=lambda name: (self._awaited_by[name], name))
                    return self._ready.pop()
                self._changed.wait()
            return None

    def work(self) -> None:
        while name := self._take():
            # The engine keeps the error for whoever asks for this step.
            with suppress(BaseException):
                self._engine.ensure(name)
            with self._changed:
                self._order.done(name)
                self._changed.notify_all()
