"""Figures, units and lists as a report prints them."""

import re
from collections.abc import Iterable

from warehouse.reports.content import Missing
from warehouse.words import Words, figure

_GAS = re.compile(r"(?<![A-Z0-9])(CO2|CH4|N2O|SF6|NF3|SO2|C2H4)(?![A-Z0-9])")
_SPACE_IN_CHINESE = re.compile(r"(?<=[\u4e00-\u9fff，。）]) (?=[\u4e00-\u9fff])")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def unit_text(unit: str | None) -> str:
    """`tCO2e/10^4m3` gives `tCO₂e/10⁴m³`."""
    text = (unit or "").replace("10^4", "10⁴").replace("m3", "m³").replace("tkm", "t·km")
    return _GAS.sub(lambda gas: gas[0].translate(_SUBSCRIPTS), text)


def result(value: float | None, say: Words, digits: int = 4) -> str:
    """A calculated figure to `digits` significant digits, or the mark of a missing one."""
    if value is None:
        return Missing(say("missing", "缺失"))
    return figure(float(f"{value:.{digits}g}"), digits).replace("-", "−")


def percent(value: float | None) -> str:
    """One decimal, but a small share never reads as none and a large one never as all."""
    if value is None:
        return "–"
    if abs(value) < 1e-9:
        return "0%"
    if abs(value) < 0.001:
        return "<0.001%" if value > 0 else "≈0%"
    if 99.95 <= value < 100 - 1e-9:
        return ">99.9%"
    return (figure(float(f"{value:.2g}"), 2) if abs(value) < 1 else f"{value:,.1f}").replace("-", "−") + "%"


def percent_in_words(value: float | None, say: Words) -> str:
    """As `percent`, inside a sentence."""
    text = percent(value)
    return say("over 99.9%", "99.9% 以上") if text == ">99.9%" else text


def change(value: float | None) -> str:
    """A change in percent, with its sign."""
    if value is None or abs(value) < 1e-9:
        return percent(value)
    return "≈0%" if abs(value) < 0.001 else "+" * (value > 0) + percent(value)


def change_from(before: float | None, after: float | None) -> str:
    return change(100 * (after - before) / abs(before) if before and after is not None else None)


def percent_of(part: float | None, whole: float | None) -> str:
    return percent(100 * part / whole if part is not None and whole else None)


def total(values: Iterable[float | None]) -> float | None:
    """None if any is."""
    listed = list(values)
    known = [value for value in listed if value is not None]
    return sum(known) if len(known) == len(listed) else None


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def listing(names: Iterable[str], say: Words, most: int = 8) -> str:
    """Each name once, in order. Those beyond `most` are counted."""
    unique = list(dict.fromkeys(names))
    text = say(", ", "、").join(unique[:most])
    return text + say(f" and {len(unique) - most:,} more", f"等 {len(unique):,} 项") if len(unique) > most else text


def sentences(say: Words, *parts: str) -> str:
    return say(" ", "").join(filter(None, parts))


def closed_up(text: str) -> str:
    """Chinese sets a space around a symbol such as E₁, but none around a Chinese word that takes its place."""
    return _SPACE_IN_CHINESE.sub("", text)
