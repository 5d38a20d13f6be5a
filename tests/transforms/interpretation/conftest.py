import pytest

from tests.support import Calculated, case_tables, write_workspace


@pytest.fixture(scope="package")
def cases(tmp_path_factory):
    """The three worked cases, each calculated once, and only as far as it is asked."""
    settings = "[hot_spots]\nlisted = 4"
    opened = {
        name: Calculated(write_workspace(tmp_path_factory.mktemp(name), settings, case_tables(name)))
        for name in ("paper", "works", "coal")
    }
    yield opened
    for calculated in opened.values():
        calculated.calculation.close()
