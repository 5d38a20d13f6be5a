from datetime import date

import pytest

from tests.sources.staging import HEADER, Staged, workbook


def ledger(root, quantities=("1",), dates=("2024-03-05",), delimiter=",", settings="", header=HEADER):
    rows = [f'"{day}"|P|steel|"{quantity}"|kg\n' for day in dates for quantity in quantities]
    text = header.replace(",", delimiter) + "".join(rows).replace("|", delimiter)
    return Staged(root, {"ledger.csv": text}, settings and f'[[files]]\nmatch = "ledger.csv"\n{settings}')


@pytest.mark.parametrize(
    ("written", "delimiter", "meant"),
    [
        (["1,234.5", "1,234", "12,34,567", "1 234", "1'234.5"], ",", [1234.5, 1234, 1234567, 1234, 1234.5]),
        (["１２．５", "12.5-", "(3)", "−4", "1.2E+3", " 7 ", ".5"], ",", [12.5, -12.5, -3, -4, 1200, 7, 0.5]),
        (["1.234", "1,234", "0,5"], ";", [1234, 1.234, 0.5]),
        (["1.234", "1,234", "0.5"], ";", [1.234, 1234, 0.5]),
        (["1.234", "1.234,5-"], "\t", [1234, -1234.5]),
        (["1.234", "2"], ",", [1.234, 2]),
        (["12,5", "5,54E-3"], ",", [12.5, 0.00554]),
    ],
)
def test_numbers(tmp_path, written, delimiter, meant):
    assert ledger(tmp_path, written, delimiter=delimiter).values("quantity") == meant


@pytest.mark.parametrize(
    ("written", "delimiter"),
    [(["1,234", "2"], ";"), (["1.234", "2"], ";"), (["1,234"], "\t"), (["2,5", "1.5"], ","), (["1.234", "2,5"], ",")],
)
def test_a_number_that_could_be_two_is_refused(tmp_path, written, delimiter):
    assert ledger(tmp_path, written, delimiter=delimiter).found() == {("ambiguous_number", 2, "quantity")}


def test_the_settings_or_the_language_settle_a_number(tmp_path):
    assert ledger(tmp_path, ["1,234"], delimiter=";", settings='decimal = ","').values("quantity") == [1.234]
    assert ledger(tmp_path, ["1,234"], delimiter=";", settings='decimal = "."').values("quantity") == [1234]
    chinese = ledger(tmp_path, ["1,234"], delimiter="\t", header="日期,工厂,物料编码,数量,单位\n")
    assert chinese.values("quantity") == [1234]
    assumed = ledger(tmp_path, ["1,234"])
    assert (assumed.values("quantity"), assumed.found("warning")) == ([1234], {("assumed_thousands", None, "quantity")})


def test_bad_numbers_are_errors_at_their_cell(tmp_path):
    bad = ["inf", "NaN", "12 kg", "5%", "1,23,4", "1e999", "-"]
    assert ledger(tmp_path, [*bad, "#REF!", ""]).found() == {
        *(("bad_number", row, "quantity") for row in range(2, 9)),
        ("error_cell", 9, "quantity"),
        ("blank_cell", 10, "quantity"),
    }


def test_dates(tmp_path):
    days = ["2024/3/5", "2024年3月5日", "20240305", "45356", "2024-03-05T08:00:00+08:00", "5-Mar-24", "05.03.2024"]
    months = ["2024年3月", "2024-03", "202403", "March 2024", "2024.03"]
    assert ledger(tmp_path, dates=days + months).values("date") == [date(2024, 3, 5)] * 7 + [date(2024, 3, 1)] * 5
    wrong = ["2024-02-30", "2024", "2024.1", "Mar-24", "3月"]
    assert ledger(tmp_path, dates=wrong).found() == {("bad_date", row, "date") for row in range(2, 7)}


def test_day_and_month_are_settled_by_the_column_or_the_settings(tmp_path):
    assert ledger(tmp_path, dates=["03/04/2024"]).found() == {("ambiguous_date", 2, "date")}
    assert ledger(tmp_path, dates=["03/04/2024", "25/04/2024"]).values("date")[0] == date(2024, 4, 3)
    assert ledger(tmp_path, dates=["03/04/2024", "04/25/2024"]).values("date")[0] == date(2024, 3, 4)
    assert ledger(tmp_path, dates=["03/04/2024"], settings='date_order = "dmy"').values("date") == [date(2024, 4, 3)]
    assert ("ambiguous_date", 2, "date") in ledger(tmp_path, dates=["03/04/2024", "25/04/2024", "04/25/2024"]).found()


def test_a_report_valid_to_a_month_lasts_all_that_month(tmp_path):
    text = "report_id,supplier_id,item_id,value,unit,boundary,traceable,valid_from,valid_to\nR,S,I,2,tCO2e/t,摇篮到大门,是,2024-02,2024-02"
    staged = Staged(tmp_path, {"supplier_reports.csv": text}, table="supplier_reports")
    assert staged.values("traceable", "valid_from", "valid_to") == [(True, date(2024, 2, 1), date(2024, 2, 29))]


def test_ids_keep_their_zeros_and_a_rounded_id_is_refused(tmp_path):
    rows = "".join(f"2024-03,P,{item},1,t\n" for item in ("0041", '"=""0041"""', "'0041", " ００４１\u3000"))
    assert Staged(tmp_path, {"ledger.csv": HEADER + rows}).values("item_id") == ["0041"] * 4
    assert Staged(tmp_path, {"ledger.csv": HEADER + "2024-03,P,1.23457E+11,1,t"}).found() == {("bad_id", 2, "item_id")}


def test_cell_formats_that_change_the_meaning(tmp_path):
    def formatted(book):
        book.active["A2"].number_format, book.active["D2"].number_format = "000000", "0.0%"

    rows = [["product_id", "kind", "fuel", "热效率"], [41, "steam", "diesel", 0.985], [42, "steam", "diesel", "97％"]]
    staged = Staged(tmp_path, {"products.xlsx": workbook({"Sheet1": rows}, formatted)}, table="products")
    assert staged.values("product_id", "efficiency_percent") == [("000041", 98.5), ("42", 97)]


def test_errors_and_uncalculated_formulas_are_not_taken_for_blanks(tmp_path):
    rows = [
        ["date", "plant_id", "item_id", "quantity", "unit", "order_id", "green_quantity"],
        [date(2024, 3, 5), "P", "steel", "=1+1", "t", "#N/A", "#REF!"],
    ]
    assert Staged(tmp_path, {"ledger.xlsx": workbook({"Sheet1": rows})}).found() == {
        ("formula_without_result", 2, "quantity"),
        ("error_cell", 2, "order_id"),
        ("error_cell", 2, "green_quantity"),
    }


def test_units_in_the_headers_of_factors_and_fuels(tmp_path):
    files = {
        "factors.csv": "物质,年份,排放因子(kgCO₂e/kg),来源\n钢板,2024年,2.1,虚构",
        "fuels.csv": "物质,低位发热量(GJ/t),单位热值含碳量(tC/TJ),碳氧化率,生物质\n型煤,20,26.1,98%,否",
    }
    assert Staged(tmp_path, files, table="factors").values("year", "unit") == [(2024, "kgCO2e/kg")]
    assert Staged(tmp_path, files, table="fuels").values("unit", "carbon_tc_per_gj") == [("t", pytest.approx(0.0261))]
