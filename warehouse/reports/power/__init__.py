"""The report of a coal-fired power plant, in the order of clause 8.7."""

from collections.abc import Mapping

from warehouse.reports.content import Block, Heading, Report
from warehouse.reports.power import annex, declaration, description, method, results
from warehouse.reports.power.plant_year import PlantYear
from warehouse.reports.sections.company import company_name, signature_lines
from warehouse.reports.sections.release import not_verified, release_label
from warehouse.reports.wording import sentences


def power_report(year: PlantYear, company: Mapping[str, str]) -> Report:
    say = year.say
    operator = year.operator(company)
    blocks: list[Block] = [
        Heading(say("Summary", "摘要"), label=""),
        *results.summary(year),
        Heading(say("The company", "公司描述")),
        *description.company(year, operator),
        Heading(say("The product", "产品描述")),
        *description.product(year),
        Heading(say("Validity", "报告的有效期")),
        *description.validity(year),
        Heading(say("Traceability", "产品的可追溯性")),
        *description.traceability(year),
        Heading(say("Quantification of the footprint", "碳足迹量化评价信息")),
        Heading(say("Functional unit and system boundary", "功能单位与系统边界"), 2),
        *method.boundary(year),
        Heading(say("The data and their collection", "数据的描述与收集"), 2),
        *method.data(year),
        Heading(say("Cut-off", "数据的取舍准则"), 2),
        *method.cut_off(year),
        Heading(say("Data quality", "数据质量"), 2),
        *method.quality(year),
        Heading(say("Calculation", "计算程序"), 2),
        *method.calculation(year),
        Heading(say("Allocation", "分配"), 2),
        *results.allocation(year),
        Heading(say("Results", "碳足迹量化评价结果"), 2),
        *results.stages_and_gases(year),
        Heading(say("Interpretation", "生命周期解释"), 2),
        *results.interpretation(year),
        Heading(say("Additional environmental information", "附加环境信息")),
        *description.environment(year),
        Heading(say("Content for an environmental product declaration", "环境产品声明应包含的信息")),
        *declaration.content(year, operator),
        Heading(say("What a verifier will ask for", "核查准备清单")),
        *declaration.checklist(year),
        signature_lines(operator, say),
        Heading(say("Emission lines", "排放明细"), label=say("Annex A", "附录 A"), new_page=True),
        *annex.emission_lines(year),
        Heading(say("Inventory data", "碳足迹量化数据清单"), label=say("Annex B", "附录 B"), new_page=True),
        *annex.inventory_tables(year, operator),
    ]
    period = f"{year.period}" + (say(" (provisional)", "（暂定）") if year.footprint["provisional"] else "")
    release = release_label(year.release, say)
    return Report(
        say.language,
        say("Carbon footprint of coal power", "燃煤电力产品碳足迹评价报告"),
        year.name,
        blocks,
        cover=[
            (say("Company", "企业名称"), company_name(operator, say)),
            (say("Plant", "电厂编号"), year.plant_id),
            (say("Period", "核算年度"), period),
            (say("Standard", "核算依据"), description.standard(say)),
            (say("Validity", "有效期"), year.validity),
            (say("Release", "数据版本"), release),
        ],
        disclaimer=sentences(say, not_verified(say), declaration.certified_by_a_body(say)),
        footer=f"{year.name} · {period} · {release}",
    )
