"""`factors`."""

import argparse

from pipelines.commands import Subparsers, add_command
from warehouse.words import Words
from warehouse.workspace import Workspace

_ROWS_SHOWN = 50


def _search(arguments: argparse.Namespace, say: Words) -> None:
    from pipelines.factor_search import search_factors
    from warehouse.terminal import console, table

    workspace = Workspace(arguments.directory)
    if str(arguments.directory) != ".":
        workspace.require_inputs()
    found = search_factors(workspace, arguments.text)
    if arguments.format != "table":
        print(found.write_csv() if arguments.format == "csv" else found.write_json())
        return
    if found.is_empty():
        print(say("No factor has that name. Try a shorter word.", "没有找到该名称的因子，请换用更短的关键词。"))
        return
    origins = {"own": say("own", "自有"), "shipped": say("shipped", "内置"), "published": say("to choose", "待选用")}
    processes = {
        "supply": say("supply", "供应"),
        "disposal": say("disposal", "处置"),
        "combustion": say("combustion", "燃烧"),
    }
    rows = (
        (
            row["id"],
            say(row["name_en"], row["name_zh"]),
            processes.get(row["process"], "GWP100" if row["process"] else ""),
            f"{row['value']:.9g}",
            row["unit"],
            " ".join(str(row[key]) for key in ("region", "technology", "year") if row[key]),
            f"{origins[row['origin']]}: {row['source']}",
        )
        for row in found.head(_ROWS_SHOWN).iter_rows(named=True)
    )
    headers = say("Substance or id|Name|Process|Value|Unit|For|Source", "物质或编号|名称|过程|数值|单位|适用于|来源")
    console().print(table(headers.split("|"), rows, right_aligned=[3]))
    if (more := found.height - _ROWS_SHOWN) > 0:
        print(
            say(
                f"… and {more:,} more. Add a word, or use --format csv.",
                f"……另有 {more:,} 项。可增加关键词，或使用 --format csv。",
            )
        )


def register(subparsers: Subparsers, say: Words) -> None:
    summary = say("search all factors by Chinese or English name", "按中文或英文名称查找排放因子")
    parser = add_command(subparsers, "factors", _search, summary, say, default_directory=".")
    parser.add_argument(
        "text", metavar="WORDS", help=say("such as 钢板, or 'steel tube' in quotes", "如 钢板；多个词请加引号")
    )
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
