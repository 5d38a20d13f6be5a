"""What the commands share: their arguments and the reader's language."""

import argparse
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from warehouse.words import Words

Subparsers = Any  # argparse keeps this type private
Handler = Callable[[argparse.Namespace, Words], int | None]


def add_command(
    subparsers: Subparsers, name: str, run: Handler, summary: str, say: Words, default_directory: str | None = None
) -> argparse.ArgumentParser:
    """A command that takes a workspace as DIR, and --lang."""
    parser: argparse.ArgumentParser = subparsers.add_parser(name, help=summary, description=summary)
    optional: dict[str, Any] = {"nargs": "?", "default": Path(default_directory)} if default_directory else {}
    parser.add_argument("directory", metavar="DIR", type=Path, help=say("the workspace", "工作区目录"), **optional)
    parser.add_argument("--lang", choices=("en", "zh"), help=say("language of the output", "输出语言"))
    parser.set_defaults(run=run)
    return parser


def system_language() -> str:
    locale = os.environ.get("BOILERPRINT_LANG") or os.environ.get("LC_ALL") or os.environ.get("LANG") or ""
    return "zh" if locale.lower().startswith("zh") else "en"


def language_for(arguments: argparse.Namespace) -> str:
    """--lang, else the workspace's setting, else the system's. It must work on settings that do not parse."""
    if getattr(arguments, "lang", None):
        return str(arguments.lang)
    try:
        settings = (arguments.directory / "boilerprint.toml").read_text(encoding="utf-8-sig", errors="replace")
    except (AttributeError, TypeError, OSError):
        return system_language()
    chosen = re.search(r"""^\s*language\s*=\s*["'](en|zh)["']""", settings, re.MULTILINE)
    return chosen[1] if chosen else system_language()
