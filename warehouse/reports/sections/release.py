"""Which release a report came from."""

import json
from typing import Any

import duckdb

from warehouse.query import Row, rows
from warehouse.reports.content import Block, Facts, given
from warehouse.words import Words


def current_run(release: duckdb.DuckDBPyConnection) -> Row:
    """The release's row of `runs`; empty if it has none."""
    if not rows(release, "FROM duckdb_tables() WHERE table_name = 'runs'"):
        return {}
    return rows(release, "FROM runs ORDER BY run_id DESC LIMIT 1")[0]


def release_settings(release: duckdb.DuckDBPyConnection) -> dict[str, Any]:
    """The settings that the figures were calculated with. The file may have been edited since."""
    return json.loads(current_run(release).get("settings") or "{}")


def release_label(release: duckdb.DuckDBPyConnection, say: Words) -> str:
    """For the cover and the footer."""
    run = current_run(release)
    if not run:
        return given(None, say)
    return say("No. {run_id}, {published_at:%Y-%m-%d}", "第 {run_id} 版，{published_at:%Y-%m-%d}").format_map(run)


def release_stamp(release: duckdb.DuckDBPyConnection, say: Words) -> list[Block]:
    run = current_run(release)
    pairs = [
        (say("Release", "数据版本号"), run.get("run_id")),
        (say("Published", "发布时间"), f"{run['published_at']:%Y-%m-%d %H:%M} UTC" if run else None),
        (say("Version of Boilerprint", "Boilerprint 版本"), run.get("program_version")),
        (say("SHA-256 of the input files", "输入文件 SHA-256"), run.get("inputs_sha256")),
        (say("SHA-256 of the shipped factors", "内置因子库 SHA-256"), run.get("reference_sha256")),
    ]
    caption = say("The release behind this report", "本报告所依据的数据版本")
    return [Facts([(name, given(value, say)) for name, value in pairs], caption)]


def not_verified(say: Words) -> str:
    """What every report says on its cover."""
    return say(
        "The company calculated this report from its own records with Boilerprint. It is not a verification "
        "statement or a certificate, and does not show that any third party has checked the result.",
        "本报告由企业依据自有数据使用 Boilerprint 核算生成，不是核查声明或认证证书，不代表第三方对核算结果的任何认可。",
    )
