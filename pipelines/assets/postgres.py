"""The job's last step, for teams whose dashboards need a server."""

from collections.abc import Iterator

import dagster as dg

from pipelines.settings.postgres import Postgres
from warehouse.errors import BoilerprintError
from warehouse.postgres import replace_tables


@dg.asset(
    deps=["warehouse"],
    group_name="release",
    kinds={"postgres"},
    required_resource_keys={"build"},
    output_required=False,
)
def postgres(context: dg.AssetExecutionContext) -> Iterator[dg.MaterializeResult]:
    """The reporting tables in PostgreSQL. Skipped unless the settings have `after_refresh = true` in [postgres]."""
    build = context.resources.build
    chosen = build.settings.section(Postgres)
    if chosen.after_refresh:
        try:
            tables = replace_tables(build.workspace, chosen.schema_name, chosen.leave_out)
        except BoilerprintError as error:
            raise BoilerprintError(
                f"The release is published, but is not in PostgreSQL; the next refresh tries again. {error.en}",
                f"结果已发布，但未写入 PostgreSQL，下次刷新时将重试。{error.zh}",
            ) from error
        yield dg.MaterializeResult(metadata={"schema": chosen.schema_name, "tables": len(tables)})


def assets() -> list[dg.AssetsDefinition]:
    return [postgres]
