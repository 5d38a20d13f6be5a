"""The whole report: its chapters in the order of clause 5.2, its conclusion, and the declaration of Annex C."""

from collections.abc import Mapping
from datetime import date

from warehouse.cautions import warnings_by_kind
from warehouse.reports.content import (
    Block,
    Bullets,
    Facts,
    Heading,
    Headline,
    Headlines,
    Notice,
    Paragraph,
    Report,
    Signatures,
    Table,
    given,
)
from warehouse.reports.green.assessment import Assessment
from warehouse.reports.green.basics import basic_information, period_text, plant_name
from warehouse.reports.green.conformity import conformity
from warehouse.reports.green.improvements import improvement_points, to_qualify
from warehouse.reports.green.life_cycle import impact_summary, known_total, life_cycle, stages_without_data
from warehouse.reports.green.terms import IMPACT_UNITS, IMPACTS, STANDARD, headers, name, no_data, verdict_text
from warehouse.reports.sections.company import company_name, signature_lines
from warehouse.reports.sections.findings import findings
from warehouse.reports.sections.release import not_verified, release_label, release_stamp
from warehouse.reports.wording import listing, result, sentences


def _judgement(assessment: Assessment) -> str:
    say, verdict = assessment.say, assessment.verdict
    if verdict["verdict"] == "not_applicable":
        return say(
            "The standard covers pressures below 3.8 MPa, so this model cannot be assessed under it.",
            "本标准适用于额定工作压力小于 3.8 MPa 的锅炉，该型号不在适用范围内。",
        )
    if verdict["verdict"] == "pass":
        return say(
            "The model meets every requirement that applies, and on this self-assessment is a green-design product. "
            "A public claim also needs an independent third party, review and public notice (6.1, 6.2).",
            "该型号符合全部适用的要求，经自我评价初步判断为绿色设计产品。对外宣告前，还须经独立第三方评价、审核和公示（6.1、6.2）。",
        )
    failed = listing((name(row, say) for row in assessment.indicators if row["verdict"] == "fail"), say, 26)
    lacking = verdict["not_assessed"]
    return sentences(
        say,
        say(
            f"The model is not a green-design product. It fails: {failed}.",
            f"该型号不是绿色设计产品，不符合项：{failed}。",
        )
        if failed
        else say("The model cannot yet be called a green-design product.", "尚不能判定该型号为绿色设计产品。"),
        say(f"Requirements that lack evidence: {lacking}.", f"有 {lacking} 项要求缺少证据。") if lacking else "",
        ""
        if verdict["in_scope"]
        else say(
            "Its pressure is not given, so it may be outside the standard.",
            "未提供额定压力，无法确认是否在标准适用范围内。",
        ),
        ""
        if verdict["has_inventory"]
        else say(
            "Its inventory of materials, production or use is incomplete (6.2 b).",
            "原材料、生产或使用阶段的清单不完整（6.2 b）。",
        ),
    )


def _headlines(assessment: Assessment) -> Headlines:
    say, verdict = assessment.say, assessment.verdict
    counts = say(
        "{passed} pass, {failed} fail, {not_assessed} not assessed, {not_applicable} not applicable",
        "符合 {passed} 项，不符合 {failed} 项，未评价 {not_assessed} 项，不适用 {not_applicable} 项",
    )
    items = [
        Headline(say("Verdict", "评价结论"), verdict_text(verdict["verdict"], say), note=counts.format_map(verdict))
    ]
    for impact, words in IMPACTS.items():
        whole, absent = (
            known_total(assessment.impacts(impact, assessment.period)),
            stages_without_data(assessment, impact),
        )
        if whole is None:
            items.append(Headline(say(*words), no_data(say)))
        else:
            note = say("Per boiler", "单台") + (absent and say(f", without {absent}", f"，不含{absent}"))
            items.append(Headline(say(*words), result(whole, say), IMPACT_UNITS[impact], note))
    return Headlines(items)


def _improvement(assessment: Assessment, points: list[str]) -> list[Block]:
    say, plan = assessment.say, assessment.design["improvement_plan"]
    blocks: list[Block] = [Heading(say("Improvements", "绿色设计改进方案"), 2)]
    if points:
        blocks += [
            Paragraph(say("These points follow from the results above.", "根据上述评价结果，提出以下改进点。")),
            Bullets(points),
        ]
    return [*blocks, Facts([(say("The maker's own plan", "企业自拟的改进方案"), given(plan, say))])]


def _conclusion(assessment: Assessment, points: list[str]) -> list[Block]:
    say = assessment.say
    summary = [impact_summary(assessment, impact) for impact in IMPACTS]
    if points:
        summary.append(
            say(
                f"Section 3.4 has the points for improvement, {len(points)} in all.",
                f"第 3.4 节提出了 {len(points)} 项改进点。",
            )
        )
    summary += to_qualify(assessment)
    if any(row["within_rules"] is not True for row in assessment.rows_of("green_cutoff_checks")):
        summary.append(
            say(
                "The inventory is not shown to keep to the cut-off rules of B.2.3.",
                "清单未能证明满足 B.2.3 的数据取舍原则。",
            )
        )
    return [
        Heading(say("Conclusion", "主要结论")),
        _headlines(assessment),
        Notice(_judgement(assessment)),
        *map(Notice, warnings_by_kind(assessment.findings, say)),
        Bullets(summary),
    ]


def _attachments(assessment: Assessment) -> list[Block]:
    say = assessment.say
    attach = say("For the applicant to attach", "由申请者另附")
    tested = ("thermal_efficiency", "initial_emissions", "noise")
    tests = [row["evidence"] for row in assessment.indicators if row["requirement"] in tested and row["evidence"]]
    body = [
        (say("General drawing", "锅炉产品总图"), attach),
        (say("List of parts and materials", "锅炉零部件及材料清单"), say("Section 3.2, B.1", "见 3.2 的 B.1")),
        (say("Process flow chart and trial summary", "制造工艺流程示意图、试制总结"), attach),
        (say("Thermal and emission test reports", "锅炉性能试验报告（复印件）"), "\n".join([attach, *tests])),
        (
            say("Data sheets of each life-cycle stage", "寿命周期各单元数据收集表"),
            say("Section 3.2, B.1 to B.6", "见 3.2 的 B.1 至 B.6"),
        ),
        (say("The other documents cited in chapter 2", "第 2 章引用的其他证明文件"), attach),
    ]
    return [
        Heading(say("Attachments", "附件")),
        Table(say("Attachments (5.2.5)", "附件清单（5.2.5）"), headers(say, "Attachment|Where", "附件|位置"), body),
        Heading(say("Data checks and release", "数据检查情况与数据版本"), 2),
        *findings(assessment),
        *release_stamp(assessment.release, say),
    ]


def _declaration(assessment: Assessment, company: Mapping[str, str]) -> list[Block]:
    say, model = assessment.say, assessment.product_id
    text = say(
        f"The company applies of its own accord for green-design status for its boiler of model {model}, and declares:",
        f"本企业自愿为 {model} 型锅炉申报绿色设计产品，特此声明：",
    )
    pledges = [
        say(
            f"The product meets the requirements of {STANDARD}.",
            f"该产品符合 {STANDARD}《绿色设计产品评价技术规范 工业锅炉》的要求。",
        ),
        say(
            "All application papers, and those of the bodies it commissioned, are true and valid.",
            "全部申报材料以及受委托机构出具的证明材料均真实、有效。",
        ),
        say(
            "It answers for the products it makes being as declared, and accepts public scrutiny.",
            "本企业保证所生产的产品与本声明一致，并接受社会监督。",
        ),
        say("It accepts legal liability for any breach.", "如违反本声明，本企业承担相应的法律责任。"),
    ]
    maker = Facts([(say("Company", "企业名称"), company_name(company, say))])
    signer = Signatures([(say("Legal representative or delegate", "法定代表人或委托人"), "")])
    title = Heading(say("Self-declaration of a green-design product", "绿色设计产品自我声明"), label="", new_page=True)
    return [title, maker, Paragraph(text), Bullets(pledges), signer, Paragraph(say("(Company seal)", "（单位公章）"))]


def green_report(assessment: Assessment, company: Mapping[str, str]) -> Report:
    say, issued = assessment.say, date.today().isoformat()
    points = improvement_points(assessment)
    blocks = [
        *basic_information(assessment, company, issued),
        *conformity(assessment),
        *life_cycle(assessment),
        *_improvement(assessment, points),
        *_conclusion(assessment, points),
        signature_lines(company, say),
        *_attachments(assessment),
    ]
    if assessment.verdict["verdict"] == "pass":
        blocks += _declaration(assessment, company)
    release = release_label(assessment.release, say)
    cover = [
        (say("Applicant", "申请者"), company_name(company, say)),
        (say("Model", "产品型号"), assessment.product["product_id"]),
        (say("Plant", "生产工厂"), plant_name(assessment)),
        (say("Year assessed", "报告期"), period_text(assessment)),
        (say("Standard", "评价依据"), STANDARD),
        (say("Verdict", "评价结论"), verdict_text(assessment.verdict["verdict"], say)),
        (say("Report number", "报告编号"), given(assessment.design["report_number"], say)),
        (say("Date of issue", "发布日期"), issued),
    ]
    title = say("Green-design assessment report", "绿色设计产品评价报告")
    footer = f"{assessment.product_id} · {assessment.plant_id} · {assessment.period} · {release}"
    return Report(say.language, title, name(assessment.product, say), blocks, cover, not_verified(say), footer)
