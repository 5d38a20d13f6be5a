"""One asset per input table and shipped table, each with a blocking Pandera check."""

from collections.abc import Iterator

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


def _sources() -> dict[str, tuple[str, str]]:
    """Each table's group and description."""
    inputs = {
        f"in_{table.name}": (table.group, f"Input table {table.name} ({table.zh}): one row per {table.grain}.")
        for table in input_tables().values()
    }
    return inputs | {
        f"ref_{name}": (
            "factor_sources" if name in _REFERENCE else "reference",
            _REFERENCE.get(name, f"Shipped table of {name.replace('_', ' ')}."),
        )
        for name in reference_names()
    }


def assets() -> list[dg.AssetsDefinition]:
    """One step for them all, as each step costs a refresh more than most tables do. Any subset can still be run."""
    described = _sources()

    @dg.multi_asset(
        specs=[
            dg.AssetSpec(asset_key(name), group_name=group, description=text, kinds={"polars"}, skippable=True)
            for name, (group, text) in described.items()
        ],
        check_specs=[
            dg.AssetCheckSpec("pandera", asset=asset_key(name), blocking=True, description="Types, limits and keys.")
            for name in described
        ],
        can_subset=True,
        required_resource_keys={"build"},
    )
    def sources(context: dg.AssetExecutionContext) -> Iterator[dg.MaterializeResult | dg.AssetCheckResult]:
        calculation = context.resources.build.calculation
        selected, checked = context.selected_asset_keys, context.selected_asset_check_keys
        for name in described:
            key = asset_key(name)
            if key in selected:
                yield dg.MaterializeResult(asset_key=key, metadata={"dagster/row_count": calculation.load_source(name)})
            if dg.AssetCheckKey(key, "pandera") in checked:
                yield check_result(calculation.validate_source(name), key)

    return [sources]
