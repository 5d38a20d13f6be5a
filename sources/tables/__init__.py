"""Every input table. A module in this folder adds tables by listing them in `TABLES`."""

import importlib
import pkgutil
from functools import cache

from sources.tables.spec import Table


@cache
def input_tables() -> dict[str, Table]:
    modules = [importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    return {table.name: table for module in modules for table in getattr(module, "TABLES", ())}
