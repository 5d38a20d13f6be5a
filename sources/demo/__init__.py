"""The example workspace of an invented maker. Each module in `parts/` adds to it in `extend`, boilers first."""

import importlib
import pkgutil
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from sources.demo import parts
from sources.tables import input_tables

EXAMPLE_MODEL = "WNS4-1.25-Q"
_LABEL_FILE = "INVENTED.txt"
_LABEL = (
    "An example workspace. The maker, its plants, suppliers, reports and all their figures are invented.\n"
    "示例工作区。其中的企业、工厂、供应商、报告及全部数据均为虚构。\n"
)


@dataclass
class Demo:
    tables: dict[str, list[dict[str, Any]]] = field(default_factory=lambda: defaultdict(list))
    settings: list[str] = field(default_factory=list)  # whole TOML sections

    def add(self, table: str, **row: Any) -> None:
        self.tables[table].append(row)


def is_demo(root: Path) -> bool:
    return (root / _LABEL_FILE).is_file() and (root / "inputs").is_dir()


def write_demo(root: Path, settings: str) -> None:
    demo = Demo(settings=[settings])
    for module in pkgutil.iter_modules(parts.__path__):
        importlib.import_module(f"{parts.__name__}.{module.name}").extend(demo)
    (root / "inputs").mkdir(parents=True, exist_ok=True)
    for name, rows in demo.tables.items():
        used = [column.name for column in input_tables()[name].columns if any(column.name in row for row in rows)]
        cells = [["" if row.get(column) is None else str(row[column]) for column in used] for row in rows]
        frame = pl.DataFrame(cells, schema=used, orient="row").select(pl.all().replace("", None))
        frame.write_csv(root / "inputs" / f"{name}.csv", include_bom=True)
    (root / "boilerprint.toml").write_text("\n".join(demo.settings), encoding="utf-8")
    (root / _LABEL_FILE).write_text(_LABEL, encoding="utf-8")
