"""A paired comparison on a terminal."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import duckdb
from rich.console import Console

from warehouse.cautions import warnings_by_kind
from warehouse.query import Row, rows
from warehouse.terminal import plain, table
from warehouse.tracing import footprint_findings
from warehouse.words import Words, figure


def _side(row: Row, prefix: str) -> str:
    product_id, plant_id, period = (row[prefix + key] for key in ("product_id", "plant_id", "period"))
    return f"{product_id} ({plant_id}, {period})" if product_id else f"{plant_id} ({period})"


def _probability(share: float | None) -> str:
    if share is None:
        return "–"
    # A finite number of draws cannot show certainty.
    return "> 99.9 %" if share > 0.999 else "< 0.1 %" if share < 0.001 else f"{100 * share:.1f} %"


def _cells(row: Row, say: Words) -> list[str]:
    known = row["difference"] is not None
    return [
        say.term(row["boundary"]),
        row["unit"],
        figure(row["footprint"]),
        figure(row["second_footprint"]),
        figure(row["difference"], 3),
        f"{figure(row['difference_low'], 3)} … {figure(row['difference_high'], 3)}" if known else "–",
        _probability(row["probability_first_lower"]),
    ]


def _cautions(release: duckdb.DuckDBPyConnection, row: Row, say: Words) -> Iterator[str]:
    """What makes the two sides less alike than their figures suggest."""
    sides = {}
    for letter, prefix in (("A", ""), ("B", "second_")):
        key = [row[prefix + name] for name in ("product_id", "plant_id", "period")]
        (footprint,) = rows(
            release,
            """FROM (FROM footprints UNION ALL BY NAME FROM power_footprints)
            WHERE product_id IS NOT DISTINCT FROM ? AND plant_id = ? AND period = ?""",
            key,
        )
        said = warnings_by_kind(footprint_findings(release, *key), say)
        if footprint["provisional"]:
            said.append(say("Its year has not ended, so it is provisional.", "核算年度尚未结束，结果为暂定值。"))
        if footprint["cradle_to_grave_kgco2e_per_gj"] is not None:
            sides[letter] = footprint
            if not footprint["standard_conditions"]:
                said.append(say("Its use is not 4,000 h a year for 20 years.", "使用阶段不是 4000 小时 × 20 年工况。"))
            if footprint["biogenic_tco2e"]:
                said.append(say("Its biomass combustion is in no total.", "生物质燃烧排放未计入总量。"))
        yield from (f"{letter}: {text}" for text in said)
    lacking = [letter for letter, footprint in sides.items() if footprint["end_of_life_tco2e"] is None]
    if len(sides) == 2 and len(lacking) == 1:
        yield f"{lacking[0]}: " + say(
            "It has no end of life, which the other counts.", "未包含处置回收阶段，而另一方已计入。"
        )


def show_comparison(screen: Console, release: duckdb.DuckDBPyConnection, compared: Sequence[Row], say: Words) -> None:
    headers = [
        say("Boundary", "系统边界"), say("Unit", "单位"), "A", "B", "A − B",
        say("95 % interval", "95% 区间"), say("P(A < B)", "A 更低的概率"),
    ]  # fmt: skip
    for (first, second), group in groupby(compared, lambda row: (_side(row, ""), _side(row, "second_"))):
        pair = list(group)
        screen.print(plain(f"A: {first}\nB: {second}", "bold"))
        screen.print(table(headers, [_cells(row, say) for row in pair], range(2, len(headers))), end="\n\n")
        for caution in _cautions(release, pair[0], say):
            screen.print(plain(caution, "yellow"))
    screen.print(say("Errors that both share cancel in the difference.", "双方共有的误差在差值中相互抵消。"))
    if any(row["difference"] is None for row in compared):
        screen.print(
            say("A dash: a footprint is incomplete or has no use stage.", "“–”表示碳足迹不完整或缺少使用阶段。")
        )
    if compared[0]["product_id"]:
        screen.print(say("Cradle to gate is per boiler, whatever its size.", "“摇篮到大门”按单台计，未按容量折算。"))
