import json
import socket
import subprocess
import sys
import time
from datetime import datetime
from urllib.request import ProxyHandler, Request, build_opener

import dagster as dg
import pytest

from pipelines import automation, workspace_definitions
from pipelines.run_state import RunState
from pipelines.settings.schedule import Schedule
from tests.support import ROOT, write_workspace
from tests.warehouse.history.releases import query
from warehouse.workspace import Workspace

LEDGER = "date,plant_id,order_id,item_id,quantity,unit\n2024-03-01,P,O1,steel_plate,7,t\n"


def test_the_schedule_is_that_of_the_settings(tmp_path):
    write_workspace(tmp_path, '[schedule]\ncron = "30 3 * * 1"\ntimezone = "Asia/Urumqi"')
    schedule = workspace_definitions(tmp_path).resolve_schedule_def("scheduled_refresh")
    assert (schedule.cron_schedule, schedule.execution_timezone) == ("30 3 * * 1", "Asia/Urumqi")
    assert schedule.default_status == dg.DefaultScheduleStatus.RUNNING
    tick = schedule.evaluate_tick(dg.build_schedule_context(scheduled_execution_time=datetime(2026, 1, 5)))
    assert len(tick.run_requests) == 1


@pytest.mark.parametrize(("cron", "message"), [("nightly", "expected minute, hour"), ("0 25 * * *", "names no time")])
def test_a_faulty_time_is_said_before_anything_starts(cli, tmp_path, cron, message):
    code, printed = cli("serve", write_workspace(tmp_path, f'[schedule]\ncron = "{cron}"'))
    assert code == 1 and message in printed


def test_a_port_in_use_is_named(cli, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, printed = cli("serve", write_workspace(tmp_path), "--port", taken.getsockname()[1])
    assert code == 1 and "is not free" in printed


def test_the_sensor_fires_once_and_only_after_files_lie_still(tmp_path, monkeypatch):
    sensor = automation.inputs_sensor(Workspace(write_workspace(tmp_path)), "refresh", Schedule(settle_seconds=60))
    context = dg.build_sensor_context()

    def fires_at(second):
        monkeypatch.setattr(time, "time", lambda: second)
        return isinstance(sensor(context), dg.RunRequest)

    assert not fires_at(0)
    (tmp_path / "inputs" / "ledger.csv").write_text(LEDGER)
    assert [fires_at(second) for second in (50, 100, 110, 500)] == [False, False, True, False]


def test_with_the_real_daemon_a_dropped_file_leads_to_a_release(tmp_path):
    root = write_workspace(tmp_path / "plant", "[schedule]\nsettle_seconds = 3", ledger=None)
    (root / "inputs" / "ledger").mkdir()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def statuses():
        asked = json.dumps({"query": "{ runsOrError { ... on Runs { results { status } } } }"}).encode()
        request = Request(f"http://127.0.0.1:{port}/graphql", asked, {"Content-Type": "application/json"})
        with build_opener(ProxyHandler({})).open(request, timeout=60) as answer:
            return [run["status"] for run in json.load(answer)["data"]["runsOrError"]["results"]]

    command = [sys.executable, "-m", "pipelines", "serve", root, "--port", str(port)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert any(f"http://127.0.0.1:{port}" in line for line in server.stdout)
            (root / "inputs" / "ledger" / "2024-03.csv").write_text(LEDGER)
            deadline = time.monotonic() + 300
            while "SUCCESS" not in statuses():
                assert time.monotonic() < deadline, statuses()
                time.sleep(2)
        finally:
            server.terminate()
            server.communicate(timeout=120)
    assert server.returncode == 0
    assert query(root, "SELECT run_id, cradle_to_gate_tco2e FROM footprint_history") == [(1, 14)]
    assert RunState.read(Workspace(root)).nothing_to_do()
    with socket.socket() as probe:
        assert probe.connect_ex(("127.0.0.1", port)) != 0
