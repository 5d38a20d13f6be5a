"""The works case, saved in each form that users send, gives the rows of its clean files."""

import csv
import html
import io
import re
from datetime import date

import polars as pl
import pytest
import xlwt
from polars.testing import assert_frame_equal

from sources.findings import LOCATION
from sources.tables import input_tables
from tests.sources.staging import input_folder, workbook
from tests.support import CASES, Calculated, case_tables, read_csv

WORKS = {name: list(csv.reader(io.StringIO(text))) for name, text in case_tables("works").items()}


def rewritten(name, **by_type):
    """The rows below the header, with the cells of each type passed through a function."""
    header, *rows = WORKS[name]
    changes = [by_type.get(input_tables()[name].column(column).type, str) for column in header]
    return [[change(cell) if cell else None for change, cell in zip(changes, row, strict=True)] for row in rows]


def chinese_header(name):
    return [input_tables()[name].column(column).zh for column in WORKS[name][0]]


def day(text):
    return date.fromisoformat(text if len(text) == 10 else f"{text}-01")


def typed(name):
    return rewritten(name, number=float, integer=int, date=day)


def delimited(rows, delimiter=",", encoding="utf-8", newline="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=newline).writerows(rows)
    return text.getvalue().encode(encoding)


def chinese_report(name):
    rows = rewritten(
        name,
        number=lambda text: f"{float(text):,}",
        date=lambda text: f"{day(text).year}年{day(text).month}月{day(text).day}日",
        yes_no={"yes": "是", "no": "否"}.get,
    )
    title = [f"{input_tables()[name].zh}明细表"]
    return [
        title,
        [],
        chinese_header(name),
        *rows[:2],
        [],
        title,
        chinese_header(name),
        *rows[2:],
        ["制表人：张三", "审核：李四"],
    ]


def german(name):
    marks = str.maketrans(",.", ".,")
    rows = rewritten(
        name, number=lambda text: f"{float(text):,.6f}".translate(marks), date=lambda text: f"{day(text):%d.%m.%Y}"
    )
    return delimited([[column.upper() for column in WORKS[name][0]], *rows], ";", "utf-8-sig")


def xls(name):
    book = xlwt.Workbook()
    sheet, dates = book.add_sheet("Sheet1"), xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for row, cells in enumerate([chinese_header(name), *typed(name)]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell, *[dates] * isinstance(cell, date))
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def page(name):
    rows = "".join(
        "<tr>" + "".join(f"<td>{html.escape(cell or '')}&nbsp;" for cell in row) for row in chinese_report(name)
    )
    return f"<html><body><table>{rows}</table></body></html>".encode("gb18030")


def excel_2003(name):
    def cell(position, value):
        kind = "Number" if isinstance(value, float) else "String"
        return f'<Cell ss:Index="{position}"><Data ss:Type="{kind}">{html.escape(str(value))}</Data></Cell>'

    rows = (
        "<Row>" + "".join(cell(at, value) for at, value in enumerate(row, 1) if value is not None) + "</Row>"
        for row in [WORKS[name][0], *typed(name)]
    )
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Worksheet ss:Name="S"><Table>{"".join(rows)}</Table></Worksheet></Workbook>'


def parquet(name):
    content = io.BytesIO()
    pl.DataFrame(typed(name), WORKS[name][0], orient="row", infer_schema_length=None).write_parquet(content)
    return content.getvalue()


FORMS = {
    "gb18030.csv": lambda name: delimited(chinese_report(name), encoding="gb18030"),
    "utf16.tsv": lambda name: delimited(WORKS[name], "\t", "utf-16"),
    "text.xls": lambda name: delimited(WORKS[name], "\t", "utf-16-le", "\r"),
    "german.csv": german,
    "serials.xlsx": lambda name: workbook(
        {
            "Sheet1": [
                WORKS[name][0],
                *rewritten(name, number=float, date=lambda text: (day(text) - date(1899, 12, 30)).days),
            ]
        }
    ),
    "binary.xls": xls,
    "html.xls": page,
    "xml.xls": excel_2003,
    "typed.parquet": parquet,
}
TABLES = ("ledger", "products", "supplier_reports", "items")


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    folder = input_folder(tmp_path_factory.mktemp("clean"), {f"{name}.csv": delimited(WORKS[name]) for name in TABLES})
    return {name: folder.stage(input_tables()[name]).frame().drop(*LOCATION) for name in TABLES}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_rows(tmp_path, clean, form):
    folder = input_folder(tmp_path, {f"{name}/{form}": FORMS[form](name) for name in TABLES})
    for name in TABLES:
        staged = folder.stage(input_tables()[name])
        assert staged.findings.filter(pl.col("severity") != "note").to_dicts() == []
        assert_frame_equal(staged.frame().drop(*LOCATION), clean[name], check_exact=True)


def test_one_chinese_workbook_gives_the_expected_footprints(tmp_path):
    input_folder(tmp_path, {"数据.xlsx": workbook({input_tables()[name].zh: chinese_report(name) for name in WORKS})})
    calculated = Calculated(tmp_path)
    assert calculated.errors() == set()
    found = {
        (row["product_id"], row["plant_id"], str(row["period"])): row for row in calculated.rows("FROM footprints")
    }
    calculated.calculation.close()
    expected = read_csv(CASES / "works" / "expected_footprints.csv")
    assert len(found) == len(expected)
    for row in expected:
        for column in (name for name in row if re.match("cradle", name) and row[name]):
            assert found[row["product_id"], row["plant_id"], row["period"]][column] == pytest.approx(float(row[column]))
