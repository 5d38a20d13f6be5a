"""`export`."""

import argparse
import importlib
import pkgutil

from pipelines import export_targets
from pipelines.commands import Subparsers, add_command
from warehouse.words import Words
from warehouse.workspace import Workspace


def _export(arguments: argparse.Namespace, say: Words) -> None:
    from pipelines.settings import load_settings

    workspace = Workspace(arguments.directory)
    target = importlib.import_module(f"{export_targets.__name__}.{arguments.to}")
    target.export(workspace, load_settings(workspace.settings_file), say)


def register(subparsers: Subparsers, say: Words) -> None:
    parser = add_command(subparsers, "export", _export, say("hand the release on", "导出发布结果"), say)
    targets = [module.name for module in pkgutil.iter_modules(export_targets.__path__)]
    parser.add_argument("--to", required=True, choices=targets, help=say("the format or system", "目标格式或系统"))
