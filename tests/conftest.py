import itertools

import pytest

from pipelines.cli import main
from tests.support import Calculated, write_workspace


@pytest.fixture
def calculate(tmp_path):
    """calculate(ledger="...", settings="...") works out `SMALL` with those tables replaced."""
    numbers = itertools.count()
    opened = []

    def run(allow_incomplete=False, **tables):
        opened.append(Calculated(write_workspace(tmp_path / f"workspace{next(numbers)}", **tables), allow_incomplete))
        return opened[-1]

    yield run
    for calculated in opened:
        calculated.calculation.close()


@pytest.fixture
def cli(capsys):
    """cli("refresh", folder) gives the exit code and all that was printed."""

    def run(*arguments):
        capsys.readouterr()
        code = main([str(argument) for argument in arguments])
        printed = capsys.readouterr()
        return code, printed.out + printed.err

    return run


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The refreshed demo workspace. Shared: copy it before changing it."""
    root = tmp_path_factory.mktemp("demo") / "workspace"
    assert main(["demo", str(root), "--lang", "en"]) == 0
    return root


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("BOILERPRINT_LANG", "en")
