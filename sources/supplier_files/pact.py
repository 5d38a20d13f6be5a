"""PACT product footprints, versions 2 and 3, from JSON."""

import json
import math
import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from typing import Any

import polars as pl

from sources import limits, units
from sources.findings import Place, Unreadable, combine
from sources.supplier_files.declaration import Declaration, Imported

Record = dict[str, Any]

_V3_RECORD = "id specVersion created status companyName companyIds productIds productDescription productNameCompany"
_V3_PCF = (
    "productMassPerDeclaredUnit referencePeriodStart referencePeriodEnd pcfIncludingBiogenicUptake fossilGhgEmissions "
    "fossilCarbonContent ipccCharacterizationFactors crossSectoralStandards exemptedEmissionsPercent"
)
_NOT_OF_THE_PRODUCT = re.compile("model|program|system|corporate", re.IGNORECASE)
_DEFAULT_VALIDITY_YEARS = 3
_LAST_YEAR = 2196  # stands for 9999, which means no end


def _bad(field: str, value: object, en: str, zh: str) -> Unreadable:
    shown = None if value in (None, "") else str(value)[:200]
    return Unreadable("bad_supplier_file", en, zh, column=field, value=shown)


def _decimal(pcf: Record, field: str, version: int) -> float:
    written = pcf.get(field)
    if written in (None, ""):
        en, zh = f"The record has no {field}, so it gives no footprint.", f"该记录缺少 {field}，无法得到碳足迹。"
        raise _bad(field, None, en, zh)
    exponent = r"(?:[eE][-+]?\d+)?" if version == 2 or not isinstance(written, str) else ""
    if not re.fullmatch(rf"[-+]?\d+(?:\.\d+)?{exponent}", str(written).strip()) or math.isinf(float(str(written))):
        raise _bad(field, written, "Expected a plain decimal such as 1.75.", "应为普通小数，如 1.75。")
    return float(written)


def _moment(holder: Record, field: str) -> datetime | None:
    """In UTC, as PACT prescribes. Midnight in another zone plainly means that day, and stays."""
    if holder.get(field) in (None, ""):
        return None
    try:
        moment = datetime.fromisoformat(holder[field])
        if moment.tzinfo and moment.time() != time():
            moment = moment.astimezone(UTC)
        return moment.replace(tzinfo=None, year=min(moment.year, _LAST_YEAR))
    except (TypeError, ValueError, OverflowError) as error:
        en, zh = "Expected a time such as 2024-01-01T00:00:00Z.", "应为时间，如 2024-01-01T00:00:00Z。"
        raise _bad(field, holder[field], en, zh) from error


def _validity(record: Record) -> tuple[date, date]:
    reference_end = _moment(record["pcf"], "referencePeriodEnd")
    start = _moment(record, "validityPeriodStart") or reference_end
    end = _moment(record, "validityPeriodEnd")
    if end is None and reference_end:
        first_of_month = reference_end.replace(year=reference_end.year + _DEFAULT_VALIDITY_YEARS, day=1)
        end = first_of_month + timedelta(days=reference_end.day - 1)
    if start is None or end is None:
        raise _bad("referencePeriodEnd", None, "The record does not say when it is valid.", "该记录未说明有效期。")
    # PACT's end is exclusive.
    return start.date(), (end - timedelta(microseconds=1)).date()


def _verification(record: Record, version: int) -> tuple[bool, str | None]:
    field = "assurance" if version == 2 else "verification"
    claim = record["pcf"].get(field) or record.get(field)
    if not isinstance(claim, dict):
        return False, None
    provider = str(claim.get("providerName") or "").strip() or None
    claimed = claim.get("assurance") in (True, "true") if version == 2 else provider is not None
    return claimed and not _NOT_OF_THE_PRODUCT.search(str(claim.get("coverage") or "")), provider


def _doubts(record: Record, version: int) -> Iterator[tuple[str, str, str, str]]:
    pcf = record["pcf"]
    amount = str(pcf.get("unitaryProductAmount") or "1")
    if version == 2 and not re.fullmatch(r"1(\.0*)?", amount):
        yield (
            "pact_amount",
            "unitaryProductAmount",
            f"The product holds {amount} declared units. PACT 2 states the footprint per one unit, so it is not "
            "divided. Ask the supplier whether that was meant.",
            f"该产品含 {amount} 个声明单位。PACT 2 的碳足迹按 1 个声明单位计，因此未作除法，请向供应商确认。",
        )
    start, reference_end = _moment(record, "validityPeriodStart"), _moment(pcf, "referencePeriodEnd")
    if start and reference_end and start < reference_end:
        en, zh = "Validity starts before the reference period ends.", "有效期的起点早于核算期的终点。"
        yield "pact_validity", "validityPeriodStart", en, zh
    required = [(record, _V3_RECORD), (pcf, _V3_PCF)] if version == 3 else []
    absent = ", ".join(name for holder, names in required for name in names.split() if holder.get(name) is None)
    if absent:
        yield "pact_incomplete", "pcf", f"PACT 3 also requires {absent}.", f"PACT 3 还要求提供 {absent}。"


def _refs(record: Any) -> tuple[str, ...]:
    if not isinstance(record, dict):
        return ()
    products = record.get("productIds")
    refs = [*(products if isinstance(products, list) else [products]), record.get("id")]
    return tuple(ref.strip() for ref in refs if isinstance(ref, str) and ref.strip())


def _declaration(record: Any, place: Place, line: int | None) -> Declaration:
    if not isinstance(record, dict) or not isinstance(record.get("pcf"), dict):
        raise _bad("pcf", None, "This is no PACT footprint: it has no pcf.", "不是 PACT 碳足迹记录：缺少 pcf。")
    pcf = record["pcf"]
    major = str(record.get("specVersion") or (3 if "declaredUnitOfMeasurement" in pcf else 2)).partition(".")[0]
    if major not in ("2", "3"):
        raise _bad("specVersion", record["specVersion"], "Only PACT 2 and 3 are read.", "仅支持 PACT 2 和 3。")
    version = int(major)
    if version == 2:
        value, unit_field = _decimal(pcf, "pCfExcludingBiogenic", version), "declaredUnit"
    else:
        value, unit_field = _decimal(pcf, "pcfExcludingBiogenicUptake", version), "declaredUnitOfMeasurement"
        amount = _decimal(pcf, "declaredUnitAmount", version)
        if amount <= 0:
            raise _bad("declaredUnitAmount", amount, "Must be above 0.", "应大于 0。")
        value /= amount
    unit = str(pcf.get(unit_field) or "")
    if units.dimension(unit) is None:
        raise _bad(unit_field, unit, "No ledger quantity converts to this unit.", "台账数量无法换算为该声明单位。")
    if not str(record.get("id") or "").strip():
        raise _bad("id", None, "The record has no id.", "该记录缺少 id。")
    doubts = [place.finding(code, en, zh, "warning", line, field) for code, field, en, zh in _doubts(record, version)]
    return Declaration(
        str(record["id"]).strip(),
        _refs(record),
        str(record.get("productNameCompany") or ""),
        value,
        f"kgCO2e/{units.unit_symbol(unit)}",
        *_validity(record),
        *_verification(record, version),
        place.file,
        line,
        combine(doubts),
    )


def _require_shallow(document: Any) -> None:
    level = [document]
    for _ in range(limits.NESTING_LEVELS + 1):
        holders = [node.values() if isinstance(node, dict) else node for node in level if isinstance(node, dict | list)]
        if not holders:
            return
        level = [child for holder in holders for child in holder]
    raise limits.too_deep()


def _records(path: Path) -> tuple[list[Any], str]:
    limits.require_size(path.stat().st_size, limits.DOCUMENT_BYTES)
    content = path.read_bytes()
    try:
        try:
            text = content.decode(json.detect_encoding(content))
        except UnicodeDecodeError:
            text = content.decode("gb18030")
        document = json.loads(text)
    except RecursionError as error:
        raise limits.too_deep() from error
    except ValueError as error:
        en, zh = f"This is not valid JSON: {error}.", f"不是有效的 JSON：{error}。"
        raise Unreadable("unreadable_file", en, zh, getattr(error, "lineno", None)) from error
    _require_shallow(document)
    for wrapper in ("data", "pfs"):
        if isinstance(document, dict) and "pcf" not in document:
            document = document.get(wrapper, document)
    return (document or [None]) if isinstance(document, list) else [document], text


def _id_lines(text: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    line, position = 1, 0
    for match in re.finditer(r'"id"\s*:\s*"([^"]*)"', text):
        line += text.count("\n", position, match.start())
        position = match.start()
        lines.setdefault(match[1], line)
    return lines


def _deprecated(record: Record, place: Place, line: int | None) -> pl.DataFrame:
    en, zh = "The supplier has deprecated this record, so it is not used.", "该记录已被供应商作废，不予采用。"
    return place.finding("deprecated_report", en, zh, "warning", line, "status", str(record.get("id")))


def read_pact(path: Path, shown_path: str | None = None) -> Imported:
    """Every footprint in a file. A record without a value is refused, never taken as 0."""
    place, imported = Place(shown_path or path.name), Imported()
    try:
        records, text = _records(path)
    except Unreadable as fault:
        return Imported(refused=[((), fault.at(place.file))])
    lines = _id_lines(text)
    for record in records:
        line = lines.get(str(record.get("id"))) if isinstance(record, dict) else None
        try:
            if isinstance(record, dict) and str(record.get("status")).lower() == "deprecated":
                imported.refused.append((_refs(record), _deprecated(record, place, line)))
            else:
                imported.declarations.append(_declaration(record, place, line))
        except Unreadable as fault:
            fault.row = line
            imported.refused.append((_refs(record), fault.at(place.file)))
    return imported
