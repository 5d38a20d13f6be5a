"""The dashboard, drawn from the release once that is published."""

import dagster as dg

from pipelines.settings.company import Company
from warehouse.dashboard import write_dashboard


@dg.asset(deps=["warehouse"], group_name="release", kinds={"html"}, required_resource_keys={"build"})
def dashboard(context: dg.AssetExecutionContext) -> dg.MaterializeResult:
    """`output/dashboard.html`: the range in one file that works offline."""
    build = context.resources.build
    company, path = build.settings.section(Company), build.workspace.dashboard
    names = (company.name_en or company.name, company.name or company.name_en)
    write_dashboard(build.dashboard_figures(), path, build.settings.language, names)
    return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(path), "bytes": path.stat().st_size})


def assets() -> list[dg.AssetsDefinition]:
    return [dashboard]
