"""One asset per input table and shipped table, each with a blocking Pandera check."""

import dagster as dg

from pipelines.assets.common import asset_key, check_result
from sources.reference import reference_names
from sources.tables import input_tables

_REFERENCE = {
    "gases": "Annex A.1: global warming potentials.",
    "fuels": "Annex B.1: default fuel parameters, with the IPCC's solid biomass.",
    "grid_factors": "Annex B.2: every published series of Chinese grid factors.",
    "factors": "Shipped factors for materials, fuel supply, heat (Annex B.2), transport and disposal.",
}


def _source(name: str, group: str, description: str) -> dg.AssetsDefinition:
    key = asset_key(name)

    @dg.asset(
        key=key,
        group_name=group,
        description=description,
        kinds={"polars"},
        required_resource_keys={"build"},
        check_specs=[dg.AssetCheckSpec("pandera", asset=key, blocking=True, description="Types, limits and keys.")],
    )
    def read(context: dg.AssetExecutionContext) -> dg.MaterializeResult:
        calculation = context.resources.build.calculation
        return dg.MaterializeResult(
            metadata={"dagster/row_count": calculation.load_source(name)},
            check_results=[check_result(calculation.validate_source(name))],
        )

    return read


def assets() -> list[dg.AssetsDefinition]:
    return [
        _source(f"in_{table.name}", table.group, f"Input table {table.name} ({table.zh}): one row per {table.grain}.")
        for table in input_tables().values()
    ] + [
        _source(
            f"ref_{name}",
            "factor_sources" if name in _REFERENCE else "reference",
            _REFERENCE.get(name, f"Shipped table of {name.replace('_', ' ')}."),
        )
        for name in reference_names()
    ]
