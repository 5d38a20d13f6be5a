"""The rows of a published table that the user has chosen, as rows of `factors`."""

from pathlib import Path
from typing import Any

import polars as pl

from sources import units
from sources.findings import LOCATION, Unreadable, combine
from sources.reading.factor_tables.published import Declared, read_published, with_layout
from sources.regions import region_code
from sources.tables.factors import FACTORS


def _only_row(published: pl.DataFrame, row_id: str) -> dict[str, Any]:
    listed = published.filter(id=row_id)
    usable = listed.filter("usable")
    if usable.height == 1:
        return usable.row(0, named=True)
    if not listed.height:
        en, zh = "The settings choose this id, which the table lacks.", "设置中选用了该编号，但表中没有。"
    elif not usable.height:
        en = "The settings choose this id, but the layout leaves its row out: it is archived, or only part of a total."
        zh = "设置中选用了该编号，但该行不可采用：已归档，或只是合计的一部分。"
    else:
        en, zh = "More than one row has this id.", "有多行使用该编号。"
    raise Unreadable("bad_factor_choice", en, zh, next(iter(listed["source_row"]), None), "id", row_id)


def _factor(row: dict[str, Any], choice: Declared, source: str) -> dict[str, Any]:
    def fault(column: str, value: str | None, en: str, zh: str) -> Unreadable:
        return Unreadable("bad_factor_choice", en, zh, row["source_row"], column, value)

    if row["value"] is None:
        en, zh = (
            f"Row {row['id']} has no value that can be read. A blank is not zero.",
            f"{row['id']} 没有可读取的数值，空白不等于零。",
        )
        raise fault("value", row["written"], en, zh)
    if (unit := units.factor_unit(row["unit"] or "")) is None:
        raise fault("unit", row["unit"], "Expected a unit such as kgCO2e/kg.", "应为排放因子单位（如 kgCO2e/kg）。")
    written_region = choice.get("region") or row["region"]
    if (region := region_code(written_region) if written_region else None) is None and written_region:
        en, zh = (
            "This region is not known. Give the choice a `region` in the settings.",
            "无法识别该地区，请在设置中为所选行填写 region。",
        )
        raise fault("region", written_region, en, zh)
    if (year := choice.get("year") or row["year"]) is None:
        raise fault(
            "year",
            None,
            "The table gives no year. Set `year` in the settings.",
            "该表未给出年份，请在设置中填写 year。",
        )
    return {name: choice.get(name) for name in FACTORS.schema} | {
        **{name: row[name] for name in ("value", *LOCATION)},
        **{"unit": unit, "region": region, "year": year, "confirmed": bool(choice.get("confirmed"))},
        "source": f"{source}, {row['id']} {row['name']}".strip(),
    }


def chosen_factors(folder: Path, declared: Declared) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows, and the findings."""
    layout, rows, problems = with_layout(declared), [], []
    try:
        published = read_published(folder, layout)
    except Unreadable as fault:
        return pl.DataFrame(schema=FACTORS.schema), fault.at(layout["file"])
    for choice in layout.get("use", []):
        try:
            rows.append(_factor(_only_row(published, str(choice["id"])), choice, layout["source"]))
        except Unreadable as fault:
            problems.append(fault.at(layout["file"], next(iter(published["source_sheet"]), None)))
    return pl.DataFrame(rows, schema=FACTORS.schema), combine(problems)
