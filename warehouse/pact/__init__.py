"""Footprints as PACT 3 records, a file each. A footprint that cannot make a true record makes none."""

import difflib
import json
import tempfile
from pathlib import Path
from string import Template

import duckdb

from warehouse.as_closed import table_by_period
from warehouse.durable import replace_folder
from warehouse.errors import BoilerprintError
from warehouse.pact.record import Issuer, pact_record, reference_period
from warehouse.power_words import PowerWords
from warehouse.query import Row, rows
from warehouse.reports.file_names import safe_file_name
from warehouse.words import Words

__all__ = ["Issuer", "write_records"]

_NO_CARBON = (
    "[pact] fossil_carbon_percent: the fossil carbon in the boiler itself, as a percentage of its mass",
    "[pact] fossil_carbon_percent：锅炉本体所含化石碳占其质量的百分比",
)


def _require_settings(issuer: Issuer, footprints: list[Row], models: list[str]) -> None:
    missing = []
    if not issuer.name:
        missing.append(("[company] name: the company's name", "[company] name：企业名称"))
    if not issuer.urn:
        example = '"urn:pact:example.com:company-id:1"'
        missing.append((f"[company] urn: its id, such as {example}", f"[company] urn：企业标识，如 {example}"))
    boilers = [row["product_id"] for row in footprints if row["product_id"] is not None]
    if boilers and issuer.fossil_carbon_percent is None and not issuer.fossil_carbon_percent_by_model:
        missing.append(_NO_CARBON)
    if missing:
        raise BoilerprintError(
            "\n  ".join(["PACT requires what boilerprint.toml does not give:", *(en for en, _ in missing)]),
            "\n  ".join(["boilerprint.toml 中缺少 PACT 的必填项：", *(zh for _, zh in missing)]),
        )
    # A misspelt model would take the range's percentage unnoticed.
    for model in sorted(set(issuer.fossil_carbon_percent_by_model) - set(models)):
        near = "".join(difflib.get_close_matches(model, models, n=1))
        raise BoilerprintError(
            f"boilerprint.toml, [pact.fossil_carbon_percent_by_model]: there is no model {model}."
            + (near and f" Did you mean {near}?"),
            f"boilerprint.toml 的 [pact.fossil_carbon_percent_by_model]：没有型号 {model}。"
            + (near and f"是否指 {near}？"),
        )


def _obstacle(row: Row, issuer: Issuer, say: Words) -> str | None:
    if row["footprint"] is None:
        return say("It is incomplete; see findings.csv.", "碳足迹不完整，见 findings.csv。")
    if row["hollow"]:
        return say(row["hollow"]["en"], row["hollow"]["zh"])
    if row["unweighed"]:
        return say(
            "PACT requires its mass. Give mass_t of order {order_id} in {file}, row {row}.",
            "PACT 要求提供产品质量。请在 {file} 第 {row} 行填写订单 {order_id} 的 mass_t。",
        ).format(**row["unweighed"])
    if row["product_id"] is not None and issuer.carbon_percent(row["product_id"]) is None:
        return say(f"PACT requires {_NO_CARBON[0]}.", f"缺少 PACT 的必填项 {_NO_CARBON[1]}。")
    if row["unestimated"]:
        return say(
            "PACT requires the share of emissions left out. Give estimate_tco2e of each of the plant's omissions.",
            "PACT 要求提供未计入的排放比例。请填写该厂各取舍项的 estimate_tco2e。",
        )
    if (row["outbound"] or 0) < 0 or (row["outbound"] or 0) * row["scale"] > row["footprint"]:
        return say("PACT takes no negative emissions; check the signs.", "PACT 不接受负的排放量，请核对正负号。")
    start, end = reference_period(row)
    return say("Its year has not begun.", "该年度尚未开始。") if end <= start else None


def write_records(
    release: duckdb.DuckDBPyConnection, issuer: Issuer, folder: Path, say: Words
) -> tuple[int, list[str]]:
    """Gives the number of records, and a line on each footprint that has none.

    The folder is replaced whole, so no record stays behind once its footprint is withdrawn.
    """
    say = PowerWords(say.language)
    sql = Template(Path(__file__).with_name("footprints.sql").read_text(encoding="utf-8"))
    described = {name: table_by_period(release, name) for name in ("plants", "power_plants", "products", "substances")}
    footprints = rows(release, sql.safe_substitute(described))
    _require_settings(
        issuer, footprints, [row["product_id"] for row in rows(release, "SELECT product_id FROM products")]
    )
    withheld = []
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".pact-", dir=folder.parent) as drafts:
        draft = Path(drafts) / "new"
        draft.mkdir()
        for row in footprints:
            key = [part for part in (row["product_id"], row["plant_id"], row["period"]) if part is not None]
            if obstacle := _obstacle(row, issuer, say):
                withheld.append(f"{', '.join(map(str, key))}{say(': ', '：')}{obstacle}")
            else:
                text = json.dumps(pact_record(row, issuer, say), ensure_ascii=False, indent=2)
                (draft / f"{safe_file_name(*key)}.json").write_text(text + "\n", encoding="utf-8")
        if withheld:
            (draft / "not-exported.txt").write_text("\n".join(withheld) + "\n", encoding="utf-8")
        replace_folder(draft, folder, Path(drafts) / "old")
    return len(footprints) - len(withheld), withheld
