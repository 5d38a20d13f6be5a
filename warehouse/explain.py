"""A footprint as a tree: stage, item, amount × factor, why that factor won, its share, and the rows behind it."""

import difflib
import math
import shlex

import duckdb
from rich.tree import Tree

from warehouse.citations import emission_label, factor_source_and_row, file_rows, item_label, own_row
from warehouse.errors import BoilerprintError
from warehouse.power_words import POWER_STAGES
from warehouse.query import Row, rows
from warehouse.terminal import plain
from warehouse.tracing import footprint_findings, traced_lines
from warehouse.words import Words, figure, short_figure

STAGES = ("materials", "production", "use", "end_of_life")
ORDERS_SHOWN = 30


def find_footprints(
    release: duckdb.DuckDBPyConnection, product_id: str, plant_id: str | None, period: int | None
) -> list[Row]:
    found = rows(
        release,
        """FROM footprints
        JOIN (SELECT * EXCLUDE (heat_gj, standard_conditions) FROM products) USING (product_id)
        WHERE product_id = $1 AND plant_id = coalesce($2, plant_id) AND period = coalesce($3, period)
        ORDER BY period DESC, plant_id""",
        [product_id, plant_id, period],
    )
    if found:
        return found
    models = [row["product_id"] for row in rows(release, "SELECT product_id FROM products")]
    if product_id in models:
        raise BoilerprintError(
            f"Model {product_id} has no finished order at that plant and in that period.",
            f"型号 {product_id} 在该工厂、该年度没有完工订单。",
        )
    power_plants = [row["plant_id"] for row in rows(release, "SELECT plant_id FROM power_plants")]
    near = ", ".join(difflib.get_close_matches(product_id, models + power_plants, cutoff=0.4))
    if not models:
        raise BoilerprintError(
            f"There is no power plant {product_id}. The release has: {', '.join(power_plants)}.",
            f"没有电厂 {product_id}。现有电厂：{'、'.join(power_plants)}。",
        )
    raise BoilerprintError(
        f"There is no model {product_id}." + (f" Did you mean {near}?" if near else ""),
        f"没有型号 {product_id}。" + (f"是否指 {near}？" if near else ""),
    )


def _add_supplying_plant(parent: Tree, plant: Row, factor: float, say: Words) -> None:
    if not math.isclose(factor, plant["kgco2e_per_kwh"] or 0, rel_tol=1e-9):
        differs = say(
            "the plant's published result differs from this factor, as one of the two years is closed",
            "因其中一个年度已关账，电厂已发布的结果与该因子不同",
        )
        parent.add(plain(differs, "yellow"))
    text = say("power plant {plant_id}, {period}", "电厂 {plant_id}，{period} 年").format_map(plant)
    text += f": {figure(plant['tco2e'])} tCO2e / {short_figure(plant['delivered_mwh'])} MWh"
    node = parent.add(plain(f"{text} = {figure(plant['kgco2e_per_kwh'], 5)} kgCO2e/kWh", "dim"))
    for stage, names in POWER_STAGES.items():
        node.add(plain(f"{say(*names)}: {figure(plant[f'{stage}_kgco2e_per_kwh'], 5)} kgCO2e/kWh", "dim"))
    command = f"boilerprint explain {say('DIR', '目录')} {shlex.quote(plant['plant_id'])} --period {plant['period']}"
    node.add(plain(say("its own rows: ", "该电厂的明细：") + command, "dim"))


def add_line(parent: Tree, line: Row, units: float, say: Words) -> None:
    amount = None if line["amount"] is None else line["amount"] / units
    factor = line["factor_tco2e_per_unit"]
    result = None if amount is None or factor is None else amount * factor
    proxy = say(" [proxy]", "［替代因子］") if line["proxy"] else ""
    apart = (
        "" if line["counted_as"] == "total" else say(" (stated apart, outside the total)", "（单独列示，不计入总量）")
    )
    unit = line["amount_unit"]
    node = parent.add(
        plain(
            f"{emission_label(line, say)}: {short_figure(amount)} {unit} × {short_figure(factor)} tCO2e/{unit}"
            f" = {figure(result)} tCO2e{proxy}{apart}"
        )
    )
    if factor is None:
        node.add(plain(say("the factor or a unit conversion is missing", "缺少排放因子或单位换算关系"), "red"))
    else:
        source = factor_source_and_row(line, say)
        node.add(plain(f"{say('factor', '因子')}: {say.term(line['factor_tier'])}; {source}", "dim"))
        node.add(plain(f"{say('why', '理由')}: {say(line['reason'], line['reason_zh'])}", "dim"))
        if line.get("power_plant"):
            _add_supplying_plant(node, line["power_plant"], factor, say)
    if "share_text" in line:
        if line["share_text"]:
            node.add(plain(f"{say('share', '分配')}: {line['share_text']}", "dim"))
    elif line["basis"] != "direct":
        pool = " ".join(str(part) for part in (line["plant_id"], line["year"], line["workshop"]) if part)
        share, basis = figure(100 * line["share"]), say.term(line["basis"])
        node.add(
            plain(
                say(f"share: {share} % of pool {pool}, by {basis}", f"分配：按{basis}分得 {pool} 公共消耗的 {share}%"),
                "dim",
            )
        )
    for place in line["places"]:
        node.add(plain(f"{say('from', '来源')}: {file_rows(place['file'], place['sheet'], place['rows'], say)}", "dim"))


def add_items(parent: Tree, lines: list[Row], units: float, say: Words) -> None:
    items: dict[str, list[Row]] = {}
    for line in lines:
        items.setdefault(item_label(line, say), []).append(line)
    for name, parts in sorted(items.items(), key=lambda item: -abs(sum(part["tco2e"] or 0 for part in item[1]))):
        known = all(part["tco2e"] is not None for part in parts)
        total = sum(part["tco2e"] for part in parts) / units if known else None
        node = parent.add(plain(f"{name}: {figure(total)} tCO2e"))
        for part in parts:
            add_line(node, part, units, say)


def _use_conditions(footprint: Row, say: Words) -> str:
    if footprint["use_lacks"]:
        return say("not calculated; the product lacks ", "未计算；产品表缺少 ") + footprint["use_lacks"]
    if footprint["kind"] == "steam":
        steam, feed = (short_figure(footprint[key]) for key in ("steam_enthalpy_kj_kg", "feedwater_enthalpy_kj_kg"))
        output = f"{footprint['rated_steam_t_h']:g} t/h × ({steam} − {feed}) kJ/kg"
    else:
        output = f"{footprint['rated_power_mw']:g} MW × 3.6"
    text = f"Q = {footprint['load_percent']:g} % × {output} × {footprint['hours_per_year']:,g} h"
    text += f" × {footprint['years']:g} a = {figure(footprint['heat_gj'])} GJ"
    if footprint["efficiency_percent"]:
        text += f"; η = {footprint['efficiency_percent']:g} %"
    if footprint["ncv_gj_per_unit"]:
        text += f"; NCV = {footprint['ncv_gj_per_unit']:g} GJ/{footprint['fuel_unit']}"
    return f"{text} ({own_row(footprint, say)})"


def status_marks(footprint: Row, say: Words) -> str:
    marks = say(" (provisional)", "（暂定）") if footprint["provisional"] else ""
    return marks + (say(" (incomplete)", "（不完整）") if footprint["status"] != "complete" else "")


def add_warnings(tree: Tree, release: duckdb.DuckDBPyConnection, key: tuple[str | None, str, int], say: Words) -> None:
    if warnings := [row for row in footprint_findings(release, *key) if row["severity"] == "warning"]:
        node = tree.add(plain(say("Warnings", "警告"), "bold yellow"))
        for message in dict.fromkeys(say(warning["message_en"], warning["message_zh"]) for warning in warnings):
            node.add(plain(message))


def _add_orders(tree: Tree, release: duckdb.DuckDBPyConnection, key: tuple[str, str, int], say: Words) -> None:
    orders = rows(
        release,
        "FROM orders WHERE product_id = ? AND plant_id = ? AND period = ? ORDER BY completed, order_id",
        list(key),
    )
    node = tree.add(plain(say("Orders", "生产订单"), "bold"))
    for order in orders[:ORDERS_SHOWN]:
        text = say("{order_id}: {units:g} finished on {completed}", "{order_id}: {units:g} 台，{completed} 完工")
        node.add(plain(f"{text.format_map(order)} ({own_row(order, say)})"))
    if (more := len(orders) - ORDERS_SHOWN) > 0:
        node.add(plain(say(f"and {more:,} more, in the table orders", f"其余 {more:,} 个见 orders 表"), "dim"))


def footprint_tree(release: duckdb.DuckDBPyConnection, footprint: Row, say: Words) -> Tree:
    key = (footprint["product_id"], footprint["plant_id"], footprint["period"])
    units = footprint["units"]
    marks = status_marks(footprint, say)
    tree = Tree(
        plain(
            say("{}, plant {}, {}", "{}，工厂 {}，{} 年").format(*key)
            + say(f"{marks}: per boiler, mean of {units:g}\n", f"{marks}：单台数值，{units:g} 台平均\n")
            + f"E1 {figure(footprint['cradle_to_gate_tco2e'], 5)} tCO2e"
            + f"   E2 {figure(footprint['cradle_to_grave_kgco2e_per_gj'], 6)} kgCO2e/GJ",
            "bold",
        )
    )
    _add_orders(tree, release, key, say)
    lines = traced_lines(release, *key)
    power_plants = {(row["plant_id"], row["period"]): row for row in rows(release, "FROM power_footprints")}
    for line in lines:
        if line["factor_origin"] == "power_plant":
            line["power_plant"] = power_plants.get((line["supplier_id"], line["year"]))
    for stage in STAGES:
        staged = [line for line in lines if line["stage"] == stage]
        total = footprint[f"{stage}_tco2e"]
        shown = f"{figure(total, 5)} tCO2e" if staged else say("excluded: no data", "无数据，未纳入")
        node = tree.add(plain(f"{say.term(stage)}: {shown}", "bold"))
        if stage == "use":
            node.add(plain(_use_conditions(footprint, say), "dim"))
        add_items(node, staged, units, say)
    add_warnings(tree, release, key, say)
    return tree
