"""Releases for tests, made as the job makes them but without the seconds of Dagster and of the SQL checks."""

from unittest.mock import patch

from pipelines.build import open_build
from pipelines.run_state import locked_state
from warehouse.query import open_release
from warehouse.workspace import Workspace


def publish(root):
    with (
        patch("transforms.checking.checks", list),
        locked_state(Workspace(root), False) as state,
        open_build(state) as build,
    ):
        build.publish()
        state.mark_done()
        return build.release.run_id


def query(root, sql):
    with open_release(Workspace(root)) as release:
        return release.execute(sql).fetchall()


def edit(root, table, old, new):
    path = root / "inputs" / f"{table}.csv"
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
