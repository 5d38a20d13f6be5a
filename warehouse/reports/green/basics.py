"""Clause 5.2.1: the report, the applicant and the product."""

from collections.abc import Mapping

from warehouse.query import rows
from warehouse.reports.content import Block, Facts, Heading, given
from warehouse.reports.green.assessment import Assessment
from warehouse.reports.green.terms import STANDARD, documents, name
from warehouse.reports.sections.company import company_details
from warehouse.reports.wording import capital


def plant_name(assessment: Assessment) -> str:
    (plant,) = rows(assessment.release, "FROM plants WHERE plant_id = ?", [assessment.plant_id])
    return name(plant, assessment.say)


def period_text(assessment: Assessment) -> str:
    unended = assessment.say(" (provisional: the year has not ended)", "（暂定：年度尚未结束）")
    return str(assessment.period) + (unended if assessment.footprint["provisional"] else "")


def _boiler_mass_t(assessment: Assessment) -> float | None:
    orders = assessment.rows_of("orders")
    if any(order["mass_t"] is None for order in orders):
        return None
    return round(sum(order["mass_t"] for order in orders) / assessment.footprint["units"], 3)


def _product(assessment: Assessment) -> Facts:
    say, product, design = assessment.say, assessment.product, assessment.design
    rating = (
        (say("Rated steam output", "额定蒸发量"), given(product["rated_steam_t_h"], say, "t/h"))
        if product["kind"] == "steam"
        else (say("Rated heat output", "额定热功率"), given(product["rated_power_mw"], say, "MW"))
    )
    pairs = [
        (say("Name", "产品名称"), name(product, say)),
        (say("Model", "产品型号"), product["product_id"]),
        (say("Serial number", "出厂编号"), given(design["serial_number"], say)),
        (say("Left the works", "出厂时间"), given(design["delivered"], say)),
        (say("Medium", "出口介质"), capital(say.term(product["kind"]))),
        (say("Fuel", "燃料类型"), capital(assessment.name_of(product["fuel"]))),
        rating,
        (say("Rated gauge pressure", "额定工作压力"), given(product["gauge_pressure_mpa"], say, "MPa")),
        (say("Outlet temperature", "出口温度"), given(product["outlet_temp_c"], say, "°C")),
        (say("Inlet temperature", "进口温度"), given(product["inlet_temp_c"], say, "°C")),
        (say("Declared efficiency", "标称热效率"), given(product["efficiency_percent"], say, "%")),
        (say("Mass", "产品重量"), given(_boiler_mass_t(assessment), say, "t")),
        (say("Dimensions", "外形尺寸"), given(design["dimensions"], say)),
        (say("Packaging", "包装形式"), given(design["packaging"], say)),
    ]
    return Facts(pairs, say("The product and its main parameters", "评估对象及主要技术参数"))


def _management(assessment: Assessment) -> Facts:
    say = assessment.say
    topics = {
        say("Management systems", "管理体系建设与运营"): ("management_systems",),
        say("Standards adopted", "标准体系建设和采标"): ("product_standards",),
        say("Energy saving and environmental work", "节能和环保工作"): (
            "cleaner_production",
            "pollution_control",
            "energy_metering",
        ),
        say("Information systems", "信息化建设和应用"): ("digital_design",),
    }
    pairs = []
    for topic, requirements in topics.items():
        found = [row for row in assessment.indicators if row["requirement"] in requirements and row["evidence"]]
        lines = [
            (name(row, say) + say(": ", "：") if len(requirements) > 1 else "") + (row["note"] or documents(row))
            for row in found
        ]
        pairs.append((topic, given("\n".join(lines), say)))
    return Facts(pairs, say("How the company is run", "企业管理情况"))


def basic_information(assessment: Assessment, company: Mapping[str, str], issued: str) -> list[Block]:
    say, design = assessment.say, assessment.design
    report = [
        (say("Report number", "报告编号"), given(design["report_number"], say)),
        (say("Prepared by", "编制人员"), given(company.get("prepared_by"), say)),
        (say("Reviewed by", "审核人员"), given(company.get("reviewed_by"), say)),
        (say("Date of issue", "发布日期"), issued),
        (say("Year assessed", "报告期"), period_text(assessment)),
        (say("Base period", "基期"), given(design["base_period"], say)),
        (say("Plant", "生产工厂"), plant_name(assessment)),
        (
            say("Standards", "采用的标准"),
            say(
                f"{STANDARD}, with the limits of GB 24500-2020 and the reference oxygen of GB 13271-2014",
                f"{STANDARD}《绿色设计产品评价技术规范 工业锅炉》；"
                "GB 24500-2020（热效率）；GB 13271-2014（基准氧含量）",
            ),
        ),
    ]
    return [
        Heading(say("Basic information", "基本信息")),
        Facts(report, say("The report", "报告信息")),
        company_details(company, say),
        _product(assessment),
        _management(assessment),
    ]
