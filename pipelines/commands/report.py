"""`report`."""

import argparse
import pkgutil

from pipelines import report_kinds
from pipelines.commands import Subparsers, add_command
from warehouse.words import Words
from warehouse.workspace import Workspace


def _kinds() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(report_kinds.__path__)]


def _report(arguments: argparse.Namespace, say: Words) -> None:
    from pipelines.reporting import write_reports
    from pipelines.settings import load_settings
    from pipelines.settings.company import Company
    from warehouse.query import open_release

    workspace = Workspace(arguments.directory)
    with open_release(workspace) as release:
        settings = load_settings(workspace.settings_file)
        company = settings.section(Company).model_dump()
        request = report_kinds.Request(
            workspace, release, settings, company, say, arguments.product, arguments.plant, arguments.period
        )
        kinds = [arguments.kind] if arguments.kind else _kinds()
        for path in write_reports(request, kinds, bool(arguments.kind), arguments.format or ["html"]):
            print(path, flush=True)
    if not (company["name"] or company["name_en"]):
        print(
            say(
                "The company shows as missing. Fill in [company] in boilerprint.toml and run this again.",
                "报告中的企业信息显示为未提供。请在 boilerprint.toml 的 [company] 中填写后重新生成。",
            )
        )


def register(subparsers: Subparsers, say: Words) -> None:
    summary = say("write reports into output/reports/", "生成报告，存入 output/reports/")
    parser = add_command(subparsers, "report", _report, summary, say)
    parser.add_argument("--product", metavar="ID", help=say("only this model", "仅限该型号"))
    parser.add_argument("--plant", metavar="ID", help=say("only this plant", "仅限该工厂"))
    parser.add_argument("--period", type=int, help=say("this year instead of the latest", "指定年度，缺省为最近年度"))
    parser.add_argument(
        "--format",
        choices=("html", "docx", "pdf", "xlsx"),
        action="append",
        help=say(
            "html unless given, and may be repeated; xlsx is the verifier's workbook alone",
            "缺省为 html，可重复指定；xlsx 表示仅生成核查工作簿",
        ),
    )
    parser.add_argument(
        "--kind",
        choices=_kinds(),
        help=say(
            "by default, the footprint of each boiler and power plant", "报告类型，缺省为各锅炉及电厂的碳足迹报告"
        ),
    )
