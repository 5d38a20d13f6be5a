"""Cells as text in, typed columns out. A cell that cannot be read becomes a finding, never a guess."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import polars as pl

from sources import units
from sources.reading.dates import CLOCK_TIME, DateReader
from sources.reading.formats.grid import NO_RESULT, Grid
from sources.reading.header_units import UNIT_PARSERS
from sources.reading.header_words import name_key
from sources.reading.numbers import Convention, Evidence, read_numbers, settle
from sources.reading.rules import FileRule
from sources.regions import region_code
from sources.tables.spec import Column

PLACEHOLDERS = ["-", "--", "—", "——", "–", "/", "\\", "无", "NULL", "null", "None", "N/A", "n/a", "\\N"]
# What people write where a blank has a meaning of its own.
_SAYS_BLANK = {
    "completed": ["未完工", "未完成", "在制", "生产中", "0000-00-00", "00000000", "00.00.0000"],
    "outlet_temp_c": ["饱和", "饱和温度", "saturated"],
}
_ERROR_CELL = r"^#(?:N/A|[A-Z][A-Z/0_\-]+[!?]|#+)$"
_YES_NO = {
    **dict.fromkeys(("yes", "y", "true", "t", "1", "是", "有", "√", "✓"), True),
    **dict.fromkeys(("no", "n", "false", "f", "0", "否", "无", "×"), False),
}
_FULL_WIDTH = {chr(code): chr(code - 0xFEE0) for code in range(0xFF10, 0xFF5B) if chr(code).isalnum()} | {"－": "-"}
_EXPECTED = {
    "number": ("a finite number, without a unit", "不带单位的有限数值"),
    "integer": ("a whole number", "整数"),
    "date": ("a date such as 2024-03-05, or a month such as 2024-03", "日期（如 2024-03-05）或月份（如 2024-03）"),
    "yes_no": ("yes or no", "“是”或“否”"),
    "region": ("a region such as CN-JS, 江苏 or CN", "地区（如 CN-JS、江苏、CN）"),
    "unit": ("a unit such as kg", "单位（如 kg）"),
    "factor_unit": ("a factor unit such as tCO2e/t", "排放因子单位（如 tCO2e/t）"),
    "calorific_unit": ("a unit such as GJ/t or MJ/m3", "热值单位（如 GJ/t、MJ/m3）"),
    "measure": ("a positive amount with its unit, such as 12.5 kg", "带单位的正数（如 12.5 kg）"),
    "id": (
        "an id, but a spreadsheet has rounded this one as a number. Export the column as text",
        "编号，但该值已被表格软件当作数字而丢失位数，请将该列按文本导出",
    ),
}
_CAUSES = {
    "error_cell": ("The cell holds a spreadsheet error.", "该单元格是错误值。"),
    "formula_without_result": (
        "The formula has no stored result. Open the workbook in Excel, recalculate it and save it.",
        "该公式没有保存计算结果。请用 Excel 打开，重新计算后保存。",
    ),
    "ambiguous_number": (
        "The file does not settle whether this mark is a decimal mark or a thousands separator. Correct the cell, "
        'or set decimal = "." or "," under [[files]] in the settings.',
        '无法确定该符号是小数点还是千位分隔符。请更正该单元格，或在设置的 [[files]] 中写 decimal = "." 或 ","。',
    ),
    "ambiguous_date": (
        "The column does not settle which is the day and which the month. Write it as 2024-03-05, or set "
        'date_order = "dmy", "mdy" or "ymd" under [[files]] in the settings.',
        '无法确定年、月、日的顺序。请写成 2024-03-05，或在设置的 [[files]] 中写 date_order = "dmy"、"mdy" 或 "ymd"。',
    ),
}


@dataclass(frozen=True)
class Fault:
    positions: pl.Series
    code: str
    en: str
    zh: str


@dataclass(frozen=True)
class Conventions:
    """How each column writes its numbers or dates. The default suits nearly every file."""

    numbers: dict[str, Convention] = field(default_factory=dict)
    date_orders: dict[str, str] = field(default_factory=dict)


def _by_word(cells: pl.Series, read: Callable[[str], object], dtype: pl.DataType) -> pl.Series:
    """For columns of few distinct words: Python sees each word once."""
    words = cells.drop_nulls().unique()
    parsed = pl.Series(list(map(read, words)), dtype=dtype)
    if dtype == pl.String and parsed.equals(words):
        return cells
    return parsed.gather(cells.cast(pl.Enum(words)).to_physical())


def _unit(text: str) -> str | None:
    # A number here is the tail of a quantity that an unquoted comma has split.
    return None if text.replace(".", "").isdigit() or text in PLACEHOLDERS else units.unit_symbol(text)


def _word_reader(column: Column) -> Callable[[str], object]:
    choices = {name_key(word): value for value, words in column.choices.items() for word in (value, *words)}
    readers: dict[str, Callable[[str], object]] = {
        **UNIT_PARSERS,
        "unit": _unit,
        "yes_no": lambda text: _YES_NO.get(name_key(text)),
        "choice": lambda text: choices.get(name_key(text)),
        "region": region_code,
        "measure": units.measure,
    }
    return readers[column.type]


def _expected(column: Column) -> tuple[str, str]:
    if column.choices:
        names = "、".join(next(iter(words), value) for value, words in column.choices.items())
        return f"Expected one of {', '.join(column.choices)}.", f"应为{names}之一。"
    en, zh = _EXPECTED.get(column.type, ("text", "文本"))
    return f"Expected {en}.", f"应为{zh}。"


def _ids(cells: pl.Series) -> pl.Series:
    # ="0041" and '0041 are how exports keep a spreadsheet from dropping zeros.
    text = cells.str.replace(r'^="(.*)"$', "$1").str.replace(r"^'(\d+)$", "$1").str.replace_many(_FULL_WIDTH)
    return pl.select(pl.when(~text.str.contains(r"^$|^\d(\.\d+)?[Ee]\+\d+$")).then(text)).to_series()


class CellReader:
    """Reads the cells of one sheet, and notes what they show about its conventions."""

    def __init__(self, grid: Grid, rule: FileRule, conventions: Conventions) -> None:
        self._grid, self._rule, self._conventions = grid, rule, conventions
        self._evidence: dict[str, Evidence] = defaultdict(Evidence)
        self._dates: dict[str, DateReader] = {}
        self._days: dict[str, dict[str, object]] = defaultdict(dict)

    def _numbers(self, cells: pl.Series, held: pl.Series | None, column: Column) -> tuple[pl.Series, pl.Series | None]:
        given = Convention(self._rule.decimal) if self._rule.decimal else None
        convention = given or self._conventions.numbers.get(column.name, Convention())
        if held is not None:
            cells = pl.select(pl.when(held.is_null()).then(cells)).to_series()
        if column.type == "integer":
            cells = cells.str.replace(r"(\d) ?年度?$", "$1")
        read = read_numbers(cells, column.unit == "%", convention, self._evidence[column.name])
        values = (
            read.values
            if held is None
            else pl.select(pl.when(held.is_finite()).then(held).otherwise(read.values)).to_series()
        )
        if column.type == "integer":
            values = pl.select(
                pl.when(values == values.round()).then(values).cast(column.dtype, strict=False)
            ).to_series()
        return values, read.ambiguous

    def _date_values(self, cells: pl.Series, column: Column) -> tuple[pl.Series, pl.Series | None]:
        rule = self._rule
        order = rule.date_order or self._conventions.date_orders.get(column.name)
        fresh = DateReader(
            order, bool(rule.date_order), rule.year, column.ends_period, self._grid.counts_days_from_1904
        )
        reader, days = self._dates.setdefault(column.name, fresh), self._days[column.name]
        if cells.head(100).str.contains(r":|^\d{5}\.").any():
            cells = cells.str.replace(CLOCK_TIME, "").str.replace(r"^(\d{5})\.\d+$", "$1")
        values = _by_word(cells, lambda text: days.get(text) or days.setdefault(text, reader.read(text)), column.dtype)
        return values, cells.is_in(list(reader.ambiguous)).arg_true() if reader.ambiguous else None

    def read(
        self, cells: pl.Series, held: pl.Series | None, column: Column, tidy: bool
    ) -> tuple[pl.Series, list[Fault]]:
        """`held` has the cells that the file stores as numbers. A bad cell comes back null."""
        if cells.null_count() == len(cells):
            return pl.repeat(None, len(cells), dtype=column.dtype, eager=True), []
        if not tidy and not column.required:
            cells = cells.replace(PLACEHOLDERS, None)
        if column.name in _SAYS_BLANK:
            cells = cells.replace(_SAYS_BLANK[column.name], None)
        ambiguous = None
        if column.type in ("id", "text"):
            values = cells
            if not tidy:
                # Two spellings that look the same must be one workshop, or one id.
                values = cells.str.normalize("NFC").str.replace_all("\xa0", " ")
                values = _ids(values) if column.type == "id" else values
                values = pl.select(pl.when(~cells.str.contains(_ERROR_CELL)).then(values)).to_series()
            if held is not None and column.type == "id":
                values = pl.select(
                    pl.when((held.abs() < 1e15).fill_null(True) | (not self._grid.rounds_long_numbers)).then(values)
                ).to_series()
        elif column.type in ("number", "integer"):
            values, ambiguous = self._numbers(cells, held, column)
        elif column.type == "date":
            values, ambiguous = self._date_values(cells, column)
        else:
            read = _word_reader(column)
            values = _by_word(cells, lambda text: None if text.startswith("#") else read(text), column.dtype)
        failed = values.null_count() > cells.null_count()
        return values, list(_faults(cells, values, ambiguous, column)) if failed else []

    def settled(self, is_chinese: bool) -> Conventions:
        """The conventions that the whole sheet has shown, where they differ from the default."""
        numbers = {}
        for name, own in self._evidence.items():
            others = [evidence for other, evidence in self._evidence.items() if other != name]
            convention = settle(own, others, self._grid.delimiter, is_chinese)
            harmless = convention.decimal == "." and convention.trusts_point and not own.has_commas
            if own.depends_on_mark and not self._rule.decimal and not harmless and convention != Convention():
                numbers[name] = convention
        orders = {
            name: min(reader.shown_orders) if len(reader.shown_orders) == 1 else "mixed"
            for name, reader in self._dates.items()
            if not self._rule.date_order
            and (len(reader.shown_orders) > 1 or (reader.shown_orders and (reader.ambiguous or reader.order)))
        }
        return Conventions(numbers, orders)

    def assumed_thousands(self, is_chinese: bool) -> list[str]:
        """Columns whose 1,234 is read as 1234 only because commas also separate the cells."""
        shown = is_chinese or self._rule.decimal or any(evidence.marks for evidence in self._evidence.values())
        return [] if shown or self._grid.delimiter != "," else [n for n, e in self._evidence.items() if e.has_commas]


def _faults(cells: pl.Series, values: pl.Series, ambiguous: pl.Series | None, column: Column) -> Iterator[Fault]:
    positions = (values.is_null() & cells.is_not_null()).arg_true()
    text = cells.gather(positions)
    causes = {
        "formula_without_result": text == NO_RESULT,
        "error_cell": text.str.contains(_ERROR_CELL) & (text != NO_RESULT),
    }
    if ambiguous is not None:
        causes["ambiguous_date" if column.type == "date" else "ambiguous_number"] = positions.is_in(ambiguous.implode())
    for code, chosen in causes.items():
        yield Fault(positions.filter(chosen), code, *_CAUSES[code])
    unexplained = ~pl.select(pl.any_horizontal(*causes.values())).to_series()
    yield Fault(positions.filter(unexplained), f"bad_{column.type}", *_expected(column))
