"""One asset per result table, with lineage read from its SQL; then the findings, and the release."""

from functools import cache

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


def _result(name: str) -> dg.AssetsDefinition:
    step = steps()[name]

    @dg.asset(
        key=asset_key(name),
        deps=[asset_key(parent) for parent in sorted(_parents(name))],
        group_name=step.group or "results",
        description=step.description,
        kinds={"duckdb"},
        required_resource_keys={"build"},
    )
    def compute(context: dg.AssetExecutionContext) -> dg.MaterializeResult:
        return dg.MaterializeResult(metadata={"dagster/row_count": context.resources.build.calculation.compute(name)})

    return compute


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
    return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(build.workspace.warehouse)})


def assets() -> list[dg.AssetsDefinition]:
    return [*map(_result, result_names()), findings, warehouse]
