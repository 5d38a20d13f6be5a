"""`close` and `reopen`."""

import argparse

from pipelines.commands import Subparsers, add_command
from warehouse.words import Words
from warehouse.workspace import Workspace


def _close(arguments: argparse.Namespace, say: Words) -> None:
    from warehouse.history.closing import close_period
    from warehouse.query import open_release, rows

    workspace, period = Workspace(arguments.directory), arguments.period
    run_id = close_period(workspace, period, arguments.reason).run_id
    print(
        say(
            f"{period} is closed at the figures of release {run_id}. Later edits show as pending restatements.",
            f"{period} 年度已按第 {run_id} 次发布的数值关账。此后的改动将列为待重述项。",
        )
    )
    with open_release(workspace) as release:
        (marks,) = rows(
            release,
            """SELECT bool_or(provisional) AS provisional, bool_or(status = 'incomplete') AS incomplete
            FROM (FROM footprints UNION ALL BY NAME FROM power_footprints) WHERE period = ?""",
            [period],
        )
    if marks["provisional"]:
        print(say("The year has not ended: its figures stay provisional.", "该年度尚未结束，其数值仍标为暂定。"))
    if marks["incomplete"]:
        print(say("Some of its footprints are incomplete, and stay so.", "其中部分碳足迹不完整，关账后仍保持不完整。"))


def _reopen(arguments: argparse.Namespace, say: Words) -> None:
    from warehouse.history.closing import reopen_period

    period = reopen_period(Workspace(arguments.directory), arguments.period, arguments.reason).period
    print(
        say(
            f"{period} is open again, and the reason is kept. The next refresh publishes its restated figures.",
            f"{period} 年度已反关账，理由已存档。下次刷新将发布重述后的数值。",
        )
    )


def register(subparsers: Subparsers, say: Words) -> None:
    close = add_command(
        subparsers, "close", _close, say("freeze a year's published figures", "关账：冻结某年度已发布的数值"), say
    )
    reopen = add_command(
        subparsers, "reopen", _reopen, say("let a closed year be restated", "反关账：允许重述已关账年度"), say
    )
    for parser in (close, reopen):
        parser.add_argument("period", metavar="PERIOD", type=int, help=say("the year", "年度"))
        parser.add_argument(
            "--reason", metavar="TEXT", required=parser is reopen, help=say("kept in the archive", "理由，将被存档")
        )
