"""The distribution holds all that the demo needs, away from the checkout."""

import os
import subprocess
import sys

import pytest

from tests.support import ROOT


@pytest.mark.skipif(not os.environ.get("CI"), reason="needs a package index for the build backend; runs when CI is set")
@pytest.mark.parametrize("source", [str(ROOT), f"git+{ROOT.as_uri()}"], ids=["wheel", "git"])
def test_an_installed_copy_runs_the_demo(tmp_path, source):
    target = tmp_path / "site"
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", target, source], check=True)
    environment = os.environ | {"PYTHONPATH": str(target)}
    demo = subprocess.run(
        [sys.executable, target / "bin" / "boilerprint", "demo"], cwd=tmp_path, env=environment, capture_output=True
    )
    assert demo.returncode == 0, demo.stderr.decode()
    assert b"WNS4-1.25-Q" in demo.stdout
