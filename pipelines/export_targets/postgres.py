"""`export --to postgres`."""

from pipelines.settings import Settings
from pipelines.settings.postgres import Postgres
from warehouse.postgres import replace_tables
from warehouse.words import Words
from warehouse.workspace import Workspace


def export(workspace: Workspace, settings: Settings, say: Words) -> None:
    chosen = settings.section(Postgres)
    tables = replace_tables(workspace, chosen.schema_name, chosen.leave_out)
    done = say("Replaced {} tables in the PostgreSQL schema {}.", "已替换 PostgreSQL 模式 {1} 中的 {0} 张表。")
    print(done.format(len(tables), chosen.schema_name))
