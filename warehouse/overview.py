"""The footprints of the boiler range and of the power plants as terminal tables."""

import duckdb
from rich.console import Console

from warehouse.power_words import POWER_STAGES
from warehouse.query import rows
from warehouse.terminal import table
from warehouse.words import Words, figure

MODELS_SHOWN = 40


def _show_boilers(screen: Console, release: duckdb.DuckDBPyConnection, say: Words) -> None:
    latest = rows(
        release,
        """SELECT f.*, coalesce(s.name_en, p.fuel) AS fuel_en, coalesce(s.name_zh, p.fuel) AS fuel_zh
        FROM footprints f JOIN products p USING (product_id) LEFT JOIN substances s ON s.substance = p.fuel
        QUALIFY period = max(period) OVER (PARTITION BY product_id, plant_id)
        ORDER BY p.fuel, p.kind, cradle_to_gate_tco2e, product_id, plant_id""",
    )
    if not latest:
        return
    headers = say(
        "Model|Fuel|Plant|Year|E1\ntCO2e/boiler|E2\nkgCO2e/GJ|Primary\ndata %",
        "型号|燃料|工厂|年度|E1\ntCO2e/台|E2\nkgCO2e/GJ|初级数据\n%",
    )
    body = [
        (
            row["product_id"],
            say.term(say(row["fuel_en"], row["fuel_zh"])),
            row["plant_id"],
            f"{row['period']}{'*' if row['provisional'] else ''}",
            figure(row["cradle_to_gate_tco2e"]) if row["status"] == "complete" else say("incomplete", "不完整"),
            figure(row["cradle_to_grave_kgco2e_per_gj"]),
            "–" if row["primary_data_percent"] is None else f"{row['primary_data_percent']:.0f}",
        )
        for row in latest[:MODELS_SHOWN]
    ]
    screen.print(table(headers.split("|"), body, right_aligned=(4, 5, 6)))
    notes = say(
        "E1 is cradle to gate, E2 cradle to grave; latest year of each.",
        "E1 为摇篮到大门，E2 为摇篮到坟墓；均为最近年度。",
    )
    if any(row["provisional"] for row in latest):
        notes += say(" * The year has not ended.", "* 该年度尚未结束。")
    if (more := len(latest) - MODELS_SHOWN) > 0:
        notes += say(f" {more:,} more are in the table footprints.", f"另有 {more:,} 项见 footprints 表。")
    screen.print(notes)


def _show_power_plants(screen: Console, release: duckdb.DuckDBPyConnection, say: Words) -> None:
    latest = rows(
        release, "FROM power_footprints QUALIFY period = max(period) OVER (PARTITION BY plant_id) ORDER BY plant_id"
    )
    if not latest:
        return
    headers = say(
        "Power plant|Year|kgCO2e/kWh|Supply|Transport|Operation|Waste|National",
        "电厂|年度|kgCO2e/kWh|原辅料获取|运输|运行发电|废物处置|全国煤电",
    )
    body = [
        (
            row["plant_id"],
            f"{row['period']}{'*' if row['provisional'] else ''}",
            figure(row["kgco2e_per_kwh"], 5) if row["status"] == "complete" else say("incomplete", "不完整"),
            *("–" if (part := row[f"{stage}_kgco2e_per_kwh"]) is None else f"{part:.4f}" for stage in POWER_STAGES),
            f"{row['national_kgco2e_per_kwh']:.4f}",
        )
        for row in latest
    ]
    if rows(release, "FROM footprints LIMIT 1"):
        screen.print()
    screen.print(table(headers.split("|"), body, right_aligned=range(2, 8)))
    notes = say(
        "Per kWh delivered, latest year of each. National is the life-cycle factor for coal power.",
        "按每 kWh 上网电量计，均为最近年度。全国煤电指全国燃煤发电碳足迹因子。",
    )
    if any(row["provisional"] for row in latest):
        notes += say(" * The year has not ended.", "* 该年度尚未结束。")
    screen.print(notes)


def show_range(screen: Console, release: duckdb.DuckDBPyConnection, say: Words) -> None:
    _show_boilers(screen, release, say)
    _show_power_plants(screen, release, say)
