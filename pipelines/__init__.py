"""Dagster assets, settings and the command line. The names in `__all__` are Boilerprint's public Python API."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pipelines.api import BoilerprintError, InputRefused, Outcome, check, refresh

__all__ = ["BoilerprintError", "InputRefused", "Outcome", "check", "refresh"]


def __getattr__(name: str) -> Any:
    # Imported late, so that `boilerprint --help` does not wait for Polars and Pandera.
    if name not in __all__:
        raise AttributeError(name)
    from pipelines import api

    return getattr(api, name)
