"""`demo` and `init`."""

import argparse
import shlex
import shutil
import sys

from pipelines.commands import Subparsers, add_command
from pipelines.commands.calculate import refresh_and_show
from warehouse.words import Words
from warehouse.workspace import Workspace

_SETTINGS = """language = "{language}"   # en | zh

[allocation]
basis = "auto"        # auto | labour_hours | mass | units | value | custom
justification = ""    # needed for value and custom; 选 value 或 custom 时必填

[electricity]
series = "national"   # national | regional | provincial | national_residual | life_cycle | grid_average

[combustion]
include_ch4_n2o = false

[schedule]
cron = "0 2 * * *"
timezone = "Asia/Shanghai"
"""
_EXAMPLES = """
# The maker, as reports and PACT records name it; 报告和 PACT 记录中的企业信息
# [company]
# name = ""
# name_en = ""
# credit_code = ""   # 统一社会信用代码
# address = ""
# contact = ""
# phone = ""
# email = ""
# prepared_by = ""   # 编制人
# reviewed_by = ""   # 审核人
# urn = ""           # for PACT, such as urn:pact:example.com:company-id:1

# Needed only for the PACT export; 仅导出 PACT 时需要
# [pact]
# fossil_carbon_percent = 0.3   # an example: fossil carbon in the boiler, % of its mass; 锅炉本体的化石碳占比（示例值）

# How to read a particular export; 指定某些文件的读取方式
# [[files]]
# match = "ledger/sap-*.xlsx"
# columns = { "Moved qty" = "quantity" }
# constants = { plant_id = "P1" }
# flip_sign = true
"""


def _init(arguments: argparse.Namespace, say: Words) -> None:
    from sources.templates import write_templates

    workspace = Workspace(arguments.directory)
    workspace.require_new()
    template = write_templates(workspace.inputs, say.language, arguments.format)
    workspace.settings_file.write_text(_SETTINGS.format(language=say.language) + _EXAMPLES, encoding="utf-8")
    folder = shlex.quote(str(arguments.directory))
    print(
        say(
            f"Fill in plants, products, orders and ledger in {template}; the other tables are optional.\n"
            f"Then run: boilerprint refresh {folder}",
            f"请在 {template} 中填写工厂、产品、订单和台账，其余各表可选。\n然后运行：boilerprint refresh {folder}",
        )
    )


def _demo(arguments: argparse.Namespace, say: Words) -> int:
    from sources.demo import EXAMPLE_MODEL, is_demo, write_demo

    workspace = Workspace(arguments.directory)
    # A second run refreshes the demo as it stands, with whatever the user changed in it.
    if not is_demo(workspace.root):
        workspace.require_new()
        write_demo(workspace.root, _SETTINGS.format(language=say.language))
    print(
        say("Demo of an invented boiler maker: all its data is invented.\n", "示例企业纯属虚构，全部数据均为虚构。\n")
    )
    if status := refresh_and_show(workspace, say):
        return status
    program = (
        "boilerprint" if shutil.which("boilerprint") or "boilerprint" not in sys.argv[0] else shlex.quote(sys.argv[0])
    )
    folder = shlex.quote(str(arguments.directory))
    print(say("\nTry next:", "\n接下来可以试试："))
    dashboard = workspace.output / "dashboard.html"
    print(say(f"  open {dashboard} in a browser", f"  用浏览器打开 {dashboard}"))
    print(f"  {program} explain {folder} {shlex.quote(EXAMPLE_MODEL)}")
    print(f"  {program} report {folder} --product {shlex.quote(EXAMPLE_MODEL)}")
    print(f'  {program} sql {folder} "SELECT * FROM reconciliation"')
    print(f"  {program} init my-plant")
    return 0


def register(subparsers: Subparsers, say: Words) -> None:
    summary = say("write an invented example workspace and refresh it", "生成虚构的示例工作区并核算")
    add_command(subparsers, "demo", _demo, summary, say, default_directory="boilerprint-demo")
    summary = say("start an empty workspace with templates", "新建带模板的空工作区")
    add_command(subparsers, "init", _init, summary, say).add_argument(
        "--format",
        choices=("xlsx", "csv"),
        default="xlsx",
        help=say("one workbook, or a file per table", "一个工作簿，或每表一个文件"),
    )
