"""The footprint report of clause 7.2. Chapters 1 to 12 are its items a) to l)."""

from collections.abc import Mapping

from warehouse.reports.content import Block, Heading, Paragraph, Report
from warehouse.reports.footprint import allocation, boundary, calculation, conformity, data, interpretation, scope
from warehouse.reports.footprint.boiler import STAGES, Boiler, standard
from warehouse.reports.footprint.gases import gases
from warehouse.reports.footprint.summary import summary
from warehouse.reports.sections.company import company_name, signature_lines
from warehouse.reports.sections.findings import findings
from warehouse.reports.sections.inventory import inventory
from warehouse.reports.sections.release import not_verified, release_label, release_stamp


def _other_matters(boiler: Boiler, company: Mapping[str, str]) -> list[Block]:
    say = boiler.say
    tracing = say(
        "The verifier's workbook that is written beside this report repeats the inventory as formulas, with the file "
        "and rows behind every line.",
        "随本报告生成的核查工作簿以公式形式列出全部清单计算，并注明每一行对应的输入文件和行号。",
    )
    return [
        Heading(say("Findings of the data checks", "数据检查情况"), 2),
        *findings(boiler),
        Heading(say("Release and traceability", "数据版本与追溯"), 2),
        Paragraph(tracing),
        *release_stamp(boiler.release, say),
        signature_lines(company, say),
    ]


def _chapters(boiler: Boiler, company: Mapping[str, str]) -> list[Block]:
    say = boiler.say
    chapters = {
        say("Product name and description", "产品名称和描述"): scope.product(boiler, company),
        say("Declared unit and functional unit", "申明单位和功能单位"): scope.units(boiler),
        say("Type of carbon footprint", "产品碳足迹的类型"): scope.footprint_type(boiler),
        say("Disclaimer and limits of use", "免责声明"): scope.disclaimer(boiler),
        say("Life-cycle stages", "生命周期各阶段的描述"): boundary.stages(boiler),
        say("System boundary, cut-off and exclusions", "系统边界、取舍准则及排除项"): boundary.boundary(boiler),
        say("Data collection", "数据收集信息"): data.data_collection(boiler),
        say("Greenhouse gases", "考虑的温室气体清单"): gases(boiler),
        say("Allocation", "分配程序"): allocation.allocation(boiler),
        say("Calculation and impact assessment", "碳足迹计算及影响评价"): calculation.calculation(boiler),
        say("Interpretation", "碳足迹解释"): interpretation.interpretation(boiler),
        say("Other matters", "其他需要说明的情况"): _other_matters(boiler, company),
    }
    return [block for title, blocks in chapters.items() for block in (Heading(title), *blocks)]


def footprint_report(boiler: Boiler, company: Mapping[str, str]) -> Report:
    say, model = boiler.say, str(boiler.product_id)
    clauses = conformity.assess(boiler)
    per_boiler = 1 / boiler.footprint["units"]
    blocks = [
        Heading(say("Summary", "摘要"), label=""),
        *summary(boiler, clauses),
        *_chapters(boiler, company),
        Heading(
            say("The data against the standard", "与标准条款的符合性对照"),
            label=say("Annex A", "附录 A"),
            new_page=True,
        ),
        *conformity.clause_table(clauses, say),
        Heading(say("Inventory of one boiler", "单台锅炉碳足迹清单"), label=say("Annex B", "附录 B"), new_page=True),
        *inventory(boiler, {stage: say.term(stage) for stage in STAGES}, per_boiler, per_boiler, "tCO2e"),
    ]
    release = release_label(boiler.release, say)
    period = say("{}", "{} 年").format(boiler.period)
    cover = [
        (say("Manufacturer", "制造企业"), company_name(company, say)),
        (say("Model", "锅炉型号"), model),
        (say("Plant", "生产工厂"), boiler.plant_name),
        (
            say("Period", "数据统计期"),
            period + (say(" (provisional)", "（暂定）") if boiler.footprint["provisional"] else ""),
        ),
        (say("Method", "核算依据"), standard(say)),
        (say("Release", "数据版本"), release),
    ]
    return Report(
        say.language,
        say("Product carbon footprint report", "工业锅炉产品碳足迹报告"),
        boiler.name if model in boiler.name else f"{model}\n{boiler.name}",
        blocks,
        cover,
        not_verified(say),
        " | ".join((model[:60], boiler.plant_id[:30], period, say("Release ", "数据版本：") + release)),
    )
