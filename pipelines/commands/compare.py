"""`compare`."""

import argparse

from pipelines.commands import Subparsers, add_command
from warehouse.words import Words
from warehouse.workspace import Workspace


def _compare(arguments: argparse.Namespace, say: Words) -> None:
    from pipelines.comparing import compare
    from warehouse.comparison import show_comparison
    from warehouse.query import open_release
    from warehouse.terminal import console

    pair = {
        key: getattr(arguments, key)
        for side in ("first", "second")
        for key in (side, f"{side}_plant", f"{side}_period")
    }
    with open_release(Workspace(arguments.directory)) as release:
        show_comparison(console(), release, compare(release, pair), say)


def register(subparsers: Subparsers, say: Words) -> None:
    summary = say(
        "compare two footprints, with the probability that one is lower", "比较两个碳足迹，给出前者更低的概率"
    )
    parser = add_command(subparsers, "compare", _compare, summary, say)
    for side, zh in (("first", "前者"), ("second", "后者")):
        parser.add_argument(side, metavar=side.upper(), help=say("a product_id or a power plant", "产品型号或电厂编号"))
        parser.add_argument(f"--{side}-plant", metavar="PLANT", help=say(f"the {side}'s plant", f"{zh}的工厂"))
        parser.add_argument(
            f"--{side}-period",
            metavar="YEAR",
            type=int,
            help=say(f"the {side}'s year; else the latest that both have", f"{zh}的年度，缺省为双方都有的最近年度"),
        )
