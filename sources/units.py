"""Spellings of units, reduced to the symbols of `reference/units.csv`. Conversion itself happens in SQL."""

import math
import re
import unicodedata
from functools import cache

from sources.reference import reference_table

_EMITTED = re.compile(r"(kg|t|g|千克|公斤|吨|克)(co2e|co2eq|co2-eq|二氧化碳当量|co2|二氧化碳|ch4|n2o|sf6|nf3|)")
_EQUIVALENT = {"co2eq": "co2e", "co2-eq": "co2e", "二氧化碳当量": "co2e", "二氧化碳": "co2"}
_MEASURE = re.compile(r"((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:[eE][-+]?\d+)?)\s*(10\^4.+|[^\d\s.,^].*)")
# Units that a header may state, though no ledger quantity is in them.
_HEADER_SIZES: dict[str, dict[str, float]] = {
    "power": {"kw|千瓦": 1, "mw|兆瓦": 1000, "w": 0.001},
    "pressure": {"mpa|mpag|兆帕": 1, "kpa|千帕": 0.001, "bar|barg": 0.1},
    "time": {"h|hr|hrs|hour|hours|小时|时|工时|h/a": 1, "min|分钟": 1 / 60},
    "temperature": {"°c|c|摄氏度": 1},
    "share": {"%|percent": 1},
}
_HEADER_UNITS = {
    spelling: (dimension, size)
    for dimension, sizes in _HEADER_SIZES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split("|")
}


def _plain(text: str) -> str:
    # NFKC alone would turn 10⁴ into 104.
    return unicodedata.normalize("NFKC", text.replace("⁴", "^4")).strip()


def _key(text: str) -> str:
    return re.sub(r"[\s·⋅*.()]", "", _plain(text)).lower()


@cache
def _symbols() -> dict[str, tuple[str, str]]:
    return {
        _key(spelling): (row["unit"], row["dimension"])
        for row in reference_table("units").iter_rows(named=True)
        for spelling in [row["unit"], *row["aliases"].split("|")]
    }


def dimension(text: str) -> str | None:
    known = _symbols().get(_key(text))
    return known[1] if known else None


def unit_symbol(text: str) -> str:
    """`吨` gives `t`. Any other word (`件`, `瓶`) is kept: it converts only through an item's stock unit."""
    known = _symbols().get(_key(text))
    return known[0] if known else _plain(text).lower()


def factor_unit(text: str) -> str | None:
    """`kgCO₂e/(t·km)` gives `kgCO2e/tkm`."""
    emitted, _, per = _plain(text).partition("/")
    match = _EMITTED.fullmatch(_key(emitted))
    if not match or not per.strip() or "/" in per:
        return None
    gas = _EQUIVALENT.get(match[2], match[2]).upper().replace("CO2E", "CO2e")
    return f"{unit_symbol(match[1])}{gas}/{unit_symbol(per)}"


def calorific_unit(text: str) -> str | None:
    """`MJ/Nm³` gives `MJ/m3`."""
    energy, _, per = _plain(text).partition("/")
    if dimension(energy) != "energy" or dimension(per) not in ("mass", "volume"):
        return None
    return f"{unit_symbol(energy)}/{unit_symbol(per)}"


def measure(text: str) -> str | None:
    """`12.5公斤` gives `12.5 kg`."""
    match = _MEASURE.fullmatch(_plain(text))
    if not match or dimension(match[2]) is None:
        return None
    size = float(match[1].replace(",", ""))
    return f"{size!r} {unit_symbol(match[2])}" if 0 < size < math.inf else None


def _measured(text: str) -> tuple[str, float] | None:
    key = _key(text)
    if key in _HEADER_UNITS:
        return _HEADER_UNITS[key]
    if emitted := re.fullmatch("(kg|t|g|千克|吨)(co2e|co2eq|co2|二氧化碳当量|c|碳|ch4|n2o)", key):
        return ("carbon" if emitted[2] in ("c", "碳") else "mass"), _scales()[unit_symbol(emitted[1])]
    known = _symbols().get(key)
    return (known[1], _scales()[known[0]]) if known and key else None


@cache
def _scales() -> dict[str, float]:
    return dict(reference_table("units").select("unit", "scale").iter_rows())


def is_unit(text: str) -> bool:
    return all(map(_measured, text.split("/")))


def scale(written: str, wanted: str) -> float | None:
    """What turns a value in the `written` unit into the `wanted` one: 0.001 from kg/h to t/h. None if nothing does."""
    if _key(written) == _key(wanted):
        return 1
    have, want = ([_measured(part) for part in _plain(text).split("/")] for text in (written, wanted))
    if len(have) != len(want):
        return None
    ratios = [a[1] / b[1] if a and b and a[0] == b[0] else 0 for a, b in zip(have, want, strict=True)]
    return float(f"{ratios[0] / math.prod(ratios[1:]):.15g}") if all(ratios) else None
