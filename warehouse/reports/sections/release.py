"""Which release a report came from."""

import duckdb

from warehouse.query import Row, rows
from warehouse.reports.content import Block, Facts, given
from warehouse.words import Words


def current_run(release: duckdb.DuckDBPyConnection) -> Row:
    """The release's row of `runs`; empty if it has none."""
    if not rows(release, "FROM duckdb_tables() WHERE table_name = 'runs'"):
        return {}
    return rows(release, "SELECT run_id, published_at::VARCHAR AS published_at FROM runs ORDER BY 2 DESC LIMIT 1")[0]


def release_label(release: duckdb.DuckDBPyConnection, say: Words) -> str:
    """For the cover and the footer."""
    return given(current_run(release).get("run_id"), say)


def release_stamp(release: duckdb.DuckDBPyConnection, say: Words) -> list[Block]:
    run = current_run(release)
    pairs = [
        (say("Release", "数据版本"), given(run.get("run_id"), say)),
        (say("Published", "发布时间"), given(run.get("published_at"), say)),
    ]
    return [Facts(pairs, say("The release behind this report", "本报告所依据的数据版本"))]


def not_verified(say: Words) -> str:
    """What every report says on its cover."""
    return say(
        "The company calculated this report from its own records with Boilerprint. It is not a verification "
        "statement or a certificate, and does not show that any third party has verified or certified the result.",
        "本报告由企业依据自有数据使用 Boilerprint 核算生成，"
        "不是核查声明或认证证书，不表示核算结果已经第三方核查或认证。",
    )
