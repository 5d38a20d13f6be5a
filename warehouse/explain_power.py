"""A power plant's footprint as a tree, down to the rows behind both its emissions and its output."""

from typing import Any

import duckdb
from rich.tree import Tree

from warehouse.citations import file_rows
from warehouse.errors import BoilerprintError
from warehouse.explain import add_items, add_warnings, status_marks
from warehouse.power_words import POWER_STAGES, PowerWords
from warehouse.query import Row, rows
from warehouse.terminal import plain
from warehouse.tracing import traced_lines
from warehouse.words import Words, figure, short_figure

_OF_YEAR = "WHERE plant_id = ? AND period = ?"


def is_power_plant(release: duckdb.DuckDBPyConnection, name: str, plant_id: str | None) -> bool:
    """A model of the same name wins, unless `plant_id` repeats the name."""
    is_model = rows(release, "FROM products WHERE product_id = ?", [name])
    return bool(rows(release, "FROM power_plants WHERE plant_id = ?", [name])) and (not is_model or plant_id == name)


def find_power_footprints(release: duckdb.DuckDBPyConnection, plant_id: str, period: int | None) -> list[Row]:
    sql = "FROM power_footprints WHERE plant_id = $1 AND period = coalesce($2, period) ORDER BY period DESC"
    if found := rows(release, sql, [plant_id, period]):
        return found
    raise BoilerprintError(
        f"Power plant {plant_id} has no generation" + (f" in {period}." if period else "."),
        f"电厂 {plant_id} " + (f"在 {period} 年" if period else "") + "没有发电量记录。",
    )


def _add_outputs(tree: Tree, release: duckdb.DuckDBPyConnection, key: list[object], say: PowerWords) -> None:
    node = tree.add(plain(say("Output", "产出"), "bold"))
    outputs = rows(
        release,
        f"""SELECT output, name, unit_id, amount_unit, source_file, source_sheet, sum(amount) AS amount,
            list(source_row ORDER BY source_row) AS source_rows
        FROM power_outputs {_OF_YEAR} GROUP BY ALL
        ORDER BY name NULLS FIRST, output, unit_id, source_file, source_sheet""",
        key,
    )
    for row in outputs:
        name = row["name"] or (
            say("power delivered", "上网电量") if row["output"] == "electricity" else say("heat sold", "供热量")
        )
        unit = say(", unit {}", "，机组 {}").format(row["unit_id"]) if row["unit_id"] else ""
        where = file_rows(row["source_file"], row["source_sheet"], row["source_rows"], say)
        node.add(plain(f"{name}{unit}: {short_figure(row['amount'])} {row['amount_unit']} ({where})"))
    bases = rows(
        release,
        f"""FROM power_allocations {_OF_YEAR} AND output = 'electricity' AND share IS NOT NULL
        ORDER BY NOT declared, share""",
        key,
    )
    if any(row["share"] != 1 for row in bases):
        node = tree.add(
            plain(say("Electricity's share, by basis (clause 6.3 c)", "各分配基准下电力的分摊比例（6.3 c）"), "bold")
        )
        for row in bases:
            text = f"{say.term(row['basis'])}: {figure(100 * row['share'])} %, {figure(row['footprint'], 5)} kgCO2e/kWh"
            node.add(plain(text + say(" (declared)", "（采用）")) if row["declared"] else plain(text, "dim"))


def _share_text(line: Row, service_years: int, say: PowerWords) -> str:
    parts = []
    if service_years > 1:
        parts.append(say("1/{} of what was booked in {}", "{1} 年记账量的 1/{0}").format(service_years, line["year"]))
    if line["share"] not in (None, 1):
        text = say("{} % to electricity, by {}", "按{1}分给电力 {0}%")
        parts.append(text.format(figure(100 * line["share"]), say.term(line["basis"])))
    return say("; ", "；").join(parts)


def power_tree(release: duckdb.DuckDBPyConnection, footprint: Row, say: Words) -> Tree:
    say = PowerWords(say.language)
    key: list[Any] = [footprint["plant_id"], footprint["period"]]
    tree = Tree(
        plain(
            say("Power plant {}, {}", "电厂 {}，{} 年").format(*key)
            + status_marks(footprint, say)
            + say(": electricity's share of the year\n", "：全年排放中电力分摊的部分\n")
            + f"{figure(footprint['kgco2e_per_kwh'], 5)} kgCO2e/kWh"
            + f" = {figure(footprint['tco2e'])} tCO2e / {short_figure(footprint['delivered_mwh'])} MWh",
            "bold",
        )
    )
    _add_outputs(tree, release, key, say)
    spread = {row["booking_id"]: row["service_years"] for row in rows(release, f"FROM power_inventory {_OF_YEAR}", key)}
    lines = [
        line | {"share_text": _share_text(line, spread[line["booking_id"]], say)}
        for line in traced_lines(release, None, *key)
    ]
    for stage in POWER_STAGES:
        staged = [line for line in lines if line["stage"] == stage]
        shown = f"{figure(footprint[f'{stage}_kgco2e_per_kwh'], 5)} kgCO2e/kWh"
        if footprint[f"{stage}_percent"] is not None:
            shown += f", {figure(footprint[f'{stage}_percent'], 3)} %"
        node = tree.add(plain(f"{say.stage(stage)}: {shown if staged else say('no data', '无数据')}", "bold"))
        add_items(node, staged, 1, say)
    add_warnings(tree, release, (None, key[0], key[1]), say)
    return tree
