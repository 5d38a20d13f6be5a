"""Wall time and peak memory of whole processes (Linux and macOS)."""

import os
import subprocess
import sys
from dataclasses import dataclass

from tests.support import ROOT


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak_gib: float

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.peak_gib:.2f} GiB"


# A child inherits its parent's peak, so a small process stands between this one and what is measured.
_LAUNCHER = """
import resource, subprocess, sys, time
started = time.perf_counter()
code = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(code)
"""


def python(*arguments):
    # What earlier steps left to be written out should not be charged to this one.
    os.sync()
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, *map(str, arguments)]
    # An installed program has its bytecode.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{arguments} failed:\n{done.stderr}")
    seconds, peak = map(float, done.stdout.split())
    return Measured(seconds, peak / 2 ** (30 if sys.platform == "darwin" else 20))


def boilerprint(*arguments):
    return python("-m", "pipelines", *arguments)


def median(run, repeats):
    return sorted((run() for _ in range(repeats)), key=lambda measured: measured.seconds)[repeats // 2]
