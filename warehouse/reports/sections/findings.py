"""The warnings and notes that bear on a footprint."""

from warehouse.cautions import warnings_by_kind
from warehouse.citations import file_sheet, own_row
from warehouse.query import Row, rows
from warehouse.reports.content import Block, Bullets, Missing, Paragraph, Table
from warehouse.reports.subject import Subject
from warehouse.reports.wording import capital, listing
from warehouse.words import Words


def place(row: Row, say: Words) -> str:
    """The file, sheet and row that `row` came from."""
    if not row["source_file"]:
        return "–"
    return own_row(row, say) if row["source_row"] else file_sheet(row["source_file"], row["source_sheet"])


def _table(caption: str, found: list[Row], say: Words) -> Table:
    problems: dict[tuple[str, str], list[str]] = {}
    for row in found:
        more = row["occurrences"] - 1
        where = place(row, say) + (say(f" and {more:,} more", f"，另有 {more:,} 行") if more else "")
        problems.setdefault((row["severity"], say(row["message_en"], row["message_zh"])), []).append(where)
    body = [
        ((str if severity == "note" else Missing)(capital(say.term(severity))), message, listing(places, say, 3))
        for (severity, message), places in problems.items()
    ]
    return Table(caption, say("Level|Finding|Where", "级别|说明|位置").split("|"), body)


def findings(subject: Subject) -> list[Block]:
    say = subject.say
    # The inventory marks each proxy, and a note for each would bury the warnings.
    own = [row for row in subject.findings if row["code"] != "proxy_factor"]
    caption = say("Findings of the data checks", "数据检查发现的问题")
    none = say("The data checks raised no warning on this result.", "数据检查未对本结果提出警告。")
    blocks: list[Block] = [_table(caption, own, say) if own else Paragraph(none)]
    # Those two are among a footprint's own findings if they bear on it at all.
    general = rows(
        subject.release,
        """FROM findings
        WHERE severity = 'warning' AND product_id IS NULL AND plant_id IS NULL AND substance IS NULL
            AND code NOT IN ('rejected_report', 'unmapped_item')
        ORDER BY finding_id""",
    )
    if general:
        text = say(
            "These warnings on the input name no product or plant, and may bear on this result. findings.csv has all.",
            "以下输入数据警告未指向具体产品或工厂，可能影响本结果，全部内容见 findings.csv。",
        )
        blocks += [Paragraph(text), Bullets(warnings_by_kind(general, say, serious_only=False))]
    return blocks
