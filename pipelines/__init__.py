"""Dagster assets, settings and the command line. The names in `__all__` are Boilerprint's public Python API."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pipelines.api import BoilerprintError, InputRefused, Outcome, check, refresh
    from pipelines.definitions import workspace_definitions

__all__ = ["BoilerprintError", "InputRefused", "Outcome", "check", "refresh", "workspace_definitions"]


def __getattr__(name: str) -> Any:
    # Imported late, so that `boilerprint --help` does not wait for Polars and Pandera.
    if name not in __all__:
        raise AttributeError(name)
    module = "definitions" if name == "workspace_definitions" else "api"
    return getattr(importlib.import_module(f"{__name__}.{module}"), name)
