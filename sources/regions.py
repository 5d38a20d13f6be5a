"""Spellings of regions, reduced to ISO 3166 codes."""

import re
from functools import cache

from sources.reference import reference_table

_SUFFIX = re.compile(r"(省|市|壮族自治区|回族自治区|维吾尔自治区|自治区|\s+province)$")
_OTHER_NAMES = {"全国": "CN", "uk": "GB", "world": "GLO", "global": "GLO", "全球": "GLO"}


@cache
def _codes() -> dict[str, str]:
    rows = reference_table("regions").select("region", "name_en", "name_zh").iter_rows()
    return {name.lower(): row[0] for row in rows for name in row} | _OTHER_NAMES


def region_code(text: str) -> str | None:
    """`江苏省` gives `CN-JS`. Codes outside China pass as written; an unknown Chinese one does not."""
    name = _SUFFIX.sub("", text.strip().lower())
    if name in _codes():
        return _codes()[name]
    if (address := re.match(r"(?:中国)?(.+?(?:省|自治区|市)).", name)) and (code := region_code(address[1])):
        return code
    if re.fullmatch(r"[a-z]{2,3}(-[a-z0-9]{1,3})?", name) and not name.startswith("cn-"):
        return name.upper()
    return None
