"""Dates as people and programs write them. Day and month are never told apart by a guess."""

import calendar
import re
import unicodedata
from dataclasses import dataclass, field
from datetime import date, timedelta

_ENGLISH = "january february march april may june july august september october november december"
MONTH_NAMES = {name[:length]: n for n, name in enumerate(_ENGLISH.split(), 1) for length in (3, 4, 9)}
CHINESE_MONTHS = {name: n for n, name in enumerate([*"一二三四五六七八九十", "十一", "十二"], 1)}
CLOCK_TIME = (
    r"[Tt ,]+(?:[上下]午 ?)?\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AaPp][Mm])? ?(?:[Zz]|UTC|[-+]\d\d(?::?\d\d)?)?$"
)
_CHINESE_DIGITS = str.maketrans("零〇一二三四五六七八九", "00123456789")
_FIRST_YEAR, _LAST_YEAR = 1900, 2199
_SERIALS = range(25_569, 73_051)  # 1970 to 2099

Parts = tuple[int, int, int | None]


@dataclass
class DateReader:
    """Reads one column. `shown_orders` collects what its dates prove about the order of day and month."""

    order: str | None = None  # dmy, mdy or ymd
    order_is_given: bool = False
    year: int | None = None
    ends_period: bool = False
    counts_days_from_1904: bool = False
    shown_orders: set[str] = field(default_factory=set)
    ambiguous: set[str] = field(default_factory=set)

    def read(self, written: str) -> date | None:
        text = re.sub(CLOCK_TIME, "", _in_digits(unicodedata.normalize("NFKC", written))).lower()
        if re.fullmatch(r"\d{5}(\.\d+)?", text):
            origin = date(1904, 1, 1) if self.counts_days_from_1904 else date(1899, 12, 30)
            return origin + timedelta(int(text[:5])) if int(text[:5]) in _SERIALS else None
        parts = (
            _year_first(text) or _with_month_name(text) or self._without_year(text) or self._year_last(text, written)
        )
        if parts is None:
            return None
        year, month, day = parts
        if year == 9999 and self.ends_period:  # how ERP systems say "no end"
            year = _LAST_YEAR
        try:
            if day is None:
                day = calendar.monthrange(year, month)[1] if self.ends_period else 1
            return date(year, month, day) if _FIRST_YEAR <= year <= _LAST_YEAR else None
        except ValueError:
            return None

    def _without_year(self, text: str) -> Parts | None:
        match = re.fullmatch(r"(\d\d?|[一二三四五六七八九十]+)(?:月份?(?:(\d\d?)[日号])?)?", text)
        if not self.year or not (match or text in MONTH_NAMES):
            return None
        if not match:
            return self.year, MONTH_NAMES[text], None
        month = int(match[1]) if match[1].isdigit() else CHINESE_MONTHS.get(match[1], 0)
        return self.year, month, int(match[2]) if match[2] else None

    def _year_last(self, text: str, written: str) -> Parts | None:
        if month := re.fullmatch(r"(\d\d?)[-/.](\d{4})", text):
            return int(month[2]), int(month[1]), None
        match = re.fullmatch(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)", text)
        if not match:
            return None
        first, second, last = int(match[1]), int(match[3]), int(match[4])
        order = self.order
        if len(match[4]) == 2:
            # 24/3/5 could be any of three days, whatever the rest of its column looks like.
            if not self.order_is_given:
                order = None
            elif order == "ymd":
                return 2000 + first, second, last
            last += 2000
        elif first == second:
            return last, first, second
        else:
            # No country writes the month first with dots.
            shown = "dmy" if first > 12 >= second else "mdy" if second > 12 >= first else None
            shown = shown or ("dmy" if match[2] == "." else None)
            self.shown_orders.update([shown] if shown else [])
            order = order or shown
            if min(first, second) > 12:
                return None
        if order not in ("dmy", "mdy"):
            self.ambiguous.add(written)
            return None
        return (last, second, first) if order == "dmy" else (last, first, second)


def _in_digits(text: str) -> str:
    """二〇二四年三月, 2024年第3期 and 2024/3/5 星期二 as 2024年3月, 2024年3期 and 2024/3/5."""
    if not text.isascii():
        text = re.sub(r"\(?(星期|周)[一二三四五六日天]\)?|第(?=\d+期)", "", text)
        text = re.sub(r"(?<=年)十?[一二三四五六七八九十](?=月)", lambda name: str(CHINESE_MONTHS.get(name[0], 0)), text)
        text = re.sub(r"^\w{4}(?=年)", lambda year: year[0].translate(_CHINESE_DIGITS), text)
    return text.strip()


def _year_first(text: str) -> Parts | None:
    # A spreadsheet turns 2024.10 into the number 2024.1, so that one could be January or October.
    match = text != f"{text[:4]}.1" and (
        re.fullmatch(r"(\d{4}) ?[-/.年] ?(\d\d?) ?(?:月份?|期|[-/.月] ?(\d\d?) ?[日号]?)?", text)
        or re.fullmatch(r"(\d{4})(\d\d)(?:(\d\d)(?:t?\d{6}z?|\.0)?)?", text)
    )
    return (int(match[1]), int(match[2]), int(match[3]) if match[3] else None) if match else None


def _with_month_name(text: str) -> Parts | None:
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*", "", text))
    names, numbers = [word for word in words if word.isalpha()], [word for word in words if word.isdigit()]
    if len(names) != 1 or names[0] not in MONTH_NAMES or len(numbers) not in (1, 2):
        return None
    if len(numbers) == 2 and len(numbers[1]) == 2 and len(numbers[0]) <= 2:  # Excel's 5-Mar-24
        numbers[1] = f"20{numbers[1]}"
    *day, year = sorted(numbers, key=len)
    return int(year), MONTH_NAMES[names[0]], int(day[0]) if day else None
