"""The two reference pages of the manual. `python -m pipelines.manual DEMO_DIR docs` writes them again."""

import sys
from pathlib import Path

from pipelines.dictionary import table_meaning
from sources.tables import input_tables
from sources.tables.spec import Column
from transforms.catalogue import steps
from warehouse.query import open_release, table_columns
from warehouse.workspace import Workspace

_INPUTS = """# Input tables

Bold columns are required. A boiler works needs `plants`, `products`, `orders` and `ledger`; a power plant needs
`generation` instead of `products` and `orders`. All other tables are optional. Ids are text, and yes/no columns default
to no. [Input files](inputs.md) says where a table may be and how cells may be written.
"""
_WAREHOUSE = """# Warehouse tables

`output/warehouse.duckdb` and `output/parquet/` hold these tables. Footprints are per boiler; lines, allocations and
the reconciliation are totals. A power plant's rows have no `product_id`. Keys such as `rate_id` hold within one
release. Each column's meaning and unit, in both languages, is in the file itself:

```sh
boilerprint sql DIR "SELECT column_name, comment FROM duckdb_columns() WHERE table_name = 'footprints'"
```
"""
_SUBJECTS = {
    "boiler": "Boilers",
    "inventory": "Lines",
    "allocation": "Allocation",
    "factors": "Plants and factors",
    "substances": "Substances",
    "interpretation": "Interpretation",
    "scenarios": "Scenarios",
    "green": "Green design",
    "power": "Coal power",
    "findings": "Findings",
    "history": "History",
}


def _column_row(column: Column) -> str:
    name = f"**{column.name}**" if column.required else column.name
    holds = ", ".join(f"`{choice}`" for choice in column.choices) or column.unit or column.type.replace("_", " ")
    return f"| {name} | {column.zh} | {holds} | {column.meaning} |"


def input_tables_page() -> str:
    lines = [_INPUTS]
    for table in input_tables().values():
        lines += [f"## {table.name} ({table.zh})\n", f"One row per {table.grain}.\n"]
        lines += ["| Column | Chinese | Holds | Meaning |", "|---|---|---|---|", *map(_column_row, table.columns), ""]
    return "\n".join(lines)


def warehouse_tables_page(workspace: Workspace) -> str:
    with open_release(workspace) as release:
        tables = table_columns(release)
    rows: dict[str, list[str]] = {subject: [] for subject in _SUBJECTS}
    for name, columns in sorted(tables.items()):
        subject = steps()[name].group if name in steps() else "history"
        rows[subject].append(f"| `{name}` | {table_meaning(name).partition(' | ')[0]} | {', '.join(columns)} |")
    lines = [_WAREHOUSE]
    for subject, title in _SUBJECTS.items():
        lines += [f"## {title}\n", "| Table | Grain | Columns |", "|---|---|---|", *rows[subject], ""]
    return "\n".join(lines)


def reference_pages(workspace: Workspace) -> dict[str, str]:
    return {"input-tables.md": input_tables_page(), "warehouse-tables.md": warehouse_tables_page(workspace)}


if __name__ == "__main__":
    for page, text in reference_pages(Workspace(sys.argv[1])).items():
        (Path(sys.argv[2]) / page).write_text(text, encoding="utf-8")
