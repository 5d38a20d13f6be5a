"""Ties each declaration to the suppliers and items that `supplier_items` names for it."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import polars as pl

from sources.findings import Place, combine, findings_at
from sources.supplier_files.declaration import Declaration, Imported
from sources.supplier_files.ilcd import read_ilcd
from sources.supplier_files.pact import read_pact
from sources.tables.factors import SUPPLIER_REPORTS


def read_supplier_file(path: Path, shown_path: str) -> Imported:
    return read_pact(path, shown_path) if path.suffix.lower() == ".json" else read_ilcd(path, shown_path)


def _key(ref: str) -> str:
    return ref.lower().removeprefix("urn:uuid:")


def _unlinked(declaration: Declaration) -> pl.DataFrame:
    what = f"{declaration.product_name} ({declaration.value:.6g} {declaration.unit})"
    ref = next(iter(declaration.product_refs), declaration.report_id)
    return Place(declaration.source_file).finding(
        "unlinked_report",
        f"The report on {what} is not used. To use it, add a row to the table supplier_items: product_ref {ref}, "
        "with the supplier_id and item_id that your ledger has for it.",
        f"{what} 的报告未被采用。如需采用，请在“供应商物料”表中补充一行：产品标识填 {ref}，"
        "供应商编号和物料编码按台账填写。",
        "warning",
        declaration.source_row,
        "product_ref",
        ref,
    )


def _report(declaration: Declaration, link: dict[str, Any], alone: bool) -> dict[str, Any]:
    suffix = "" if alone else f":{link['supplier_id']}:{link['item_id']}"
    return (
        {name: getattr(declaration, name, None) for name in SUPPLIER_REPORTS.schema}
        | {name: link[name] for name in ("supplier_id", "item_id", "confirmed")}
        | {"report_id": declaration.report_id + suffix, "boundary": "cradle_to_gate"}
        | {"includes_recycling_credit": False, "traceable": False}
    )


def link_reports(files: Iterable[Imported], supplier_items: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows, and the findings."""
    supplier_items = supplier_items.drop_nulls(["product_ref", "supplier_id", "item_id"])
    links = defaultdict(list)
    for link in supplier_items.iter_rows(named=True):
        links[_key(link["product_ref"])].append(link)
    rows, problems = [], []
    seen: set[str] = set()
    for imported in files:
        for refs, found in imported.refused:
            seen.update(map(_key, refs))
            # One bad record in a supplier's catalogue need not stop the run, unless it is a product that was asked for.
            stops = not imported.declarations or any(_key(ref) in links for ref in refs)
            problems.append(found if stops else found.with_columns(severity=pl.lit("warning")))
        for declaration in imported.declarations:
            keys = list(map(_key, declaration.product_refs))
            seen.update(keys)
            targets = {(link["supplier_id"], link["item_id"]): link for key in keys for link in links.get(key, ())}
            rows += [_report(declaration, link, len(targets) == 1) for link in targets.values()]
            problems += [declaration.warnings] if targets else [declaration.warnings, _unlinked(declaration)]
    absent = pl.Series([_key(ref) not in seen for ref in supplier_items["product_ref"]], dtype=pl.Boolean)
    en = "No PACT or ILCD file in inputs/supplier_reports/ has this product."
    zh = "inputs/supplier_reports/ 中的 PACT 或 ILCD 文件均不含该产品。"
    problems.append(findings_at(supplier_items.filter(absent), "product_ref", "unknown_product_ref", en, zh, "warning"))
    return pl.DataFrame(rows, schema=SUPPLIER_REPORTS.schema), combine(problems)
