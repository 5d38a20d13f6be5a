"""Exports that hold more than issues, and the sheets that an energy manager keeps by hand."""

import io
from datetime import date

import pytest
import xlwt

from sources.reading.table_names import table_suggested
from tests.sources.staging import HEADER, Staged, workbook

RULE = '[[files]]\nmatch = "*"\nconstants = { plant_id = "P" }\n'
JANUARY, FEBRUARY = date(2024, 1, 1), date(2024, 2, 1)
MOVEMENTS = """过账日期,物料,移动类型,以录入单位表示的数量,条目单位
2024.01.05,A,261,120-,KG
2024.01.06,A,262,20,KG
2024.01.07,A,101,500,KG
"""
KINGDEE = """日期,单据编号,单据状态,生产车间,物料编码,实发数量,单位
2024/1/1,S1,已审核,焊接,A,1,kg
,,,,B,2,kg
2024/1/9,S2,暂存,涂装,A,4,kg
,,,,B,8,kg
2024/2/1,S3,已审核,,A,16,kg
,,,,B,32,kg
合计,,,,,63,
"""


def ledger(tmp_path, text, settings=""):
    return Staged(tmp_path, {"ledger.csv": text}, RULE + settings)


def test_movement_types_give_the_sign_and_receipts_must_be_chosen(tmp_path):
    assert ledger(tmp_path, MOVEMENTS).found() == {("not_an_issue", 4, "移动类型")}
    for settings in ('skip = { "移动类型" = [101] }', 'keep = { "移动类型" = ["261", "262"] }\nflip_sign = true'):
        assert ledger(tmp_path, MOVEMENTS, settings).values("quantity") == [120, -20]
    assert ledger(tmp_path, MOVEMENTS, 'skip = { "类型" = [101] }').found() == {("bad_setting", None, None)}


def test_the_green_part_follows_the_sign_of_its_movement(tmp_path):
    text = "日期,物料,移动类型,数量(kWh),绿电\n2024-01,电,201,9-,4\n"
    assert ledger(tmp_path, text).values("quantity", "green_quantity") == [(9, 4)]


def test_a_document_s_heading_holds_for_its_lines_and_no_others(tmp_path):
    assert ledger(tmp_path, KINGDEE).found() == {("void_row", 4, "单据状态"), ("void_row", 5, "单据状态")}
    staged = ledger(tmp_path, KINGDEE, 'skip = { "单据状态" = ["暂存"] }')
    assert staged.values("date", "workshop", "quantity") == [
        (JANUARY, "焊接", 1),
        (JANUARY, "焊接", 2),
        (FEBRUARY, None, 16),
        (FEBRUARY, None, 32),
    ]


@pytest.mark.parametrize(
    ("text", "settings", "quantities"),
    [
        ("日期,单据类型,物料,数量(t)\n2024-01,生产领料单,A,8\n2024-01,生产退料单,A,1\n", "", [8, -1]),
        ("日期,红蓝字,物料,数量(t)\n2024-01,蓝字,A,8\n2024-01,红字,A,-1\n", "", [8, -1]),
        ("日期,车间,物料,数量(t)\n2024-01,焊接,A,8\n2024-01,焊接,A,1\n2024-01,焊接车间小计,A,9\n", "", [8, 1]),
        ("日期,车间,物料,数量(t)\n2024-01,焊接,A,8\n2024-01,焊接,A,1\n2024-01,焊接 汇总,A,9\n", "", [8, 1]),
        ("日期,摘要,物料,数量(t)\n2024-01,上年结转,A,90\n2024-01,领用,A,1\n2024-01,过次页,A,1\n", "", [1]),
        ("日期,物料,数量(t),备注\n2024-01,A,8,上年结转\n", "", [8]),
        ("日期,物料,数量,单位\n2024-01,A,8,KG\n2024-01,B,3,EA\n*,,8,KG\n*,,3,EA\n", "", [8, 3]),
        ("日期,物料,收入,发出数量(t)\n2024-01,A,9,\n2024-01,A,,3\n", 'skip = { "发出数量(t)" = [""] }', [3]),
        ("日期,物料,收入,发出\n,,数量(t),数量(t)\n2024-01,A,9,3\n", "", [3]),
        ("日期,物料,数量(t),退料数量\n2024-01,A,8,0\n", "", [8]),
    ],
)
def test_only_consumption_counts(tmp_path, text, settings, quantities):
    assert ledger(tmp_path, text, settings).values("quantity") == quantities


@pytest.mark.parametrize(
    "text",
    [
        "2024年能耗\n月份,用电量(万度),天然气/m3,电费(元)\n1月,1,/,70\n2月,2,30,80\n合计,3,30,150\n",
        "2024年能耗\n月份,电,天然气\n,万kWh,m3\n一月,1,\n二月,2,30\n",
        "2024年能耗\n月,电,天然气\n单位,万kWh,m3\n1,1,\n2,2,30\n一季度,3,30\n",
        "2024年能耗\n月份,电,天然气\n,用量(万kWh),用量(m3)\n1月,1,\n2月,2,30\n",
        "2024年能耗\n项目,1月,2月\n电（万kWh）,1,2\n天然气（m³）,,30\n",
        "年,月,品种,单位,用量\n2024,1,电,万度,1\n2024,2,同上,〃,2\n2024,2,天然气,方,30\n",
        "期间,品种,单位,用量\n二〇二四年一月,电,万度,1\n2024年第2期,电,万度,2\n2024/2/1 星期四,天然气,方,30\n",
    ],
)
def test_hand_kept_energy_sheets_give_the_same_rows(tmp_path, text):
    assert set(ledger(tmp_path, text).values("date", "item_id", "quantity", "unit")) == {
        (JANUARY, "电", 1, "10^4kWh"),
        (FEBRUARY, "电", 2, "10^4kWh"),
        (FEBRUARY, "天然气", 30, "m3"),
    }


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("2023年\n品种,单位,1月\n电,度,1\n2024年\n品种,单位,1月\n电,度,2\n", ("second_table", 4, None)),
        ("2024年 单位：吨\n品种,1月\n柴油,1\n单位：升\n汽油,2\n", ("second_table", 4, None)),
        ("2024年\n品种,单位,11月,12月,1月\n电,度,1,2,3\n", ("missing_year", 2, None)),
        ("2024年\n品种,单位,指标,1月\n电,度,用量,1\n电,度,金额,9\n", ("not_an_issue", 4, "指标")),
        ("2024年3月\n日期,物料,数量(t)\n5,A,1\n", ("bad_date", 3, "date")),
        ("日期,物料,实发数量,基本单位,基本单位数量\n2024-01,A,1,kg,1000\n", ("mixed_units", 1, "unit")),
        ("日期,物料,Qty in UnE,BUn\n2024-01,A,1,kg\n", ("mixed_units", 1, "unit")),
        ("生产订单号：M1\n日期,物料,数量(t)\n2024-01,A,1\n", ("title_field", 2, "order_id")),
        ("日期,物料,数量(t)\n焊接车间\n2024-01,A,1\n", ("heading_row", 2, None)),
        ("2024年\n品种,单位,类别,1月\n电,度,计划,1\n电,度,实际,9\n", ("not_an_issue", 3, "类别")),
        ("月份,电(kWh),柴油\n2024-01,1,2\n", ("header_unit", 1, "柴油")),
        ("月份,电(kWh),绿电(kWh)\n2024-01,2,1\n", ("bad_item_columns", 1, "绿电(kWh)")),
        ("日期,物料,数量(t),退料数量\n2024-01,A,8,1\n", ("decisive_column", 1, "退料数量")),
        ("日期,类型,物料,数量(t)\n2024-01,退料,A,8\n2024-01,退料,A,-1\n", ("mixed_signs", 2, "类型")),
        ("日期,是否作废,物料,数量(t)\n2024-01,否,A,8\n2024-01,是,A,1\n", ("void_row", 3, "是否作废")),
        ("日期,物料,数量,单位\n2024-01,A,8,KG\n2024-01,B,3,EA\n*,,9,KG\n", ("wrong_total", 4, "quantity")),
        ("日期,单据号,工厂,物料,数量(t)\n2024-01,S1,P,A,8\n,,P,B,1\n", ("blank_cell", 3, "date")),
    ],
)
def test_what_would_be_misread_is_an_error(tmp_path, text, found):
    assert ledger(tmp_path, text).found() == {found}


def test_a_sheet_per_month_and_labels_written_once(tmp_path):
    rows = [["车间", "物料", "数量(t)"], ["焊接", "A", 1], [None, "B", 2]]
    files = {"2024年领料明细表.xlsx": workbook({"1月": rows, "2月": rows[:2]})}
    staged = Staged(tmp_path, files, RULE + 'fill_down = ["车间"]')
    assert staged.values("date", "workshop") == [(JANUARY, "焊接"), (JANUARY, "焊接"), (FEBRUARY, "焊接")]


def test_rows_that_come_again_as_sums_or_a_second_paste_are_caught(tmp_path):
    rows = "2024-01-03,P,A,0.1,t\n2024-01-04,P,A,0.2,t\n2024-01-05,P,B,5,t\n"
    files = {"ledger/days.csv": HEADER + rows, "ledger/sums.csv": HEADER + "2024-01,P,A,0.3,t\n2024-01,P,B,5,t\n"}
    assert Staged(tmp_path, files).found() == {("summary_of_rows", 2, "quantity")}
    assert Staged(tmp_path, {"ledger/sums.csv": HEADER + "2024-01,P,A,0.4,t\n2024-01,P,B,6,t\n"}).found() == set()
    assert ledger(tmp_path / "again", (HEADER + rows) * 2).found("warning") == {("pasted_twice", 6, None)}


def test_an_uncalculated_formula_in_a_binary_workbook_is_no_blank(tmp_path):
    book, content = xlwt.Workbook(), io.BytesIO()
    for name, amount in (("a", 1), ("b", xlwt.Formula("1+1"))):
        sheet = book.add_sheet(name)
        for column, cells in enumerate([("物料", name), ("单位", "t"), ("2024-01", amount)]):
            sheet.write(0, column, cells[0])
            sheet.write(1, column, cells[1])
    book.save(content)
    found = Staged(tmp_path, {"ledger.xls": content.getvalue()}, RULE).findings
    assert found.select("code", "source_sheet", "source_row").rows() == [("formula_without_result", "b", 2)]


def test_everyday_names_of_tables_and_columns(tmp_path):
    names = [
        "材料出库单列表",
        "能源台帐2024",
        "物料台账",
        "物料清单",
        "生产订单",
        "2024年3月工时统计",
        "台账 副本",
        "2024",
    ]
    assert list(map(table_suggested, names)) == [*["ledger"] * 3, "bom", "orders", "work_hours", None, None]
    files = {
        "生产订单.csv": "单据编号,生产组织,物料编码,数量,完成时间,合同金额(万元)\nM1,一厂,W,2,未完工,5\n",
        "工厂信息.csv": "工厂名称,所在地\n一厂,江苏省无锡市\n",
        "燃料.csv": "名称,低位发热量(kcal/kg),单位热值含碳量(tC/TJ),碳氧化率,生物质\n烟煤,5000,26.1,93,否\n",
    }
    orders = Staged(tmp_path, files, table="orders").values("order_id", "product_id", "completed", "order_value")
    assert orders == [("M1", "W", None, 50_000)]
    assert Staged(tmp_path, {}, table="plants").values("plant_id", "name", "region") == [("一厂", "一厂", "CN-JS")]
    assert Staged(tmp_path, {}, table="fuels").values("unit", "ncv") == [("t", pytest.approx(20.934))]
