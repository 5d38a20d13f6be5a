"""`explain`."""

import argparse
from functools import partial

from pipelines.commands import Subparsers, add_command
from warehouse.words import Words
from warehouse.workspace import Workspace


def _explain(arguments: argparse.Namespace, say: Words) -> None:
    from warehouse.explain import find_footprints, footprint_tree
    from warehouse.explain_power import find_power_footprints, is_power_plant, power_tree
    from warehouse.query import open_release, view_period
    from warehouse.terminal import console, plain

    screen = console()
    with open_release(Workspace(arguments.directory)) as release:
        if is_power_plant(release, arguments.product, arguments.plant):
            find, draw = partial(find_power_footprints, release, arguments.product), power_tree
        else:
            find, draw = partial(find_footprints, release, arguments.product, arguments.plant), footprint_tree
        footprints = find(arguments.period)
        latest = footprints[0]["period"]
        # A closed period is explained with the product and items as they stood then.
        view_period(release, latest)
        for footprint in find(latest):
            screen.print(draw(release, footprint, say))
    if earlier := sorted({str(row["period"]) for row in footprints if row["period"] != latest}):
        screen.print(plain(say("Other years, with --period: ", "其他年度（用 --period 查看）：") + ", ".join(earlier)))


def register(subparsers: Subparsers, say: Words) -> None:
    summary = say("trace a footprint to its factors, shares and file rows", "追溯碳足迹的因子、分配比例和来源行")
    parser = add_command(subparsers, "explain", _explain, summary, say)
    parser.add_argument(
        "product",
        metavar="PRODUCT",
        help=say("a product_id, or a power plant's plant_id", "产品型号，或电厂的工厂编号"),
    )
    parser.add_argument("--plant", help=say("only this plant", "仅限该工厂"))
    parser.add_argument("--period", type=int, help=say("this year instead of the latest", "指定年度，缺省为最近年度"))
