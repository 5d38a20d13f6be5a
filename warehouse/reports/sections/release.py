"""Which release a report came from."""

import json
from typing import Any

import duckdb

from warehouse.query import Row, rows
from warehouse.reports.content import Block, Facts, given
from warehouse.words import Words


def current_run(release: duckdb.DuckDBPyConnection) -> Row:
    return rows(release, "FROM runs ORDER BY run_id DESC LIMIT 1")[0]


def _calculating_run(release: duckdb.DuckDBPyConnection, period: int | None) -> Row:
    """The figures of a closed period are those of the release that was frozen."""
    frozen = rows(release, "FROM runs SEMI JOIN (FROM closings WHERE in_force AND period = ?) USING (run_id)", [period])
    return frozen[0] | {"closed": True} if frozen else current_run(release) | {"closed": False}


def release_settings(release: duckdb.DuckDBPyConnection, period: int | None = None) -> dict[str, Any]:
    """The settings that the period's figures were calculated with. The file may have been edited since."""
    return json.loads(_calculating_run(release, period)["settings"])


def release_label(release: duckdb.DuckDBPyConnection, say: Words) -> str:
    """For the cover and the footer."""
    run = current_run(release)
    return say("No. {run_id}, {published_at:%Y-%m-%d}", "第 {run_id} 版，{published_at:%Y-%m-%d}").format_map(run)


def release_stamp(release: duckdb.DuckDBPyConnection, say: Words, period: int | None = None) -> list[Block]:
    now, run = current_run(release), _calculating_run(release, period)
    closed = say(
        f"{period} is closed. Its figures, and the entries below, are those of release {run['run_id']}.",
        f"{period} 年度已关账，核算结果及以下各项均取自第 {run['run_id']} 版。",
    )
    pairs = [
        (say("Release", "数据版本号"), now["run_id"]),
        (say("Published", "发布时间"), f"{now['published_at']:%Y-%m-%d %H:%M} UTC"),
        *([(say("Closed period", "关账情况"), closed)] if run["closed"] else []),
        (say("Version of Boilerprint", "Boilerprint 版本"), run["program_version"]),
        (say("SHA-256 of the input files", "输入文件 SHA-256"), run["inputs_sha256"]),
        (say("SHA-256 of the shipped factors", "内置因子库 SHA-256"), run["reference_sha256"]),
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
