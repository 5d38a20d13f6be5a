"""Empty input files for a new workspace: one Excel workbook with notes and drop-down lists, or plain CSV files."""

from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from sources.reading.routing import OWN_SHEET_PREFIX
from sources.reference import reference_table
from sources.tables import input_tables
from sources.tables.spec import Column, Table

_REQUIRED = ("plants", "products", "orders", "ledger")
_FIRST = (*_REQUIRED, "items", "bom", "work_hours", "transport", "end_of_life", "omissions", "factors", "fuels")
_LISTS = f"{OWN_SHEET_PREFIX}lists"
_LAST_ROW = 1_048_575
_FACTOR_UNITS = [
    "tCO2e/t",
    "kgCO2e/kg",
    "kgCO2e/t",
    "kgCO2e/kWh",
    "tCO2e/MWh",
    "tCO2e/GJ",
    "tCO2e/10^4m3",
    "kgCO2e/tkm",
]
_ADVICE = (
    (
        "Fill in plants, products, orders and ledger. The other sheets may stay empty, or be deleted.",
        "工厂、产品、订单和台账四张表必须填写，其余各表可留空或删除。",
    ),
    (
        "Dark headers are required columns. Select any cell to see what its column means.",
        "深色表头为必填列。选中任一单元格可查看该列的说明。",
    ),
    (
        "An ERP export need not be copied in: put it in a folder named after its table, such as inputs/ledger/.",
        "ERP 导出的文件无需粘贴，直接放入以表名命名的文件夹即可，如 inputs/台账/。",
    ),
    ("Leave a cell blank if you do not know its value. Never write 0 for that.", "不掌握的数据请留空，不要填 0。"),
)


def header(column: Column, language: str) -> str:
    if language != "zh":
        return column.name
    return f"{column.zh}({column.unit})" if column.unit else column.zh


def substance_names(language: str, kinds: tuple[str, ...] | None = None) -> list[str]:
    rows = reference_table("substances").iter_rows(named=True)
    ordered = sorted(rows, key=lambda row: row["kind"] in ("gas", "pollutant"))
    return [row["name_zh" if language == "zh" else "substance"] for row in ordered if not kinds or row["kind"] in kinds]


def offered(column: Column, language: str) -> list[str]:
    """The column's drop-down list, if it has one."""
    chinese = language == "zh"
    if column.choices:
        return [next(iter(words), value) if chinese else value for value, words in column.choices.items()]
    return {
        "yes_no": ["是", "否"] if chinese else ["yes", "no"],
        "region": reference_table("regions")["name_zh" if chinese else "region"].to_list(),
        "unit": [
            "t",
            "kg",
            "kWh",
            "MWh",
            "GJ",
            "m3",
            "L",
            *(["万m3", "万kWh", "件", "瓶"] if chinese else ["10^4m3", "piece"]),
        ],
        "factor_unit": _FACTOR_UNITS,
        "calorific_unit": ["GJ/t", "GJ/10^4m3", "MJ/kg", "kJ/kg", "kcal/kg", "MJ/m3", "kJ/m3", "kcal/m3"],
    }.get(column.type) or {
        "substance": substance_names(language),
        "mode": substance_names(language, ("transport",)),
        "fuel": [*substance_names(language, ("fuel", "electricity")), "余热" if chinese else "waste_heat"],
    }.get(column.name, [])


class InputWorkbook:
    """A workbook whose sheets read back as input tables. Users' text is never taken for a formula or a link."""

    def __init__(self, path: Path, language: str) -> None:
        self.book = xlsxwriter.Workbook(path, {"strings_to_formulas": False, "strings_to_urls": False})
        self._language = language
        self._lists: list[list[str]] = []
        self._required = self.book.add_format({"bold": True, "font_color": "white", "bg_color": "#1F4E5F", "border": 1})
        self._optional = self.book.add_format({"bold": True, "bg_color": "#DCE9ED", "border": 1})
        self._text = self.book.add_format({"num_format": "@"})
        self._date = self.book.add_format({"num_format": "yyyy-mm-dd"})

    def say(self, en: str, zh: str) -> str:
        return zh if self._language == "zh" else en

    def _validation(self, column: Column) -> dict[str, Any]:
        meaning = self.say(column.meaning, column.meaning_zh or column.zh) + (
            f" ({column.unit})" if column.unit else ""
        )
        note = self.say("Required. ", "必填。") * column.required + meaning
        rule: dict[str, Any] = {
            "validate": "any",
            "input_title": self.say(column.name, column.zh)[:32],
            "input_message": note[:255],
        }
        if words := offered(column, self._language):
            if words not in self._lists:
                self._lists.append(words)
            position = self._lists.index(words)
            source = f"='{_LISTS}'!{xl_range_abs(0, position, len(words) - 1, position)}"
            # Other lists only suggest: a workspace has substances and units of its own.
            rule |= {"validate": "list", "source": source, "show_error": column.type in ("choice", "yes_no")}
        return rule

    def add_sheet(self, table: Table, columns: tuple[Column, ...]) -> Any:
        sheet = self.book.add_worksheet(self.say(table.name, table.zh))
        sheet.freeze_panes(1, 0)
        for position, column in enumerate(columns):
            title, rule = header(column, self._language), self._validation(column)
            # As text, an id keeps its leading zeros.
            style = {"id": self._text, "text": self._text, "date": self._date}.get(column.type)
            sheet.set_column(
                position, position, max(len(title.encode("gb18030")) + 3, 24 if column.type == "text" else 13), style
            )
            sheet.write_string(0, position, title, self._required if column.required else self._optional)
            sheet.write_comment(0, position, rule["input_message"], {"x_scale": 1.8})
            sheet.data_validation(1, position, _LAST_ROW, position, rule)
        return sheet

    def add_guide(self, tables: list[Table]) -> None:
        sheet = self.book.add_worksheet(OWN_SHEET_PREFIX + self.say("guide", "填写说明"))
        sheet.hide_gridlines(2)
        sheet.set_column(0, 1, 22)
        sheet.set_column(2, 2, 80)
        sheet.write_column(0, 0, [self.say(*advice) for advice in _ADVICE])
        top = len(_ADVICE) + 1
        sheet.write_row(
            top, 0, self.say("Sheet|Needed|One row per", "工作表|是否必填|必填列").split("|"), self._required
        )
        for row, table in enumerate(tables, top + 1):
            name = self.say(table.name, table.zh)
            sheet.write_url(row, 0, f"internal:'{name}'!A2", string=name)
            needed = self.say("required", "必填") if table.name in _REQUIRED else self.say("optional", "选填")
            sheet.write_row(
                row, 1, [needed, self.say(table.grain, "、".join(c.zh for c in table.columns if c.required))]
            )

    def close(self) -> None:
        sheet = self.book.add_worksheet(_LISTS)
        for position, words in enumerate(self._lists):
            sheet.write_column(0, position, words)
        sheet.hide()
        self.book.close()


def write_templates(inputs: Path, language: str, file_format: str = "xlsx") -> Path:
    """Gives what the user is to open."""
    inputs.mkdir(parents=True, exist_ok=True)
    tables = sorted(input_tables().values(), key=lambda table: (*_FIRST, table.name).index(table.name))
    if file_format == "csv":
        for table in tables:
            headers = ",".join(header(column, language) for column in table.columns)
            (inputs / f"{table.name}.csv").write_text(headers + "\n", encoding="utf-8-sig")
        return inputs
    path = inputs / "boilerprint.xlsx"
    workbook = InputWorkbook(path, language)
    workbook.add_guide(tables)
    for table in tables:
        workbook.add_sheet(table, table.columns)
    workbook.close()
    return path
