"""What `diff` shows: the footprints that moved, with a column for each cause."""

from typing import Any

import duckdb
from rich.console import Console

from warehouse.history.archive import Archive, Release
from warehouse.history.causes import CAUSES, SIDE_BY_SIDE, compare_footprints
from warehouse.query import Row, rows
from warehouse.terminal import plain, table
from warehouse.words import Words, figure

COLUMNS = (
    *("product_id", "plant_id", "period", "boundary", "unit", "footprint_before", "footprint_after"),
    *("delta", "delta_percent", *CAUSES),
)
ROWS_SHOWN = 40
FILES_SHOWN = 8


def movements(
    archive: Archive, before: Release, after: Release, years: int = 0, period: int | None = None
) -> list[Row]:
    """The largest relative change first."""
    archive.verify(before)
    archive.verify(after)
    with duckdb.connect(config={"preserve_insertion_order": False}) as connection:
        connection.execute("SET enable_progress_bar = false")
        compare_footprints(connection, archive.scans(before), archive.scans(after), years, period)
        order = "abs(delta_percent) DESC NULLS LAST, product_id, plant_id, period, boundary"
        return rows(connection, f"FROM ({SIDE_BY_SIDE}) ORDER BY {order}")


def pending_restatements(archive: Archive, release: Release) -> list[Row]:
    with duckdb.connect() as connection:
        return rows(
            connection,
            f"""SELECT * RENAME (published AS footprint_before, pending AS footprint_after)
            FROM {archive.scans(release)["restatements"]} ORDER BY abs(delta_percent) DESC NULLS LAST""",
        )


def published_periods(archive: Archive, release: Release) -> list[int]:
    footprints = archive.scans(release)["boundary_footprints"]
    with duckdb.connect() as connection:
        return [row["period"] for row in rows(connection, f"SELECT DISTINCT period FROM {footprints} ORDER BY 1")]


def _flat(settings: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in settings.items():
        flat |= _flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
    return flat


def what_differs(before: Release, after: Release, say: Words) -> list[str]:
    """The files, settings, program and closings in which two releases differ."""
    paths = sorted(path for path in before.files | after.files if before.files.get(path) != after.files.get(path))
    paths = [path for path in paths if path.startswith("inputs/")]
    found = paths[:FILES_SHOWN]
    if (more := len(paths) - FILES_SHOWN) > 0:
        found.append(say(f"{more} more files", f"另 {more} 个文件"))
    then, now = _flat(before.settings), _flat(after.settings)
    # A setting that only one of two programs knows is a difference between the programs.
    found += [
        key if isinstance(value, list) else f"{key} ({then[key]!r} → {value!r})"
        for key, value in now.items()
        if then.get(key, value) != value
    ]
    others = {
        say("the program", "程序"): any(
            before.program.get(key) != value for key, value in after.program.items() if key != "reference_sha256"
        ),
        say("the reference data", "内置参考数据"): before.program["reference_sha256"]
        != after.program["reference_sha256"],
        say("the closed periods", "关账状态"): before.closings != after.closings,
    }
    return found + [name for name, differs in others.items() if differs]


def _signed(value: float | None) -> str:
    return "" if not value else f"{value:+.2e}" if abs(value) < 1e-4 else ("+" if value > 0 else "") + figure(value)


def show_movements(screen: Console, moved: list[Row], say: Words, rest: str = "--format csv") -> None:
    headers = say(
        "Model|Plant|Year|Unit|Before|After|Change|Activity|Factor|Allocation|Parameters",
        "型号|工厂|年度|单位|变动前|变动后|变动量|活动数据|排放因子|分配|产品参数",
    )
    body = [
        (
            row["product_id"] or say("(power)", "（电力）"),
            *(row[name] for name in ("plant_id", "period", "unit")),
            *(figure(row[name], 6) for name in ("footprint_before", "footprint_after")),
            *(_signed(row[name]) for name in ("delta", *CAUSES)),
        )
        for row in moved[:ROWS_SHOWN]
    ]
    drawn = table(headers.split("|"), body, right_aligned=range(4, 11))
    # A figure folded over two lines cannot be read.
    screen.width = max(screen.width, 160)
    screen.print(drawn)
    if any(row["delta"] is None for row in moved[:ROWS_SHOWN]):
        screen.print(say("– No figure on that side: absent or incomplete.", "– 表示该侧无数值：不存在或不完整。"))
    if (more := len(moved) - ROWS_SHOWN) > 0:
        screen.print(plain(say(f"{more:,} more; see {rest}.", f"另有 {more:,} 项；全部结果见 {rest}。")))
