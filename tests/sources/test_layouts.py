from datetime import date

import pytest

from sources.reading.formats import delimited
from tests.sources.staging import HEADER, Staged, workbook

ROW = "2024-03-05,P,steel,10,t\n"
REPORT = """某锅炉厂领料明细表
期间：2024年3月

序号,过账日期,工厂,生产订单号,物料编码,物料名称,实发数量(kg),单据号
1,2024/3/5,P,O1,0041,"钢板
Q345R",10.5,V1
2,2024/3/6,P,O1,0042,流量计,20,V2
,,,小计,,,30.5,

某锅炉厂领料明细表
序号,过账日期,工厂,生产订单号,物料编码,物料名称,实发数量(kg),单据号
3,2024/3/7,P,,0041,钢板,5,V3
,,,小 计,,,5,
合计,,,,,,{total},
制表人：张三,,审核：李四,,,,,
"""


def rule(text, match="ledger*"):
    return f'[[files]]\nmatch = "{match}"\n{text}'


def test_a_printed_report_gives_its_records_with_the_editors_line_numbers(tmp_path):
    staged = Staged(tmp_path, {"台账.csv": REPORT.format(total=35.5).encode("gb18030")})
    assert staged.values("source_row", "order_id", "item_id", "quantity", "unit", "voucher") == [
        (5, "O1", "0041", 10.5, "kg", "V1"),
        (7, "O1", "0042", 20, "kg", "V2"),
        (12, None, "0041", 5, "kg", "V3"),
    ]
    assert staged.found("warning") == set()


def test_a_total_is_checked(tmp_path):
    files = {"ledger.csv": REPORT.format(total=45.5)}
    assert Staged(tmp_path, files).found() == {("wrong_total", 14, "quantity")}
    assert Staged(tmp_path, files, rule("check_totals = false")).values("quantity") == [10.5, 20, 5]


def test_a_supplier_called_total_is_no_total_and_repeated_rows_count(tmp_path):
    text = HEADER.strip() + ",supplier_id\n" + "2024-03,P,diesel,1,t,Total\n" * 2 + "Total,,,2,,\n"
    assert Staged(tmp_path, {"ledger.csv": text}).values("quantity") == [1, 1]


def test_a_file_that_is_read_again_for_its_decimal_comma_reports_each_row_once(tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "_PYTHON_BATCH_ROWS", 100)
    rows = [f"2024-03-01;P;steel_plate;{row},5;t" + (";x" if row in (150, 250) else "") for row in range(300)]
    staged = Staged(tmp_path, {"ledger.csv": "\n".join([HEADER.strip().replace(",", ";"), *rows])})
    assert staged.staged.findings.filter(code="ragged_row")["source_row"].to_list() == [152, 252]


def test_a_long_file_in_many_chunks_reads_as_a_short_one(tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "CHUNK_BYTES", 150_000)
    page = (
        ROW * 7000 + '2024-03-05,P,"two\nlines",1,t\n2024-03-05,P,1/2" pipe,"1,000.0",t\n\n本页合计,,,71001,\n' + HEADER
    )
    staged = Staged(tmp_path, {"ledger.csv": HEADER + page * 2 + ROW * 7000 + "制表人：张三\n"})
    assert len(staged.staged.parts) > 2
    assert sum(staged.values("quantity")) == 2 * 71_001 + 70_000
    assert staged.frame.filter(item_id='1/2" pipe')["source_row"].to_list() == [7004, 14_010]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (HEADER + ROW + "2024-03,P,steel,1,234,t\n", ("ragged_row", 3, None)),
        ("date,plant_id,item_id,unit,quantity,voucher\n2024-03,P,steel,t,1,234,\n", ("ragged_row", 2, None)),
        ("date,plant_id,item_id,unit,quantity,\n2024-03,P,steel,t,1,234\n", ("ragged_row", 2, None)),
        (HEADER + ROW + '2024-03,P,"steel,1,t\n' + ROW, ("bad_quote", 3, None)),
        (HEADER + '2024-03,P,"steel,1,t\n2024-03,P,steel",1,t\n', ("bad_quote", 2, None)),
        (ROW + HEADER + ROW, ("row_above_header", 1, None)),
        ("date,plant_id,item_id,数量(kg),unit\n" + ROW, ("conflicting_unit", 2, "unit")),
        ("date,plant_id,item_id,数量,实发数量,unit\n", ("repeated_column", 1, "quantity")),
        (HEADER.strip() + ",oder_id\n" + ROW, ("misspelt_column", 1, "oder_id")),
        (HEADER.strip() + ",所属订单\n" + ROW, ("misspelt_column", 1, "所属订单")),
        ("date,item_id,quantity,unit\n", ("missing_column", 1, "plant_id")),
        (HEADER.strip() + ",supplier_id\n2024-03,P,diesel,,t,Total\n", ("blank_cell", 2, "quantity")),
        (ROW, ("no_header", None, None)),
    ],
)
def test_faults_that_would_change_a_figure_are_errors(tmp_path, text, found):
    assert Staged(tmp_path, {"ledger.csv": text}).found() == {found}


def test_a_unit_in_the_header_converts_a_column_with_a_fixed_unit(tmp_path):
    def orders(header, title=""):
        text = f"{title}订单号,工厂,型号,台数(台),{header}\nO,P,B,1,2500"
        return Staged(tmp_path, {"orders.csv": text}, table="orders")

    for header in ("质量(kg)", "质量（公斤）", "mass_kg", "重量/kg", "mass_t [kg]"):
        assert orders(header).values("mass_t") == [2.5]
    assert orders("质量", "单位：千克\n").values("mass_t") == [2.5]
    for header in ("质量(m3)", "质量(lb)", "重量"):
        assert orders(header).found() == {("header_unit", 1, header)}


def test_the_settings_map_headers_add_constants_and_flip_the_sign(tmp_path):
    settings = """table = "ledger"\nyear = 2024\nflip_sign = true\nconstants = { plant_id = "007" }
        columns = { "Mon" = "date", "Stuff" = "item_id", "Moved (kg)" = "quantity" }"""
    staged = Staged(tmp_path, {"sap/mb51.txt": "Mon\tStuff\tMoved (kg)\n3\tsteel\t12-\n"}, rule(settings, "sap/*"))
    assert staged.values("date", "plant_id", "quantity", "unit") == [(date(2024, 3, 1), "007", 12, "kg")]
    assert Staged(tmp_path, {}, rule("year = 2024", "none.csv")).found("warning") >= {("unused_rule", None, None)}


def monthly(total=30, merge="A4:A5"):
    rows = [
        ["2024年能源消耗统计表"],
        ["车间", "能源品种", "单位", "消耗量", None, None, "合计"],
        [None, None, None, "1月", "2月", "三月"],
        ["焊接", "电力", "kWh", 10, "-", 20, total],
        [None, "天然气", "m³", 1, 2, None, 3],
        ["合计", None, None, 11, 2, 20, 33],
    ]
    return workbook({"能耗": rows}, lambda book: [book.active.merge_cells(cells) for cells in (merge, "D2:F2")])


def test_a_sheet_with_a_column_per_month(tmp_path):
    settings = rule('constants = { plant_id = "P" }')
    assert set(
        Staged(tmp_path, {"ledger.xlsx": monthly()}, settings).values(
            "date", "workshop", "item_id", "quantity", "source_row"
        )
    ) == {
        (date(2024, 1, 1), "焊接", "电力", 10, 4),
        (date(2024, 3, 1), "焊接", "电力", 20, 4),
        (date(2024, 1, 1), "焊接", "天然气", 1, 5),
        (date(2024, 2, 1), "焊接", "天然气", 2, 5),
    }
    assert Staged(tmp_path, {"ledger.xlsx": monthly(total=31)}, settings).found() == {("wrong_total", 4, "合计")}
    assert ("merged_number", 5, "1月") in Staged(tmp_path, {"ledger.xlsx": monthly(merge="D4:D5")}, settings).found()
    no_year = {"ledger.xlsx": "item_id,unit,1月,2月\nsteel,t,1,2"}
    assert Staged(tmp_path, no_year, settings).found() == {("missing_year", 1, None)}


def test_every_sheet_and_file_feeds_a_table_or_is_named(tmp_path):
    rows = [HEADER.strip().split(","), ["2024-03", "P", "diesel", 1, "t"]]
    files = {
        "ledger/a.xlsx": workbook({"封面": [["能源台账"]], "燃料": rows, "empty": []}),
        "all.xlsx": workbook({"Ledger": [rows[0], ["2024-04", "P", "diesel", 2, "t"]], "other": [[1]]}),
        "ledger old.csv": HEADER + ROW,
        "ledger/~$a.xlsx": b"lock",
    }
    staged = Staged(tmp_path, files)
    assert sorted(staged.values("source_sheet", "quantity")) == [("Ledger", 2), ("燃料", 1)]
    assert set(staged.findings.select("source_file", "source_sheet").rows()) == {
        ("ledger/a.xlsx", "封面"),
        ("all.xlsx", "other"),
        ("ledger old.csv", None),
    }
    more = Staged(tmp_path, {"ledger/b.ods": b"x", "ledger/c.xlsx": workbook({"a": [["x"]], "b": [["y"]]})})
    assert more.found() == {("unreadable_file", None, None), ("no_header", None, None)}


@pytest.mark.parametrize("line", ["车间：焊接", "单位：吨", "P;2024-03-05 08:00;steel;10;t", "2024-03-05"])
def test_a_heading_or_broken_record_is_not_passed_over_as_a_remark(tmp_path, line):
    expected = ("heading_row", 3, None) if "：" in line else ("blank_cell", 3, "quantity")
    assert expected in Staged(tmp_path, {"ledger.csv": f"{HEADER}{ROW}{line}\n{ROW}"}).found()


def test_spellings_that_look_alike_are_one(tmp_path):
    rows = "".join(f"2024-03,P,{item},1,t\n" for item in ("tôle 1", "to\u0302le 1", "tôle\xa01", "tôle 1\x00"))
    assert Staged(tmp_path, {"ledger.csv": HEADER + rows}).values("item_id") == ["tôle 1"] * 4
    name = "寡疽辨郡" * 9
    assert Staged(tmp_path, {"ledger.csv": f"{HEADER}2024-03,P,{name},1,t".encode("gbk")}).values("item_id") == [name]


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("年份,月份,用量(万kWh)\n2023,2,4\n2024,3月,5", ""),
        ("年份,2月(万kWh),3月(万kWh)\n2023,4,\n2024年,,5", ""),
        ("单位：万kWh\n2023-02,2024年3月\n4,5", ""),
        ("日期,数量\n,万kWh\n02/2023,4\n3月1日,5", "year = 2024"),
    ],
)
def test_meter_sheets_that_leave_the_rest_to_the_settings(tmp_path, text, settings):
    constants = rule(f'constants = {{ plant_id = "P", item_id = "电力" }}\n{settings}')
    assert Staged(tmp_path, {"ledger.csv": text}, constants).values("date", "quantity", "unit") == [
        (date(2023, 2, 1), 4, "10^4kWh"),
        (date(2024, 3, 1), 5, "10^4kWh"),
    ]


def test_a_late_cell_settles_the_first_batch_too(tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "CHUNK_BYTES", 60)
    text = HEADER.replace(",", ";") + "03/04/2024;P;steel;1,234;t\n" * 4 + "25/04/2024;P;steel;0,5;t\n"
    assert Staged(tmp_path, {"ledger.csv": text}).values("date", "quantity")[0] == (date(2024, 4, 3), 1.234)
