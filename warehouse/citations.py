"""How every output names a line's item, its gas, the source of its factor and the rows behind it."""

import re

from warehouse.query import Row
from warehouse.tracing import row_ranges
from warehouse.words import Words

# The English around the titles in the sources that Boilerprint ships.
_IN_CHINESE = {
    " (T/CBWA · T/CASEI, consultation draft of 2023) Table ": "（T/CBWA · T/CASEI，2023 年征求意见稿）表 ",
    " (consultation draft) ": "（征求意见稿）",
    " (CPCD) record ": "（CPCD）记录 ",
}
_POLLUTANTS = {"nox": ("NOx", "NOx"), "particulate": ("particulate", "颗粒物")}


def file_sheet(file: str, sheet: str | None) -> str:
    return f"{file} [{sheet}]" if sheet else file


def file_rows(file: str, sheet: str | None, numbers: list[int], say: Words, most_ranges: int = 30) -> str:
    ranges = row_ranges(numbers).split(", ")
    listed = ", ".join(ranges[:most_ranges]) + " …" * (len(ranges) > most_ranges)
    where = file_sheet(file, sheet)
    text = say(f"{where}, {'rows' if len(numbers) > 1 else 'row'} {listed}", f"{where} 第 {listed} 行")
    count = say(f" ({len(numbers):,} in all)", f"（共 {len(numbers):,} 行）")
    return text + count if len(ranges) > most_ranges else text


def own_row(row: Row, say: Words) -> str:
    """Where a row of an input table stands."""
    return file_rows(row["source_file"], row["source_sheet"], [row["source_row"]], say)


def item_label(line: Row, say: Words) -> str:
    """The item's code and name, then its substance."""
    name = say.term(say(line["name_en"], line["name_zh"]))
    if line["item_id"] in (None, line["substance"]):
        return name
    return " ".join(filter(None, (line["item_id"], line["item_name"], f"({name})")))


def emission_label(line: Row, say: Words) -> str:
    """How the line emits, and which gas if that is known."""
    gas = line["gas"]
    if gas in (None, "co2e"):
        return say.term(line["category"])
    return f"{say.term(line['category'])} {say(*_POLLUTANTS[gas]) if gas in _POLLUTANTS else gas.upper()}"


def factor_source(line: Row, say: Words) -> str:
    """`factor_source` in the reader's language. What the user wrote as a source stays as it is."""
    source, origin = line["factor_source"], line["factor_origin"]
    if origin == "supplier":
        text = say("Report {report_id} of supplier {supplier_id}", "供应商 {supplier_id} 的碳足迹报告 {report_id}")
        return text.format_map(line)
    if origin == "product":
        return say("Measured intensity of the product: ", "产品实测排放强度：") + source
    if origin == "materials":
        return say("The materials stage of this inventory", "本清单的原材料获取阶段")
    if origin == "power_plant":
        text = say("Footprint of power plant {supplier_id}, {year}", "电厂 {supplier_id} 的 {year} 年电力碳足迹")
        return text.format_map(line) + say(" (provisional)", "（暂定）") * source.endswith("(provisional)")
    if origin == "own":
        return source
    if source == "no GWP":
        return say("No greenhouse gas, so it has no GWP", "非温室气体，无全球变暖潜势")
    if part := re.fullmatch(r"(formula|clause) (.+)", source):
        return say(
            f"The boiler footprint method, {source}",
            "《工业锅炉产品碳足迹核算方法》" + (f"公式（{part[2]}）" if part[1] == "formula" else part[2]),
        )
    for english, chinese in _IN_CHINESE.items():
        source = source.replace(english, say(english, chinese))
    return source


def factor_source_and_row(line: Row, say: Words) -> str:
    if not line["factor_file"]:
        return factor_source(line, say)
    where = file_rows(line["factor_file"], line["factor_sheet"], [line["factor_row"]], say)
    return f"{factor_source(line, say)} ({where})"
