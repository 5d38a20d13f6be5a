"""Item g): the period, the records and the quality of the data."""

from warehouse.query import Row
from warehouse.reports.content import Block, Heading, Missing, Paragraph, Table
from warehouse.reports.footprint.boiler import Boiler
from warehouse.reports.sections.findings import place
from warehouse.reports.wording import capital, listing, result, sentences
from warehouse.words import Words

_FILES_LISTED = 24
_SERIES = {
    "national": ("the national average", "全国电力平均排放因子"),
    "regional": ("the regional grid's average", "区域电力平均排放因子"),
    "provincial": ("the provincial average", "省级电力平均排放因子"),
    "national_residual": (
        "the national average without market-traded non-fossil power",
        "全国电力平均排放因子（不包括市场化交易的非化石能源电量）",
    ),
    "national_fossil": ("the national average of fossil power", "全国化石能源电力排放因子"),
    "life_cycle": ("the national life-cycle footprint of electricity", "全国电力碳足迹因子"),
    "grid_average": ("the earlier national grid average", "全国电网平均排放因子"),
}


def _files(boiler: Boiler) -> dict[str, list[Row]]:
    files: dict[str, dict[object, Row]] = {}
    for line in boiler.lines:
        for found in line["places"]:
            name = found["file"] + (f" [{found['sheet']}]" if found["sheet"] else "")
            # A fuel's supply and its combustion rest on the same rows.
            files.setdefault(name, {})[line["booking_id"], line["basis"]] = found | {
                "direct": line["basis"] == "direct"
            }
    return {name: list(files[name].values()) for name in sorted(files)}


def _records(boiler: Boiler) -> list[Block]:
    say, units = boiler.say, boiler.footprint["units"]
    orders = boiler.rows_of("order_footprints", "order_id")
    ids = listing((order["order_id"] for order in orders), say, 12)
    text = say(
        f"The period is the calendar year {boiler.period}. The results are the mean of all boilers of this model "
        f"finished in it at the plant: {units:,g}, in {'order' if len(orders) == 1 else 'orders'} {ids}. Whatever was "
        "booked to an order counts, even if dated in another year.",
        f"数据统计期为 {boiler.period} 年 1 月 1 日至 12 月 31 日。核算结果为该工厂期内完工的 {units:g} "
        f"台本型号锅炉的平均值，生产订单为 {ids}。记入订单的消耗不论发生在哪一年度，均随订单计入。",
    )
    spread = ""
    if len(orders) > 1 and boiler.e1 is not None:
        low, high = (result(end(order["cradle_to_gate_tco2e"] for order in orders), say) for end in (min, max))
        spread = say(f"Between orders, E₁ runs from {low} to {high} tCO₂e.", f"各订单的 E₁ 为 {low}～{high} tCO₂e。")
    files = _files(boiler)
    body = [
        (
            name,
            *(f"{sum(len(part['rows']) for part in parts if part['direct'] == direct):,}" for direct in (True, False)),
            f"{min(part['first'] for part in parts):%Y-%m}",
            f"{max(part['last'] for part in parts):%Y-%m}",
        )
        for name, parts in list(files.items())[:_FILES_LISTED]
    ]
    where = place(boiler.product, say)
    note = say(f"The product's parameters are from {where}.", f"产品参数取自 {where}。")
    if (more := len(files) - _FILES_LISTED) > 0:
        note += say(f" The verifier's workbook lists {more:,} more files.", f"另有 {more:,} 个文件见核查工作簿。")
    headers = say(
        "File|Rows booked to the orders|Shared rows|From|To", "文件|直接记入订单的行数|公共消耗行数|起始月份|截止月份"
    )
    caption = say("Ledger and transport records behind the results", "核算所依据的台账和运输记录")
    table = Table(caption, headers.split("|"), body, (1, 2, 3, 4), note) if body else Paragraph(note)
    return [Paragraph(sentences(say, text, spread)), table]


def _grade(line: Row, say: Words) -> tuple[int, str]:
    if line["factor_tier"] is None:
        return 7, Missing(say("No factor", "缺少因子"))
    if line["primary_data"]:
        if line["factor_tier"] == "primary":
            return 0, say(
                "Primary: suppliers' footprints with third-party or traceable evidence",
                "初级数据：经第三方认证或可完整溯源的供应商碳足迹",
            )
        return 1, say(
            "Primary: direct emissions from the plant's own records", "初级数据：按工厂实际消耗计算的直接排放"
        )
    if line["factor_origin"] == "supplier":
        return 2, say("Secondary: other supplier reports", "次级数据：其他供应商报告")
    if line["proxy"]:
        return 6, say("Secondary: proxies", "次级数据：替代因子")
    if line["fit_class"] == 2:
        return 4, say("Secondary: factors of another region or technology", "次级数据：其他区域或技术水平的因子")
    if line["fit_class"] == 3:
        return 5, say("Secondary: factors that state no region or technology", "次级数据：未注明区域和技术的因子")
    return 3, say("Secondary: factors that fit the region and technology", "次级数据：区域和技术代表性一致的因子")


def _quality(boiler: Boiler) -> list[Block]:
    say = boiler.say
    text = say(
        "Amounts of materials and energy are primary data from the company's ledgers. Each takes the first factor "
        "that exists of: a valid supplier report, the company's own factors, and the published factors shipped with "
        "Boilerprint. Annex B gives every factor's source and tier.",
        "原材料和能源的消耗量均为取自企业台账的初级数据。排放因子依次选用有效的供应商碳足迹报告、"
        "企业自有因子和软件内置的公开因子，各因子的来源和等级见附录 B。",
    )
    grid = ""
    if boiler.lines_where(substance="electricity", factor_origin="shipped"):
        series = say(*_SERIES[boiler.plant["electricity_series"]])
        grid = say(f"The shipped factor for electricity is {series}.", f"内置电力因子采用{series}。")
    supplied = ""
    if plants := listing((line["supplier_id"] for line in boiler.lines_where(factor_origin="power_plant")), say):
        supplied = say(
            f"Electricity from power plant {plants} takes that plant's own footprint for the year.",
            f"购自电厂 {plants} 的电力采用该电厂当年的碳足迹。",
        )
    grades: dict[tuple[int, str], list[Row]] = {}
    for line in boiler.gate_lines:
        if line["category"] != "green_power":
            grades.setdefault(_grade(line, say), []).append(line)
    body = [
        (grade[1], result(boiler.per_boiler(grades[grade]), say), boiler.share_of_e1(grades[grade]))
        for grade in sorted(grades)
    ]
    headers = say("Kind of data|tCO₂e/boiler|Share of E₁", "数据类型|tCO₂e/台|占 E₁ 比例").split("|")
    tables = [
        Table(say("E₁ by the quality of its data (clause 6.2)", "E₁ 的数据质量构成（标准 6.2）"), headers, body, (1, 2))
    ]
    reports = [
        (
            row["report_id"],
            row["supplier_id"],
            row["item_id"],
            f"{row['valid_from']}\n{row['valid_to']}",
            (Missing if row["tier"] == "rejected" else str)(capital(say.term(row["tier"]))),
            capital(say(row["reason"], row["reason_zh"])) + (f" ({row['verifier']})" if row["verifier"] else ""),
        )
        for row in boiler.supplier_reports
    ]
    headers = say(
        "Report|Supplier|Item|Valid from, to|Tier|Why", "报告编号|供应商|物料|有效期起止|等级|判定理由"
    ).split("|")
    tables.append(Table(say("Supplier reports", "供应商碳足迹报告"), headers, reports, (3,)))
    return [Paragraph(sentences(say, text, grid, supplied)), *(table for table in tables if table.rows)]


def data_collection(boiler: Boiler) -> list[Block]:
    say = boiler.say
    return [
        Heading(say("Period and records", "数据统计期和数据源"), 2),
        *_records(boiler),
        Heading(say("Data quality", "数据说明和数据质量"), 2),
        *_quality(boiler),
    ]
