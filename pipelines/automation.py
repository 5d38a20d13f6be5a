"""What starts a refresh with nobody there: a schedule, and a sensor on the inputs."""

import json
import time

import dagster as dg

from pipelines.run_state import RunState
from pipelines.settings.schedule import Schedule
from warehouse.errors import BoilerprintError
from warehouse.history.archive import value_sha256
from warehouse.history.input_copies import file_stamps
from warehouse.workspace import Workspace

LONGEST_POLL_S = 30


def _request(workspace: Workspace) -> dg.RunRequest | dg.SkipReason:
    try:
        if RunState.read(workspace).nothing_to_do():
            return dg.SkipReason("Nothing changed since the latest release.")
    except BoilerprintError:
        pass  # The run meets the same fault, and shows it where people look.
    return dg.RunRequest()


def refresh_schedule(workspace: Workspace, job_name: str, schedule: Schedule) -> dg.ScheduleDefinition:
    try:
        return dg.ScheduleDefinition(
            name="scheduled_refresh",
            job_name=job_name,
            cron_schedule=schedule.cron,
            execution_timezone=schedule.timezone,
            execution_fn=lambda context: _request(workspace),
            default_status=dg.DefaultScheduleStatus.RUNNING,
            description="Refreshes at the time in the settings, unless nothing changed.",
        )
    except dg.DagsterInvalidDefinitionError as error:
        raise BoilerprintError(
            f'boilerprint.toml: schedule.cron "{schedule.cron}" names no time. Try 0 2 * * * for 02:00 each day.',
            f"boilerprint.toml：schedule.cron“{schedule.cron}”无效。例如每天 2 点应写作 0 2 * * *。",
        ) from error


def inputs_sensor(workspace: Workspace, job_name: str, schedule: Schedule) -> dg.SensorDefinition:
    @dg.sensor(
        job_name=job_name,
        minimum_interval_seconds=max(1, min(LONGEST_POLL_S, schedule.settle_seconds)),
        default_status=dg.DefaultSensorStatus.RUNNING,
    )
    def changed_inputs(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Refreshes once changed inputs, settings or closings have lain still."""
        closings = sorted(path.name for path in workspace.archive.glob("closings/*"))
        stamp, seen = value_sha256([file_stamps(workspace), closings]), json.loads(context.cursor or "{}")
        # By this clock and not by the files' dates: a copy keeps its old date while it is still arriving.
        if seen.get("stamp") != stamp:
            seen = {"stamp": stamp, "since": time.time(), "handled": False}
        answer: dg.RunRequest | dg.SkipReason
        if seen["handled"]:
            answer = dg.SkipReason("No file changed.")
        elif time.time() - seen["since"] < schedule.settle_seconds:
            answer = dg.SkipReason("Waiting for changed files to settle.")
        else:
            answer, seen["handled"] = _request(workspace), True
        context.update_cursor(json.dumps(seen))
        return answer

    return changed_inputs
