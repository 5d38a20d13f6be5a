"""Environmental product declarations in the ILCD+EPD format, from a folder or a zip."""

import math
import re
import zipfile
import zlib
from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from pathlib import Path, PurePosixPath
from xml.etree.ElementTree import Element

from sources import limits, units
from sources.findings import Unreadable
from sources.safe_xml import parse_xml
from sources.supplier_files.declaration import Declaration, Imported

# The ids of GWP-total in EN 15804+A2 and of GWP in +A1. Other editions are known by their name.
_GWP_IDS = ("6a37f984-a4b3-458a-a20a-64418c145fa2", "77e416eb-a363-4258-a04e-171d843a6460")
_GWP_NAME = re.compile(r"GWP[- ]?(total|gesamt)|\(GWP\)|^climate change( ?- ?total)?$", re.IGNORECASE)
_MASS_PROPERTY = "93a60a56-a3c8-11da-a746-0800200b9a66"
_THIRD_PARTY = ("accredited third party review", "independent external review", "independent review panel")
_UNIT_NAMES = {"item(s)": "piece", "pcs.": "piece", "stück": "piece", "qm": "m2"}


def _bad(field: str, en: str, zh: str, value: str | None = None) -> Unreadable:
    return Unreadable("bad_supplier_file", en, zh, column=field, value=value)


def _text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def _number(text: str, field: str) -> float:
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text) or math.isinf(float(text)):
        raise _bad(field, f"{field} holds no number.", f"{field} 不是数值。", text)
    return float(text)


class _DataSets:
    """The XML files of one package, which refer to each other by UUID."""

    def __init__(self, files: Mapping[str, Callable[[], bytes]]) -> None:
        self.files = files

    def follow(self, holder: Element, path: str, folder: str) -> Element:
        reference = holder.find(path)
        link = {} if reference is None else reference.attrib
        uuid = link.get("refObjectId", "?").lower()
        names = sorted(name for name in self.files if f"/{folder}/{uuid}" in f"/{name.lower()}")
        if not names:
            en = f"The package lacks {folder}/{uuid}.xml, so the declared unit is unknown. Download the whole zip."
            raise _bad(folder, en, f"数据包缺少 {folder}/{uuid}.xml，无法确定声明单位。请下载完整的 zip。")
        same_version = [name for name in names if link.get("version", "?") in name]
        return parse_xml(self.files[(same_version or names)[-1]]())


def _referenced(holder: Element, pointer: str, tag: str) -> Element:
    chosen = [each for each in holder.iter(tag) if each.get("dataSetInternalID") == _text(holder, f".//{pointer}")]
    if len(chosen) != 1 or len(holder.findall(f".//{pointer}")) != 1:
        raise _bad(pointer, "The data set has no single reference quantity.", "该数据集没有唯一的基准量。")
    return chosen[0]


def _gwp_result(process: Element) -> Element:
    for result in process.iter("LCIAResult"):
        for method in result.iter("referenceToLCIAMethodDataSet"):
            if method.get("refObjectId") in _GWP_IDS or any(_GWP_NAME.search(name.text or "") for name in method):
                return result
    en = "The data set has no GWP result, so it gives no footprint. Its inventory flows are not one."
    raise _bad("LCIAResult", en, "该数据集没有 GWP 结果，无法得到碳足迹（清单数据不能代替）。")


def _cradle_to_gate_kgco2e(process: Element) -> float:
    result = _gwp_result(process)
    unit = _text(result, ".//referenceToUnitGroupDataSet/shortDescription")
    if unit and not unit.lower().startswith("kg"):
        raise _bad("LCIAResult", "GWP must be stated in kgCO2e.", "GWP 须以 kgCO2e 计。", unit)
    modules: dict[str, set[float]] = {}
    for amount in result.iter("amount"):
        module, text = amount.get("module", ""), (amount.text or "").strip()
        if module in ("A1", "A2", "A3", "A1-A3") and text.upper() not in ("", "ND", "MND", "NAN"):
            modules.setdefault(module, set()).add(_number(text, module))
    wanted = ["A1-A3"] if "A1-A3" in modules else ["A1", "A2", "A3"]
    if any(len(modules.get(module, ())) != 1 for module in wanted):
        en = "GWP needs one value for A1-A3, or one each for A1, A2 and A3."
        raise _bad("LCIAResult", en, "GWP 须给出 A1-A3 的唯一数值，或分别给出 A1、A2、A3。")
    return math.fsum(value for module in wanted for value in modules[module])


def _declared_quantity(exchange: Element, data_sets: _DataSets) -> tuple[float, str]:
    flow = data_sets.follow(exchange, "referenceToFlowDataSet", "flows")
    basis = _referenced(flow, "referenceToReferenceFlowProperty", "flowProperty")
    flows = _number(_text(exchange, "resultingAmount") or _text(exchange, "meanAmount"), "meanAmount")
    amount = flows * _number(_text(basis, "meanValue"), "meanValue")
    if basis.find(f"referenceToFlowPropertyDataSet[@refObjectId='{_MASS_PROPERTY}']") is not None:
        unit = "kg"
    else:
        flow_property = data_sets.follow(basis, "referenceToFlowPropertyDataSet", "flowproperties")
        group = data_sets.follow(flow_property, ".//referenceToReferenceUnitGroup", "unitgroups")
        unit = _text(_referenced(group, "referenceToReferenceUnit", "unit"), "name")
        unit = _UNIT_NAMES.get(unit.lower(), unit)
    if amount <= 0 or units.dimension(unit) is None:
        en, zh = "No ledger quantity converts to this declared unit.", "台账数量无法换算为该声明单位。"
        raise _bad("meanValue", en, zh, f"{amount:g} {unit}")
    return amount, units.unit_symbol(unit)


def _day(process: Element, exact: str, year: str, month_and_day: str) -> date:
    written = _text(process, f".//time//{exact}")[:10] or f"{_text(process, f'.//time/{year}')}-{month_and_day}"
    try:
        return date.fromisoformat(written)
    except ValueError as error:
        raise _bad(year, "The data set does not say when it is valid.", "该数据集未说明有效期。") from error


def _refs(process: Element) -> tuple[str, ...]:
    pointer = _text(process, ".//referenceToReferenceFlow")
    products = [
        flow.get("refObjectId", "")
        for exchange in process.iter("exchange")
        if exchange.get("dataSetInternalID") == pointer
        for flow in exchange.iter("referenceToFlowDataSet")
    ]
    refs = (_text(process, ".//dataSetInformation/UUID"), *products, _text(process, ".//registrationNumber"))
    return tuple(filter(None, refs))


def _declaration(process: Element, data_sets: _DataSets, shown_path: str) -> Declaration:
    kgco2e = _cradle_to_gate_kgco2e(process)
    amount, unit = _declared_quantity(_referenced(process, "referenceToReferenceFlow", "exchange"), data_sets)
    reviews = [review for review in process.iter("review") if review.get("type", "").lower() in _THIRD_PARTY]
    return Declaration(
        _text(process, ".//dataSetInformation/UUID"),
        _refs(process),
        _text(process, ".//baseName"),
        kgco2e / amount,
        f"kgCO2e/{unit}",
        _day(process, "publicationDateOfEPD", "referenceYear", "01-01"),
        _day(process, "expirationDateOfEPD", "dataSetValidUntil", "12-31"),
        bool(reviews),
        _text(reviews[0], "referenceToNameOfReviewerAndInstitution/shortDescription") or None if reviews else None,
        shown_path,
    )


def _read_package(data_sets: _DataSets, shown_path: str) -> Imported:
    imported = Imported()
    for name in sorted(name for name in data_sets.files if PurePosixPath(name).parent.name.lower() == "processes"):
        refs: tuple[str, ...] = ()
        try:
            process = parse_xml(data_sets.files[name]())
            refs = _refs(process)
            imported.declarations.append(_declaration(process, data_sets, f"{shown_path}/{name}"))
        except Unreadable as fault:
            imported.refused.append((refs, fault.at(f"{shown_path}/{name}")))
    if not imported.declarations and not imported.refused:
        en = "This is no ILCD package: it has no processes folder with XML files. A zip inside a zip is not opened."
        raise _bad("processes", en, "不是 ILCD 数据包：没有含 XML 文件的 processes 文件夹。嵌套的 zip 不会被打开。")
    return imported


def _is_data_set(name: str) -> bool:
    return name.lower().endswith(".xml") and not PurePosixPath(name).name.startswith(".")


def _file_bytes(path: Path) -> bytes:
    limits.require_size(path.stat().st_size, limits.DOCUMENT_BYTES)
    return path.read_bytes()


def _member_bytes(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    limits.require_size(member.file_size, limits.DOCUMENT_BYTES)
    return archive.read(member)


def read_ilcd(path: Path, shown_path: str | None = None) -> Imported:
    """Modules A1 to A3 of every process in a package, per one unit. A zip is read in memory, never unpacked."""
    shown_path = shown_path or path.name
    try:
        if path.is_dir():
            files = {file.relative_to(path).as_posix(): partial(_file_bytes, file) for file in path.rglob("*")}
            return _read_package(_DataSets({name: files[name] for name in files if _is_data_set(name)}), shown_path)
        with zipfile.ZipFile(path) as archive:
            limits.require_small_archive(archive)
            members = {
                member.filename.replace("\\", "/"): partial(_member_bytes, archive, member)
                for member in archive.infolist()
                if _is_data_set(member.filename)
            }
            return _read_package(_DataSets(members), shown_path)
    except Unreadable as fault:
        return Imported(refused=[((), fault.at(shown_path))])
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        en, zh = f"The zip cannot be opened: {error}.", f"无法打开该 zip 文件：{error}。"
        return Imported(refused=[((), Unreadable("unreadable_file", en, zh).at(shown_path))])
