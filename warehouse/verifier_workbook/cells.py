"""Formulas that know their own value, and sheets in which text stays text."""

import io
import math
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

_LINE = {"bottom": 1, "bottom_color": "#D9DEE3"}
_STYLES: dict[str, dict[str, Any]] = {
    "cell": _LINE,
    "wrap": _LINE | {"text_wrap": True},
    "title": {"bold": True, "font_size": 15, "font_color": "#17324D"},
    "note": {"text_wrap": True, "font_color": "#56626E"},
    "alert": {"text_wrap": True, "font_color": "#A12A1E", "bold": True},
    "head": {
        "bold": True,
        "text_wrap": True,
        "font_color": "#FFFFFF",
        "bg_color": "#17324D",
        "align": "center",
        "indent": 0,
    },
    "total": _LINE | {"bold": True, "bg_color": "#E9F1F5"},
}
# Auditors' custom: what was typed is blue, what is worked out is black.
_GIVEN_COLOUR = "#0B4FC0"
_MOST_LINES = 5


@dataclass(frozen=True)
class Formula:
    """The value is stored beside the formula, for viewers that do not calculate. None is #N/A."""

    text: str
    value: Any

    def _with(self, other: "Formula | float", pattern: str, operation: Callable[[Any, Any], Any]) -> "Formula":
        right = other if isinstance(other, Formula) else constant(other)
        known = self.value is not None and right.value is not None
        return Formula(pattern.format(self.text, right.text), operation(self.value, right.value) if known else None)

    def __add__(self, other: "Formula | float") -> "Formula":
        return self._with(other, "({}+{})", operator.add)

    def __sub__(self, other: "Formula | float") -> "Formula":
        return self._with(other, "({}-{})", operator.sub)

    def __mul__(self, other: "Formula | float") -> "Formula":
        return self._with(other, "{}*{}", operator.mul)

    def __truediv__(self, other: "Formula | float") -> "Formula":
        """The divisor is one cell or number: a product would need brackets."""
        return self._with(other, "{}/{}", lambda part, whole: part / whole if whole else None)


# Unlike a blank, which counts as zero, this spreads to every sum that rests on it.
MISSING = Formula("NA()", None)


def constant(number: float) -> Formula:
    return Formula(f"{number:.15g}".upper(), number)


def strict_sum(values: Iterable[float | None]) -> float | None:
    listed = list(values)
    known = [value for value in listed if value is not None]
    return math.fsum(known) if len(known) == len(listed) else None


def reproduces(formula: Formula | None, published: float | None) -> bool:
    if formula is None or formula.value is None or published is None:
        return False
    return math.isclose(formula.value, published, rel_tol=1e-10, abs_tol=1e-12)


def live_or_given(formula: Formula | None, published: float | None) -> Formula | float:
    """The formula where it gives the published value, else that value: a closed period outlives its inputs."""
    if formula is not None and reproduces(formula, published):
        return formula
    return MISSING if published is None else published


class Book:
    def __init__(self, target: io.BytesIO) -> None:
        self._workbook = xlsxwriter.Workbook(target, {"in_memory": True})
        self._formats: dict[tuple[str, str | None, bool], Any] = {}

    def sheet(self, name: str) -> "Sheet":
        return Sheet(self, self._workbook.add_worksheet(name))

    def format(self, style: str, digits: str | None = None, given: bool = False) -> Any:
        key = (style, digits, given)
        if key not in self._formats:
            extras = {"num_format": digits, "align": "right"} if digits else {}
            extras |= {"font_color": _GIVEN_COLOUR} if given else {}
            self._formats[key] = self._workbook.add_format({"valign": "vcenter", "indent": 1} | _STYLES[style] | extras)
        return self._formats[key]

    def close(self) -> None:
        self._workbook.close()


def _digits(value: float | None) -> str:
    """Six significant digits, or fewer if they say it all. The cell keeps the rest."""
    if not value:
        return "0"
    shown = f"{value:.{min(12, max(0, 5 - math.floor(math.log10(abs(value)))))}f}"
    decimals = len(shown.partition(".")[2].rstrip("0"))
    return "#,##0" + ("." + "0" * decimals if decimals else "")


def _text(value: str) -> str:
    # XlsxWriter takes <r>…</r> for its own markup, and drops a string that Excel cannot hold.
    return (value + " " if value.endswith("</r>") else value)[:32_000]


def _height(text: str, width: float) -> float:
    """Points for wrapped text, as not every program grows a row by itself. A Chinese character is two wide."""
    length = sum(2 if ord(character) > 0x2E80 else 1 for character in text)
    return 3 + 15 * min(_MOST_LINES, max(1, math.ceil(1.1 * length / width)))


class Sheet:
    """Filled downward, a row at a time."""

    def __init__(self, book: Book, worksheet: Any) -> None:
        self._book = book
        self._worksheet = worksheet
        self._prefix = f"'{worksheet.name}'!"
        self._widths: Sequence[float] = ()
        self.row = 0
        worksheet.hide_gridlines(2)
        worksheet.set_paper(9)
        worksheet.set_landscape()
        worksheet.set_margins(0.4, 0.4, 0.5, 0.5)
        worksheet.fit_to_pages(1, 0)

    def set_widths(self, widths: Sequence[float]) -> None:
        self._widths = widths
        for column, width in enumerate(widths):
            self._worksheet.set_column(column, column, width)

    def header(self, titles: Sequence[str]) -> None:
        self._worksheet.set_row(self.row, 32)
        self.append(titles, "head")

    def start_table(self, columns: Sequence[tuple[str, float]], frozen_columns: int = 0) -> None:
        """A sheet that is one table, given as (title, width)."""
        self.set_widths([width for _, width in columns])
        self.header([title for title, _ in columns])
        self._worksheet.freeze_panes(1, frozen_columns)
        self._worksheet.repeat_rows(0)

    def allow_filter(self) -> None:
        self._worksheet.autofilter(0, 0, self.row - 1, len(self._widths) - 1)

    def paragraph(self, text: str, style: str = "note") -> None:
        self._worksheet.merge_range(self.row, 0, self.row, len(self._widths) - 1, "", self._book.format(style))
        self._worksheet.set_row(self.row, 26 if style == "title" else _height(text, sum(self._widths)))
        self.put(0, text, style)
        self.row += 1

    def put_wrapped(self, texts: Mapping[int, str | None]) -> None:
        """Texts by column, in a row that is high enough for them."""
        for column, text in texts.items():
            self.put(column, text, "wrap")
        self._worksheet.set_row(self.row, max(_height(text or "", self._widths[at]) for at, text in texts.items()))

    def reference(self, column: int, value: Any) -> Formula:
        return Formula(self._prefix + xl_rowcol_to_cell(self.row, column), value)

    def column_since(self, first_row: int, column: int) -> str:
        return self._prefix + xl_range_abs(first_row, column, max(first_row, self.row - 1), column)

    def put(self, column: int, content: Any, style: str = "cell", digits: str | None = None) -> Formula:
        """Write a cell of the current row, and give a reference to it."""
        sheet, at, value = self._worksheet, (self.row, column), content
        if isinstance(content, Formula):
            value = content.value
            shown = digits or (None if isinstance(value, str) else _digits(value))
            text = "=" + content.text.replace(self._prefix, "")
            sheet.write_formula(*at, text, self._book.format(style, shown), "#N/A" if value is None else value)
        elif content is None:
            sheet.write_blank(*at, None, self._book.format(style))
        elif isinstance(content, str):
            sheet.write_string(*at, _text(content), self._book.format(style))
        elif isinstance(content, date):
            sheet.write_datetime(*at, content, self._book.format(style, "yyyy-mm-dd"))
        elif isinstance(content, int):
            # A year, a row number or a count.
            sheet.write_number(*at, content, self._book.format(style, "0"))
        else:
            sheet.write_number(*at, content, self._book.format(style, digits or _digits(content), given=True))
        return self.reference(column, value)

    def append(self, contents: Iterable[Any], style: str = "cell") -> list[Formula]:
        references = [self.put(column, content, style) for column, content in enumerate(contents)]
        self.row += 1
        return references
