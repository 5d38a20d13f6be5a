"""A unit in a header, such as 数量(kg): it fills the unit column or converts the values, and is never dropped."""

import re
from collections.abc import Callable

from sources import units
from sources.findings import Unreadable
from sources.reading.header_words import name_key
from sources.tables.spec import Column, Table

_UNIT_COLUMNS = {
    "quantity": "unit",
    "green_quantity": "unit",
    "value": "unit",
    "ncv": "ncv_unit",
    "fuel_ncv": "ncv_unit",
}
_COUNTED_IN = {
    "units": r"台|套|件|个|pcs|units?|sets?",
    "years": r"年|a|y|yrs?|years?",
    "service_years": r"年|a|y|yrs?|years?",
    "order_value": r"元|人民币|美元|欧元|[¥$€£]|cny|rmb|usd|eur|gbp",
}
_MULTIPLES = {"万元": 1e4, "千元": 1e3}
_REMARKS = {"必填", "选填", "可选", "required", "optional", "表压", "实测", "主单位", "库存单位"}
UNIT_PARSERS: dict[str, Callable[[str], str | None]] = {
    "unit": units.unit_symbol,
    "factor_unit": units.factor_unit,
    "calorific_unit": units.calorific_unit,
}


def unit_column(column: Column, table: Table) -> Column | None:
    """The column that says which unit `column` is in."""
    if table.name == "fuels" and column.name == "ncv":
        return table.column("unit")
    return next((each for each in table.columns if each.name == _UNIT_COLUMNS.get(column.name)), None)


def is_remark(note: str, column: Column) -> bool:
    return name_key(note) in (*_REMARKS, name_key(column.name), name_key(column.zh))


def _unfit(header: str, row: int, expected: str | None) -> Unreadable:
    en = "The unit in this header does not fit the column" + (f", which is in {expected}." if expected else ".")
    zh = "表头中的单位与该列不符" + (f"，该列以 {expected} 计。" if expected else "。")
    return Unreadable("header_unit", en, zh, row, header)


def stated_unit(note: str, companion: Column, header: str, row: int) -> str:
    """The value that a header gives the unit column."""
    if companion.choices:
        per = next((each for each in companion.choices if units.scale(note, f"GJ/{each}")), None)
        if per is None:
            raise _unfit(header, row, "GJ/t, GJ/10^4m3")
        return per
    unit = UNIT_PARSERS[companion.type](note)
    if unit is None:
        raise _unfit(header, row, None)
    return unit


def header_scale(note: str, column: Column, header: str, row: int) -> float:
    """What the values under a header with this unit are multiplied by."""
    if column.unit:
        scale = units.scale(note, column.unit)
    elif column.name == "order_value" and note in _MULTIPLES:
        scale = _MULTIPLES[note]
    else:
        scale = 1 if re.fullmatch(_COUNTED_IN.get(column.name, r"-|1|1-5"), note.lower()) else None
    if scale is None:
        raise _unfit(header, row, column.unit)
    return scale
