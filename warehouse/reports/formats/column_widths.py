"""Widths of a table's columns, worked out once so that the formats agree and no figure wraps."""

import re
import unicodedata
from collections.abc import Sequence

# The text of an A4 page is 170 mm wide, and tables are set in 8.5 pt.
_PAGE_EM = 56.5
_PADDING_EM = 1.3
_LONGEST_WORD_EM = 10


def _em(text: str) -> float:
    return sum(
        1 if unicodedata.east_asian_width(c) in "WFA" or c in "%mMW" else 0.3 if c in " .,il" else 0.6 for c in text
    )


def _widest_word(text: str) -> float:
    """Chinese may break anywhere, but a term of up to seven characters reads better whole."""
    return max(min(_em(word), _LONGEST_WORD_EM if word.isascii() else 7.2) for word in re.split(r"[ \n]", text))


def column_percents(headers: Sequence[str], rows: Sequence[Sequence[str]], numeric: Sequence[int]) -> list[float]:
    least, wanted = [], []
    for position, header in enumerate(headers):
        cells = {row[position] for row in rows}
        whole = max((_em(line) for cell in cells for line in cell.split("\n")), default=0)
        narrowest = whole if position in numeric else max(map(_widest_word, cells), default=0)
        least.append(max(narrowest, _widest_word(header) * 1.05) + _PADDING_EM)
        wanted.append(max(least[-1], min(max(whole, *map(_em, header.split("\n"))), 45) + _PADDING_EM))
    spare, asked = _PAGE_EM - sum(least), sum(wanted) - sum(least)
    given = min(1, max(0, spare) / asked) if asked else 0
    widths = [low + given * (high - low) for low, high in zip(least, wanted, strict=True)]
    return [round(100 * width / sum(widths), 2) for width in widths]
