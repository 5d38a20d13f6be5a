"""One asset per result table, with lineage read from its SQL; then the findings, and the release."""

from collections.abc import Iterator
from functools import cache
from graphlib import TopologicalSorter

import dagster as dg

from pipelines.assets.common import asset_key, check_result
from pipelines.calculation import result_names
from sources.reference import reference_names
from sources.tables import input_tables
from transforms.catalogue import steps


@cache
def _parents(name: str) -> frozenset[str]:
    """The nearest tables that are assets: a run's private steps are looked through."""
    parents: set[str] = set()
    for read in steps()[name].reads:
        if read in steps() and steps()[read].kind != "result":
            parents |= _parents(read)
        elif read != "settings":
            parents.add(read)
    return frozenset(parents)


def _results() -> dg.AssetsDefinition:
    """One step for them all, as each step costs a refresh more than most tables do. Any subset can still be run."""
    specs = [
        dg.AssetSpec(
            asset_key(name),
            deps=[asset_key(parent) for parent in sorted(_parents(name))],
            group_name=steps()[name].group or "results",
            description=steps()[name].description,
            kinds={"duckdb"},
            skippable=True,
        )
        for name in result_names()
    ]

    @dg.multi_asset(specs=specs, can_subset=True, required_resource_keys={"build"})
    def results(context: dg.AssetExecutionContext) -> Iterator[dg.MaterializeResult]:
        selected = context.selected_asset_keys
        for name in TopologicalSorter({name: sorted(_parents(name)) for name in result_names()}).static_order():
            if asset_key(name) in selected:
                count = context.resources.build.calculation.compute(name)
                yield dg.MaterializeResult(asset_key=asset_key(name), metadata={"dagster/row_count": count})

    return results


def _last_tables() -> list[str]:
    """The tables that feed no other."""
    sources = [f"in_{name}" for name in input_tables()] + [f"ref_{name}" for name in reference_names()]
    feeding = frozenset().union(*map(_parents, result_names()))
    return [name for name in sources + result_names() if name not in feeding]


@dg.asset(
    deps=[asset_key(name) for name in _last_tables()],
    group_name="release",
    description=steps()["findings"].description,
    required_resource_keys={"build"},
    check_specs=[
        dg.AssetCheckSpec("no_errors", asset="findings", blocking=True, description="Links, factors, conservation.")
    ],
)
def findings(context: dg.AssetExecutionContext) -> dg.MaterializeResult:
    found = context.resources.build.record_findings()
    return dg.MaterializeResult(metadata={"dagster/row_count": found.height}, check_results=[check_result(found)])


@dg.asset(deps=[findings], group_name="release", kinds={"duckdb"}, required_resource_keys={"build"})
def warehouse(context: dg.AssetExecutionContext) -> dg.MaterializeResult:
    """The published release, `output/warehouse.duckdb`."""
    build = context.resources.build
    build.publish()
    return dg.MaterializeResult(
        metadata={
            "path": dg.MetadataValue.path(build.workspace.warehouse),
            "release": build.release.run_id,
            "new": build.is_new,
        }
    )


def assets() -> list[dg.AssetsDefinition]:
    return [_results(), findings, warehouse]
