"""Compares any two footprints of a release, by the steps that serve the pairs declared in the settings."""

import difflib
import tempfile
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

import duckdb

from transforms.engine import Engine
from warehouse.errors import BoilerprintError, UsageError
from warehouse.query import Row, rows

_NAMED = "coalesce(product_id, plant_id) IN ($first, $second)"
# All that a comparison reads, cut down to the two sides.
_FROM_RELEASE = {
    "boundary_footprints": f"FROM boundary_footprints WHERE {_NAMED}",
    "emission_lines": f"SELECT product_id, plant_id, period, rate_id, tco2e FROM emission_lines WHERE {_NAMED}",
    "line_factors": f"FROM line_factors SEMI JOIN (FROM emission_lines WHERE {_NAMED}) USING (rate_id)",
    "line_quality": "FROM line_quality",
}


def _require_footprint(release: duckdb.DuckDBPyConnection, name: str, plant_id: str | None, period: int | None) -> None:
    known = rows(
        release, "SELECT DISTINCT coalesce(product_id, plant_id) AS name, plant_id, period FROM boundary_footprints"
    )
    own = sorted((row["plant_id"], row["period"]) for row in known if row["name"] == name)
    if not own:
        near = ", ".join(difflib.get_close_matches(name, {row["name"] for row in known}, cutoff=0.4))
        raise BoilerprintError(
            f"No model or power plant {name} has a footprint." + (near and f" Did you mean {near}?"),
            f"没有型号或电厂 {name} 的碳足迹。" + (near and f"是否指 {near}？"),
        )
    if not any(plant_id in (None, plant) and period in (None, year) for plant, year in own):
        listed = ", ".join(f"{plant} {year}" for plant, year in own)
        raise BoilerprintError(
            f"{name} has no footprint at that plant and in that year. It has: {listed}.",
            f"{name} 在该工厂、该年度没有碳足迹。现有：{listed}。",
        )


def _not_published(engine: Engine, name: str) -> None:
    raise LookupError(f"A comparison cannot read {name}: a release does not hold it")


def compare(release: duckdb.DuckDBPyConnection, pair: Mapping[str, Any]) -> list[Row]:
    """Rows of `comparisons` for `pair`, which has the keys of a `[[comparison]]` section."""
    with tempfile.TemporaryDirectory() as folder:
        for side in ("first", "second"):
            _require_footprint(release, pair[side], pair[f"{side}_plant"], pair[f"{side}_period"])
        (simulation,) = rows(release, "SELECT draws, seed FROM uncertainty LIMIT 1")
        names = {"first": pair["first"], "second": pair["second"]}
        with closing(
            Engine.open(Path(folder), {"uncertainty": simulation, "comparison": [pair]}, _not_published)
        ) as engine:
            for table, sql in _FROM_RELEASE.items():
                engine.put(table, release.sql(sql, params=names if "$" in sql else None).pl())
            engine.ensure("comparisons")
            compared = engine.frame("FROM comparisons ORDER BY plant_id, second_plant_id, boundary").to_dicts()
    if not compared:
        raise UsageError(
            "Name two different footprints, both of boilers or both of power plants.",
            "请指定两个不同的碳足迹，且同为锅炉或同为电厂。",
        )
    return compared
