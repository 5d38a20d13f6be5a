"""Headers that name what was consumed, as in a ledger with one column per energy carrier."""

import re
from functools import cache

from sources import units
from sources.reading.header_words import name_key
from sources.reference import reference_table

_AMOUNT_WORDS = re.compile(
    r"^[用耗](?=.量?$)|(消[耗费]|使用|[用耗]+)量?$|量$|\s+(use|used|consumption)$", re.IGNORECASE
)
_NO_CARRIER = re.compile(r"[合总小累]计|total|读数|示数|表底|产量|标准?煤|单耗|reading")
_NO_AMOUNT = re.compile(r"元|[%/¥$€]|cny|rmb|usd|eur|tce|标煤", re.IGNORECASE)


@cache
def _substance_keys() -> set[str]:
    rows = reference_table("substances").select("substance", "name_en", "name_zh", "aliases").iter_rows()
    return {name_key(word) for row in rows for cell in row for word in (cell or "").split("|") if word}


def carrier(name: str, note: str | None) -> tuple[str, str] | None:
    """用电量 and 万度 give the item 电 and the unit 10^4kWh."""
    item = _AMOUNT_WORDS.sub("", name.strip()).strip()
    if not item or not note or _NO_CARRIER.search(name_key(name)) or _NO_AMOUNT.search(note):
        return None
    return (item, units.unit_symbol(note)) if units.dimension(note) or names_substance(name) else None


def names_substance(name: str) -> bool:
    return name_key(_AMOUNT_WORDS.sub("", name.strip())) in _substance_keys()
