"""Item i): how shared consumption reached this boiler, and why on that basis."""

from collections.abc import Sequence

from warehouse.query import Row, rows
from warehouse.reports.content import Block, Paragraph, Table, Total, given
from warehouse.reports.footprint.boiler import GATE, Boiler
from warehouse.reports.sections.interpretation import of_boundary
from warehouse.reports.sections.inventory import grouped, substance_name
from warehouse.reports.sections.release import release_settings
from warehouse.reports.wording import capital, change, percent, result

_POOLS_LISTED = 10
_REASONS = {
    "direct": ("Booked to the order, so no allocation is needed.", "消耗直接记入订单，无需分配。"),
    "bom": (
        "Physical: in proportion to what each order's bill of materials lists, less what was issued to it directly.",
        "物理关联：按各订单物料清单用量扣除直接领用量后的余额分配。",
    ),
    "work_hours": (
        "Physical: in proportion to the hours recorded for each order in the workshop, or else the plant, in that "
        "year. Unfinished orders take their share.",
        "物理关联：按各订单当年在该车间（无车间工时则为全厂）的实际工时分配，在制订单同样参与分配。",
    ),
    "labour_hours": (
        "Physical: in proportion to the labour hours of the orders finished that year.",
        "物理关联：按当年完工订单的生产工时分配。",
    ),
    "mass": (
        "Physical: in proportion to the mass of the orders finished that year.",
        "物理关联：按当年完工订单的产品质量分配。",
    ),
    "units": ("Physical: equally among the boilers finished that year.", "物理关联：按当年完工台数平均分配。"),
    "value": (
        "Economic: in proportion to order value. The company's justification: ",
        "经济价值：按订单金额分配。企业说明的理由：",
    ),
    "custom": (
        "Other: by weights that the company set. Its justification: ",
        "其他方法：按企业自定的权重分配。企业说明的理由：",
    ),
}


def _justification(boiler: Boiler) -> str:
    return given(release_settings(boiler.release).get("allocation", {}).get("justification"), boiler.say)


def _bases(boiler: Boiler) -> Table:
    say = boiler.say
    body = []
    for basis, reason in _REASONS.items():
        if lines := [line for line in boiler.gate_lines if line["basis"] == basis]:
            why = say(*reason) + (_justification(boiler) if basis in ("value", "custom") else "")
            body.append(
                (capital(say.term(basis)), why, result(boiler.per_boiler(lines), say), boiler.share_of_e1(lines))
            )
    headers = say(
        "Basis|Rule and justification|tCO₂e/boiler|Share of E₁", "分配基准|分配方法及理由|tCO₂e/台|占 E₁ 比例"
    )
    return Table(say("E₁ by basis of allocation", "E₁ 的分配基准构成"), headers.split("|"), body, (2, 3))


def _pool_row(boiler: Boiler, lines: list[Row]) -> tuple[str, ...]:
    say, line = boiler.say, lines[0]
    return (
        substance_name(line, say) + ("" if line["item_id"] in (None, line["substance"]) else f" {line['item_id']}"),
        line["workshop"] or say("Whole plant", "全厂"),
        str(line["year"]),
        capital(say.term(line["basis"])),
        percent(100 * line["share"]),
        result(boiler.per_boiler(lines), say),
    )


def _pools(boiler: Boiler) -> Table:
    say = boiler.say
    pools = grouped((line for line in boiler.lines if line["basis"] != "direct"), lambda line: line["pool_id"])
    headers = say("Item|Workshop|Year|Basis|Share of pool|tCO₂e/boiler", "项目|车间|年度|分配基准|分配比例|tCO₂e/台")
    note = say(
        "The share is that of all this footprint's orders together.", "分配比例为本碳足迹全部订单合计所占的比例。"
    )
    if (more := len(pools) - _POOLS_LISTED) > 0:
        note += say(f" Smaller pools ({more:,}) are in the verifier's workbook.", f"其余 {more:,} 项见核查工作簿。")
    body = [_pool_row(boiler, lines) for lines in pools[:_POOLS_LISTED]]
    return Table(
        say("The largest pools of shared consumption", "主要公共消耗的分配"), headers.split("|"), body, (4, 5), note
    )


def _alternatives(boiler: Boiler) -> list[Block]:
    say = boiler.say
    found = of_boundary(boiler, "allocation_alternatives", GATE, "basis")
    found = [row for row in found if row["footprint_all_pools"] is not None]
    if not boiler.e1 or not found or all(line["basis"] == "direct" for line in boiler.gate_lines):
        return []
    body: list[Sequence[str] | Total] = [Total((say("As stated", "本报告采用的分配程序"), result(boiler.e1, say), "–"))]
    body += [
        (
            say("All by {}", "全部按{}分配").format(say.term(row["basis"])),
            result(row["footprint_all_pools"], say),
            change(row["change_all_pools_percent"]),
        )
        for row in found
    ]
    most = percent(max(abs(row["change_all_pools_percent"] or 0) for row in found))
    text = say(
        f"Sharing every pool on any one basis that the data allows would move E₁ by at most {most}.",
        f"全部公共消耗改按数据具备的任一基准分配时，E₁ 的变化不超过 {most}。",
    )
    headers = say("Allocation|E₁\ntCO₂e/boiler|Change", "分配方案|E₁\ntCO₂e/台|变化率").split("|")
    return [
        Paragraph(text),
        Table(say("E₁ under other bases of allocation", "不同分配基准下的 E₁"), headers, body, (1, 2)),
    ]


def _balance(boiler: Boiler) -> list[Block]:
    say = boiler.say
    found = rows(
        boiler.release, "FROM reconciliation WHERE plant_id = ? AND period = ?", [boiler.plant_id, boiler.period]
    )
    parts = ("ledger", "finished", "in_progress", "unallocated")
    text = say(
        "Balance of the plant's records of {}: of {} tCO₂e in all, {} went to finished orders, {} to orders in "
        "progress, and {} stayed unallocated.",
        "平衡校核：该工厂 {} 年台账排放合计 {} tCO₂e，其中完工订单 {} tCO₂e，在制订单 {} tCO₂e，未分配 {} tCO₂e。",
    )
    return [
        Paragraph(text.format(boiler.period, *(result(row[f"{part}_tco2e"], say) for part in parts)))
        for row in found
        if row["ledger_tco2e"] is not None and not row["unpriced_rows"]
    ]


def allocation(boiler: Boiler) -> list[Block]:
    say = boiler.say
    text = say(
        "Following clause 6.4, allocation is avoided wherever consumption is booked to an order. The rest is pooled "
        "by plant, year, workshop and item. Each pool is shared by the first basis that has data: material balance, "
        "recorded work hours, then one plant-wide basis. Recycling is credited at the end of life by formula 15, and "
        "never in the materials stage.",
        "按标准 6.4，能直接记入订单的消耗不作分配；其余公共消耗按工厂、年度、车间和物料归集，依次选用物料平衡、"
        "车间工时和全厂统一基准中数据具备的第一种进行分配。材料回收按公式（15）在处置回收阶段抵扣，"
        "不计入原材料获取阶段。",
    )
    tables = (table for table in (_bases(boiler), _pools(boiler)) if table.rows)
    return [Paragraph(text), *tables, *_balance(boiler), *_alternatives(boiler)]
