"""Headers that name a month, as in a sheet with one column per month."""

import re
import unicodedata

from sources.reading.dates import CHINESE_MONTHS, MONTH_NAMES, DateReader

YEAR = re.compile(r"(?<![\d.])(20\d\d)(?:(?:0[1-9]|1[0-2])(?:[0-3]\d)?)?(?!\d)")
YEARLESS = r"^(?:\d\d?|[一二三四五六七八九十]+)月"


def header_month(header: str) -> tuple[int | None, int] | None:
    """The year, if the header has one, and the month."""
    text = unicodedata.normalize("NFKC", header).strip().lower().rstrip(".")
    alone = re.fullmatch(r"(\d\d?|[一二三四五六七八九十]+) ?月份?", text)
    month = MONTH_NAMES.get(text) or (alone and (int(alone[1]) if alone[1].isdigit() else CHINESE_MONTHS.get(alone[1])))
    if month:
        return (None, month) if month <= 12 else None
    day = DateReader().read(text) if YEAR.search(text) and not re.fullmatch(r"\d{5}(\.\d+)?", text) else None
    return (day.year, day.month) if day else None


def only_year(*texts: str) -> int | None:
    """The year that these titles and names agree on."""
    years = {int(year) for text in texts for year in YEAR.findall(unicodedata.normalize("NFKC", text))}
    return years.pop() if len(years) == 1 else None
