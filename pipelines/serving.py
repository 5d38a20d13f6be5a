"""Runs Dagster's web server and daemon for one workspace, until it is told to stop."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from warehouse.errors import BoilerprintError
from warehouse.workspace import Workspace

# Dagster's UI has no log-in, so it is never offered to the network.
HOST = "127.0.0.1"
STOP_WAIT_S = 90
_INSTANCE = """# Written by `boilerprint serve` when absent; your edits stay.
telemetry:
  enabled: false
compute_logs:
  module: dagster.core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
nux:
  enabled: false
retention:
  sensor:
    purge_after_days:
      skipped: 7
"""


def _require_free(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except OSError as error:
        raise BoilerprintError(
            f"Port {port} is not free. Choose another with --port.", f"端口 {port} 不可用，请用 --port 指定其他端口。"
        ) from error


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


@contextmanager
def _only_server(workspace: Workspace) -> Iterator[None]:
    workspace.dagster_home.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(workspace.dagster_home / "serve.lock", timeout=0):
            yield
    except Timeout as error:
        raise BoilerprintError("This workspace is being served already.", "该工作区的服务已在运行。") from error


def _start(workspace: Workspace, port: int) -> subprocess.Popen[bytes]:
    home = workspace.dagster_home
    if not (home / "dagster.yaml").exists():
        (home / "dagster.yaml").write_text(_INSTANCE, encoding="utf-8")
    environment = os.environ | {
        "DAGSTER_HOME": str(home),
        "DAGSTER_DISABLE_TELEMETRY": "1",
        "BOILERPRINT_WORKSPACE": str(workspace.root),
        "PYTHONWARNINGS": "ignore",
    }
    command = [sys.executable, "-m", "dagster", "dev", "--host", HOST, "--port", str(port), "--log-level", "warning"]
    command += ["-m", "pipelines.code_location", "--working-directory", str(Path(__file__).parents[1])]
    # Its own process group, so that Ctrl+C reaches it once, through us, and it stops its parts in order.
    flags = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
    return subprocess.Popen(command, cwd=home, env=environment, creationflags=flags, start_new_session=True)


def serve(workspace: Workspace, port: int, ready: Callable[[str], None]) -> None:
    with _only_server(workspace):
        _require_free(port)
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), signal.default_int_handler)
        dagster = _start(workspace, port)
        try:
            while dagster.poll() is None and not _listening(port):
                time.sleep(0.3)
            if dagster.poll() is None:
                ready(f"http://{HOST}:{port}")
            dagster.wait()
        except KeyboardInterrupt:
            dagster.send_signal(getattr(signal, "CTRL_BREAK_EVENT", signal.SIGINT))
            try:
                dagster.wait(STOP_WAIT_S)
            except subprocess.TimeoutExpired:
                dagster.kill()
            return
    raise BoilerprintError("Dagster stopped by itself; its messages are above.", "Dagster 意外停止，原因见上方信息。")
