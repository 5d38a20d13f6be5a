"""The Dagster definitions of a workspace, and the one job that the command line and the schedule both run."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dagster as dg

from pipelines.assets import all_assets
from pipelines.automation import inputs_sensor, refresh_schedule
from pipelines.build import Build, open_build
from pipelines.run_state import locked_state
from pipelines.settings import load_settings
from pipelines.settings.schedule import Schedule
from warehouse.workspace import Workspace

JOB_NAME = "refresh"
# The schedule and the sensor may fire together, and someone may be refreshing by hand.
LOCK_WAIT_S = 3600


def _definitions(build: dg.ResourceDefinition, **automation: Any) -> dg.Definitions:
    # The assets of a run share one private DuckDB build, so they share one process.
    executor = dg.in_process_executor
    # The UI has every event; a service's log needs only what went wrong.
    config = {"loggers": {"console": {"config": {"log_level": "WARNING"}}}}
    job = dg.define_asset_job(JOB_NAME, config=config, executor_def=executor, description="Read, calculate, publish.")
    return dg.Definitions(all_assets(), jobs=[job], resources={"build": build}, executor=executor, **automation)


def _whole_job_succeeded(context: dg.InitResourceContext) -> bool:
    run, instance = context.run, context.instance
    if run is None or instance is None or run.asset_selection or run.parent_run_id:
        return False
    return not instance.all_logs(run.run_id, of_type=dg.DagsterEventType.STEP_FAILURE)


def workspace_definitions(directory: str | Path) -> dg.Definitions:
    """The assets, checks, job, schedule and sensor of a workspace, as one code location."""
    workspace = Workspace(directory)
    schedule = load_settings(workspace.settings_file).section(Schedule)

    @dg.resource(
        config_schema={
            "allow_incomplete": dg.Field(bool, is_required=False, description="By default as [schedule] says."),
            "force": dg.Field(bool, default_value=False, description="Make a release even if nothing changed."),
        }
    )
    def build(context: dg.InitResourceContext) -> Iterator[Build]:
        config, is_whole = context.resource_config, not (context.run and context.run.asset_selection)
        with (
            locked_state(workspace, config.get("allow_incomplete"), LOCK_WAIT_S) as state,
            open_build(state, config["force"], to_publish=is_whole) as opened,
        ):
            if is_whole:
                opened.start()
            yield opened
            if opened.release and _whole_job_succeeded(context):
                state.mark_done()

    return _definitions(
        build,
        schedules=[refresh_schedule(workspace, JOB_NAME, schedule)],
        sensors=[inputs_sensor(workspace, JOB_NAME, schedule)],
    )


def _keep_no_events(instance: dg.DagsterInstance) -> None:
    """Nobody will read this event log. Writing it, and searching it for each asset, is most of Dagster's time."""
    answers: dict[str, object] = {
        "store_event": None,
        "get_asset_records": [],
        "fetch_observations": dg.EventRecordsResult([], "", False),
    }
    for method, answer in answers.items():
        setattr(instance.event_log_storage, method, lambda *_, answer=answer, **__: answer)


def run_in_process(build: Build) -> None:
    """Run the job on an open build, with no log noise and no telemetry."""
    job = _definitions(dg.ResourceDefinition.hardcoded_resource(build)).resolve_job_def(JOB_NAME)
    quiet = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    with dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}}) as instance:
        _keep_no_events(instance)
        try:
            job.execute_in_process(run_config=quiet, instance=instance)
        except dg.DagsterExecutionInterruptedError as error:
            raise KeyboardInterrupt from error
        except dg.DagsterError:
            if build.release is None:
                build.record_findings()
                build.calculation.refuse_errors()
            raise
