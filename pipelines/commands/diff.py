"""`diff`."""

import argparse
import csv
import json
import sys
from typing import TYPE_CHECKING

from pipelines.commands import Subparsers, add_command
from warehouse.errors import BoilerprintError, UsageError
from warehouse.words import Words
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    from warehouse.history.archive import Archive
    from warehouse.query import Row


def _between_years(archive: "Archive", run_id: int | None, period: int, say: Words) -> tuple[str, list["Row"]]:
    from warehouse.history.movements import movements, published_periods

    release = archive.release(run_id)
    if period not in (periods := published_periods(archive, release)):
        listed = ", ".join(map(str, periods)) or "–"
        raise BoilerprintError(
            f"Release {release.run_id} has no footprint for {period}. Its periods are: {listed}.",
            f"第 {release.run_id} 次发布没有 {period} 年度的碳足迹。现有年度：{listed}。",
        )
    title = say("{1} against {0}, in release {2}.", "第 {2} 次发布中，{1} 年与 {0} 年的比较。")
    return title.format(period - 1, period, release.run_id), movements(archive, release, release, 1, period)


def _between_releases(archive: "Archive", run_ids: list[int], say: Words) -> tuple[str, list["Row"]]:
    from warehouse.history.movements import movements, what_differs

    after = archive.release(run_ids[1] if len(run_ids) == 2 else None)
    if not run_ids and after.run_id == 1:
        return say("There is only one release so far.", "目前只有一次发布。"), []
    before = archive.release(run_ids[0] if run_ids else after.run_id - 1)
    title = say(
        "Release {} ({} UTC) to release {} ({} UTC).", "第 {} 次发布（{} UTC）至第 {} 次发布（{} UTC）。"
    ).format(
        *(part for release in (before, after) for part in (release.run_id, release.published_at[:16].replace("T", " ")))
    )
    if differing := what_differs(before, after, say):
        title += say("\nThey differ in: ", "\n不同之处：") + say(", ", "、").join(differing)
    return title, movements(archive, before, after)


def _diff(arguments: argparse.Namespace, say: Words) -> None:
    from warehouse.history.archive import Archive
    from warehouse.history.movements import COLUMNS, pending_restatements, show_movements
    from warehouse.terminal import console, plain

    runs, by_year = arguments.runs, arguments.period is not None
    if len(runs) > (1 if by_year else 2):
        raise UsageError(
            "Name at most two releases, or one with --period.", "最多指定两次发布；使用 --period 时最多一次。"
        )
    archive = Archive(Workspace(arguments.directory).archive)
    if by_year:
        title, moved = _between_years(archive, runs[0] if runs else None, arguments.period, say)
    else:
        title, moved = _between_releases(archive, runs, say)
    if arguments.format == "json":
        print(json.dumps(moved, ensure_ascii=False, indent=1))
    elif arguments.format == "csv":
        writer = csv.DictWriter(sys.stdout, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(moved)
    else:
        screen = console()
        screen.print(plain(title), soft_wrap=True)
        if moved:
            show_movements(screen, moved, say)
        else:
            screen.print(say("No footprint moved.", "没有碳足迹发生变动。"))
        if not runs and not by_year and (pending := pending_restatements(archive, archive.release())):
            screen.print(
                say("\nPending restatements of closed periods, not published:", "\n已关账年度的待重述项（未发布）：")
            )
            show_movements(screen, pending, say, rest=say("the table restatements", "restatements 表"))


def register(subparsers: Subparsers, say: Words) -> None:
    parser = add_command(subparsers, "diff", _diff, say("say why footprints moved", "说明碳足迹变动的原因"), say)
    parser.add_argument(
        "runs",
        metavar="RUN",
        type=int,
        nargs="*",
        help=say("two releases; by default the last two", "两次发布的编号，缺省为最近两次"),
    )
    parser.add_argument("--period", type=int, help=say("compare this year with the one before", "比较该年度与上一年度"))
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
