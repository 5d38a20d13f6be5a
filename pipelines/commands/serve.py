"""`serve`."""

import argparse

from pipelines.commands import Subparsers, add_command
from warehouse.errors import UsageError
from warehouse.words import Words
from warehouse.workspace import Workspace


def _serve(arguments: argparse.Namespace, say: Words) -> None:
    from pipelines.settings import load_settings
    from pipelines.settings.schedule import Schedule

    if not 0 < arguments.port < 65536:
        raise UsageError("--port is a number from 1 to 65535.", "--port 应为 1 至 65535 的整数。")
    workspace = Workspace(arguments.directory)
    workspace.require_inputs()
    schedule = load_settings(workspace.settings_file).section(Schedule)

    from pipelines.automation import refresh_schedule
    from pipelines.serving import serve

    # A faulty time is said here, and not deep in Dagster's log.
    refresh_schedule(workspace, "refresh", schedule)
    message = say(
        'Dagster is at {}. It refreshes at "{}" ({}), and {} s after the inputs last changed. Ctrl+C stops it.',
        "Dagster 已启动：{}。按“{}”（{}）定时刷新，输入文件变动且静止 {} 秒后也会刷新。按 Ctrl+C 停止。",
    )
    times = (schedule.cron, schedule.timezone, schedule.settle_seconds)
    serve(workspace, arguments.port, lambda address: print(message.format(address, *times), flush=True))


def register(subparsers: Subparsers, say: Words) -> None:
    summary = say(
        "refresh on a schedule and on changes, with Dagster's UI", "定时及在输入变动时刷新，并提供 Dagster 界面"
    )
    parser = add_command(subparsers, "serve", _serve, summary, say)
    parser.add_argument("--port", type=int, default=3000, help=say("by default 3000", "端口，缺省为 3000"))
