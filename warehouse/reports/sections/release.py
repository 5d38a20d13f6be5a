"""Which release a report came from."""

import json
from typing import Any

import duckdb

from warehouse.query import Row, closed_schema, rows
from warehouse.reports.content import Block, Facts, given
from warehouse.words import Words


def current_run(release: duckdb.DuckDBPyConnection) -> Row:
    """The release's row of `runs`; empty for a build that was never published."""
    if not rows(release, "FROM duckdb_tables() WHERE table_name = 'runs'"):
        return {}
    return rows(release, "FROM runs ORDER BY run_id DESC LIMIT 1")[0]


def _calculating_run(release: duckdb.DuckDBPyConnection) -> Row:
    """For a closed period that is in view (see `view_period`), the release that was frozen."""
    viewed = rows(release, "SELECT current_schema() AS name")[0]["name"]
    frozen = rows(release, "SELECT r.*, c.period FROM runs r JOIN closings c USING (run_id) WHERE c.in_force")
    return next(
        (run for run in frozen if closed_schema(run["period"]) == viewed), current_run(release) | {"period": None}
    )


def release_settings(release: duckdb.DuckDBPyConnection) -> dict[str, Any]:
    """The settings that the figures were calculated with. The file may have been edited since."""
    return json.loads(_calculating_run(release)["settings"]) if current_run(release) else {}


def release_label(release: duckdb.DuckDBPyConnection, say: Words) -> str:
    """For the cover and the footer."""
    run = current_run(release)
    if not run:
        return given(None, say)
    return say("No. {run_id}, {published_at:%Y-%m-%d}", "第 {run_id} 版，{published_at:%Y-%m-%d}").format_map(run)


def release_stamp(release: duckdb.DuckDBPyConnection, say: Words) -> list[Block]:
    caption = say("The release behind this report", "本报告所依据的数据版本")
    if not (now := current_run(release)):
        return [Facts([(say("Release", "数据版本号"), given(None, say))], caption)]
    run = _calculating_run(release)
    closed = say(
        f"{run['period']} is closed. Its figures, and the entries below, are those of release {run['run_id']}.",
        f"{run['period']} 年度已关账，核算结果及以下各项均取自第 {run['run_id']} 版。",
    )
    pairs = [
        (say("Release", "数据版本号"), now["run_id"]),
        (say("Published", "发布时间"), f"{now['published_at']:%Y-%m-%d %H:%M} UTC"),
        *([(say("Closed period", "关账情况"), closed)] if run["period"] else []),
        (say("Version of Boilerprint", "Boilerprint 版本"), run["program_version"]),
        (say("SHA-256 of the input files", "输入文件 SHA-256"), run["inputs_sha256"]),
        (say("SHA-256 of the shipped factors", "内置因子库 SHA-256"), run["reference_sha256"]),
    ]
    return [Facts([(name, given(value, say)) for name, value in pairs], caption)]


def not_verified(say: Words) -> str:
    """What every report says on its cover."""
    return say(
        "The company calculated this report from its own records with Boilerprint. It is not a verification "
        "statement or a certificate, and does not show that any third party has checked the result.",
        "本报告由企业依据自有数据使用 Boilerprint 核算生成，不是核查声明或认证证书，不代表第三方对核算结果的任何认可。",
    )
