"""Dagster assets. A module in this folder adds some by returning them from `assets()`."""

import importlib
import pkgutil

import dagster as dg


def all_assets() -> list[dg.AssetsDefinition]:
    modules = [importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    return [asset for module in modules if hasattr(module, "assets") for asset in module.assets()]
