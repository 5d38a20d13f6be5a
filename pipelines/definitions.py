"""The Dagster definitions of a workspace, and the one job that the command line and the schedule both run."""

from collections.abc import Iterator
from pathlib import Path

import dagster as dg

from pipelines.assets import all_assets
from pipelines.build import Build, open_build
from pipelines.run_state import locked_state
from warehouse.workspace import Workspace

JOB_NAME = "refresh"


def _definitions(build: dg.ResourceDefinition) -> dg.Definitions:
    # The assets of a run share one private DuckDB build, so they share one process.
    job = dg.define_asset_job(JOB_NAME, executor_def=dg.in_process_executor, description="Read, calculate, publish.")
    return dg.Definitions(assets=all_assets(), jobs=[job], resources={"build": build}, executor=dg.in_process_executor)


def workspace_definitions(directory: str | Path) -> dg.Definitions:
    workspace = Workspace(directory)

    @dg.resource(config_schema={"allow_incomplete": dg.Field(bool, default_value=False)})
    def build(context: dg.InitResourceContext) -> Iterator[Build]:
        with locked_state(workspace, context.resource_config["allow_incomplete"]) as state, open_build(state) as opened:
            yield opened

    return _definitions(build)


def run_in_process(build: Build) -> None:
    """Run the job on an open build, with no log noise and no telemetry."""
    job = _definitions(dg.ResourceDefinition.hardcoded_resource(build)).resolve_job_def(JOB_NAME)
    quiet = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    with dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}}) as instance:
        try:
            job.execute_in_process(run_config=quiet, instance=instance)
        except dg.DagsterError:
            build.record_findings()
            build.calculation.refuse_errors()
            raise
