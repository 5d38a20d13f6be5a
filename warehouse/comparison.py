"""A paired comparison on a terminal."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Console

from warehouse.query import Row
from warehouse.terminal import plain, table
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


def show_comparison(screen: Console, compared: Sequence[Row], say: Words) -> None:
    headers = [
        say("Boundary", "系统边界"), say("Unit", "单位"), "A", "B", "A − B",
        say("95 % interval", "95% 区间"), say("P(A < B)", "A 更低的概率"),
    ]  # fmt: skip
    for (first, second), rows in groupby(compared, lambda row: (_side(row, ""), _side(row, "second_"))):
        screen.print(plain(f"A: {first}\nB: {second}", "bold"))
        screen.print(table(headers, [_cells(row, say) for row in rows], range(2, len(headers))), end="\n\n")
    screen.print(say("Errors that both share cancel in the difference.", "双方共有的误差在差值中相互抵消。"))
    if any(row["difference"] is None for row in compared):
        screen.print(say("A dash: a footprint is incomplete.", "“–”表示碳足迹不完整。"))
    if compared[0]["product_id"]:
        screen.print(say("Cradle to gate is per boiler, whatever its size.", "“摇篮到大门”按单台计，未按容量折算。"))
