"""`refresh` and `check`."""

import argparse
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from pipelines.commands import Subparsers, add_command
from warehouse.words import Words
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    import polars as pl

    from pipelines.api import Outcome


def _show_findings(findings: "pl.DataFrame", workspace: Workspace, say: Words, severity: str, stderr: bool) -> None:
    from warehouse.terminal import console, show_findings

    screen = console(stderr)
    listed = [row | {"message": say(row["message_en"], row["message_zh"])} for row in findings.iter_rows(named=True)]
    show_findings(screen, [row for row in listed if row["severity"] == severity], say)
    counts = [sum(row["severity"] == level for row in listed) for level in ("error", "warning", "note")]
    summary = say("Errors {}, warnings {}, notes {}; all are in {}", "错误 {} 项，警告 {} 项，提示 {} 项；详见 {}")
    screen.print(summary.format(*counts, workspace.findings_file), soft_wrap=True)


def _with_progress(
    work: Callable[..., "Outcome"], workspace: Workspace, say: Words, **options: Any
) -> "Outcome | None":
    """The outcome, or None after showing why the input was refused."""
    from pipelines.progress import shown_progress
    from pipelines.refusal import InputRefused
    from warehouse.terminal import console

    try:
        with shown_progress(say) as progress:
            return work(workspace.root, progress=progress, **options)
    except InputRefused as refusal:
        _show_findings(refusal.findings, workspace, say, "error", stderr=True)
        console(stderr=True).print(say("Input refused. Nothing was published.", "输入未被接受，未发布任何结果。"))
        return None


def refresh_and_show(workspace: Workspace, say: Words, allow_incomplete: bool = False, force: bool = False) -> int:
    from pipelines.api import refresh
    from warehouse.overview import show_range
    from warehouse.query import open_release
    from warehouse.terminal import console

    outcome = _with_progress(refresh, workspace, say, allow_incomplete=allow_incomplete, force=force)
    if outcome is None:
        return 1
    screen = console()
    with open_release(workspace) as release:
        show_range(screen, release, say)
    screen.print()
    _show_findings(outcome.findings, workspace, say, "warning", stderr=False)
    if outcome.published:
        closing = say("Published {}, release {}", "已发布 {}（第 {} 次发布）")
    elif outcome.rewritten:
        closing = say(
            "Wrote the output again: {} is release {}, with the same figures.",
            "已重新写出 {}（仍为第 {} 次发布，数值不变）。",
        )
    else:
        closing = say(
            "Nothing changed: {} is still release {}. --force publishes anyway.",
            "没有变化：{} 仍为第 {} 次发布。如需重新发布请加 --force。",
        )
    screen.print(closing.format(outcome.warehouse, outcome.run_id), soft_wrap=True)
    screen.print(say("Dashboard: {}", "看板：{}").format(workspace.dashboard), soft_wrap=True)
    return 0


def _refresh(arguments: argparse.Namespace, say: Words) -> int:
    return refresh_and_show(Workspace(arguments.directory), say, arguments.allow_incomplete, arguments.force)


def _check(arguments: argparse.Namespace, say: Words) -> int:
    from pipelines.api import check

    workspace = Workspace(arguments.directory)
    outcome = _with_progress(check, workspace, say, allow_incomplete=arguments.allow_incomplete)
    if outcome is None:
        return 1
    _show_findings(outcome.findings, workspace, say, "warning", stderr=False)
    print(say("The input can be refreshed.", "输入检查通过，可以刷新。"))
    return 0


def register(subparsers: Subparsers, say: Words) -> None:
    check = add_command(
        subparsers, "check", _check, say("validate the input and publish nothing", "检查输入，不发布结果"), say
    )
    refresh = add_command(
        subparsers, "refresh", _refresh, say("calculate and publish a release", "核算并发布结果"), say
    )
    for parser in (check, refresh):
        parser.add_argument(
            "--allow-incomplete",
            action="store_true",
            help=say("mark footprints with a missing factor as incomplete and go on", "缺少因子时标记为不完整并继续"),
        )
    refresh.add_argument(
        "--force", action="store_true", help=say("publish even if nothing changed", "即使没有变化也重新发布")
    )
