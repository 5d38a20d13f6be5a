"""`recompute`."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from pipelines.commands import Subparsers, add_command
from warehouse.words import Words, short_figure
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    from warehouse.history.comparison import Difference


def _described(difference: "Difference", say: Words) -> str:
    if not difference.example:
        return say("{}: this program does not calculate it", "{}：当前程序不再计算该表").format(difference.table)
    example = dict(difference.example)
    name, then, now = example.pop("figure"), example.pop("published"), example.pop("recomputed")
    place = " ".join(str(value) for value in example.values() if value is not None)
    pattern = say("{}: {:,} differ, such as {}: {} was {} and is now {}", "{}：{:,} 处不同，如 {}：{} 原为 {}，现为 {}")
    return pattern.format(
        difference.table, difference.groups, place, name, short_figure(then, 10), short_figure(now, 10)
    )


def _recompute(arguments: argparse.Namespace, say: Words) -> int:
    from pipelines.progress import shown_progress
    from pipelines.recomputing import recompute
    from pipelines.run_state import program
    from warehouse.history.archive import Archive
    from warehouse.history.comparison import compared_tables
    from warehouse.terminal import console, plain

    archive = Archive(Workspace(arguments.directory).archive)
    release, screen = archive.release(arguments.run_id), console()
    if arguments.to:
        Workspace(arguments.to).require_new()
        arguments.to.mkdir(parents=True, exist_ok=True)
    if any(release.program[key] != program()[key] for key in ("code_sha256", "reference_sha256")):
        notice = say(
            "The release was made by another build of Boilerprint (version {}, code {:.12}, reference data {:.12}).",
            "该次发布由另一版本的 Boilerprint 生成（版本 {}，代码 {:.12}，参考数据 {:.12}）。",
        )
        print(notice.format(*(release.program[key] for key in ("version", "code_sha256", "reference_sha256"))))
    with TemporaryDirectory(dir=arguments.to) as scratch, shown_progress(say) as progress:
        copy = Workspace(arguments.to or Path(scratch) / "workspace")
        found = recompute(archive, release, copy, Path(scratch), progress)
    for difference in found:
        screen.print(plain(_described(difference, say)), soft_wrap=True)
    if found:
        verdict = say("Release {0} is NOT confirmed.", "第 {0} 次发布未通过复算确认。")
    else:
        verdict = say(
            "Release {} is confirmed: its archived inputs give the same figures in all {} tables.",
            "第 {} 次发布已通过复算确认：按存档输入重新计算，{} 张表的数值全部一致。",
        )
    print(verdict.format(release.run_id, len(compared_tables(release))))
    if arguments.to:
        print(say("Its files are in {}", "其文件已写入 {}").format(copy.root))
    return 1 if found else 0


def register(subparsers: Subparsers, say: Words) -> None:
    summary = say(
        "calculate a release again from the archive, and confirm its figures", "按存档复算某次发布并确认其数值"
    )
    parser = add_command(subparsers, "recompute", _recompute, summary, say)
    parser.add_argument(
        "run_id",
        metavar="RUN",
        type=int,
        nargs="?",
        help=say("a release; by default the latest", "发布编号，缺省为最新一次"),
    )
    parser.add_argument(
        "--to",
        metavar="FOLDER",
        type=Path,
        help=say("keep its inputs and warehouse there", "将其输入文件和数据仓库写入该目录"),
    )
