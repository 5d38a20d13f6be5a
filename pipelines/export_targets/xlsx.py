"""`export --to xlsx`."""

from pipelines.settings import Settings
from warehouse.query import open_release
from warehouse.tables_workbook import MOST_ROWS, write_tables_workbook
from warehouse.words import Words
from warehouse.workspace import Workspace


def export(workspace: Workspace, settings: Settings, say: Words) -> None:
    path = workspace.exports / "boilerprint.xlsx"
    with open_release(workspace) as release:
        too_long = write_tables_workbook(release, path, say)
    print(say("Wrote {}", "已写入 {}").format(path))
    if too_long:
        notice = say("Left out, with over {:,} rows: {}. They are in {}", "以下各表超过 {:,} 行，未写入：{}。请见 {}")
        print(notice.format(MOST_ROWS, ", ".join(too_long), workspace.parquet))
