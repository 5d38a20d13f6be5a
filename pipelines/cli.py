"""The command line. A module in `commands/` adds its commands in `register`, and imports its heavy parts late."""

import argparse
import importlib
import io
import os
import pkgutil
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from pipelines import commands
from pipelines.commands import language_for, system_language
from pipelines.process_tuning import spare_the_processor
from warehouse.errors import BoilerprintError
from warehouse.words import Words

# argparse has no Chinese of its own.
_USAGE_ERRORS_ZH = {
    r"^the following arguments are required: ": "缺少参数：",
    r"^unrecognized arguments: ": "无法识别的参数：",
    r"^argument (\S+): ": r"参数 \1：",
    r"invalid int value: ": "应为整数，而不是 ",
    r"invalid choice: (.*) \(choose from (.*)\)$": r"不能为 \1，可选：\2",
    r"expected one argument$": "缺少取值",
}


class _ChineseParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        for pattern, chinese in _USAGE_ERRORS_ZH.items():
            message = re.sub(pattern, chinese, message)
        self.exit(2, f"{self.format_usage().replace('usage: ', '用法：', 1)}{self.prog}：{message}\n")


def _parser(say: Words) -> argparse.ArgumentParser:
    parser = (_ChineseParser if say.language == "zh" else argparse.ArgumentParser)(
        prog="boilerprint",
        description=say("Carbon footprints for a whole range of industrial boilers.", "工业锅炉全系列产品碳足迹核算。"),
    )
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for module in pkgutil.iter_modules(commands.__path__):
        importlib.import_module(f"{commands.__name__}.{module.name}").register(subparsers, say)
    return parser


def _run(arguments: argparse.Namespace, say: Words) -> int:
    try:
        return int(arguments.run(arguments, say) or 0)
    except BoilerprintError as error:
        print(say(error.en, error.zh), file=sys.stderr)
        return error.exit_code
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (Exception, KeyboardInterrupt) as error:
        # DuckDB reports Ctrl-C in its own way.
        if isinstance(error, KeyboardInterrupt) or str(error) == "Query interrupted":
            print(say("Stopped.", "已中止。"), file=sys.stderr)
            return 130
        if os.environ.get("BOILERPRINT_DEBUG"):
            raise
        cause = f"{type(error).__name__}: {error}"
        hint = (
            ""
            if isinstance(error, OSError)
            else say("\nBOILERPRINT_DEBUG=1 shows where.", "\n设置 BOILERPRINT_DEBUG=1 可查看详情。")
        )
        print(say(f"The command failed. {cause}", f"命令执行失败。{cause}") + hint, file=sys.stderr)
        return 1


def main(argv: Sequence[str] | None = None) -> int:
    spare_the_processor()
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that may lack Chinese or ³.
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8")
    # Help and usage errors come before the arguments are parsed.
    asked = re.search(r"(?:^|\0)--lang[=\0](en|zh)(?:\0|$)", "\0".join(sys.argv[1:] if argv is None else argv))
    arguments = _parser(Words(asked[1] if asked else system_language())).parse_args(argv)
    return _run(arguments, Words(language_for(arguments)))
