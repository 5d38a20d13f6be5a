"""The warnings and notes that bear on a footprint."""

from warehouse.query import Row
from warehouse.reports.content import Block, Missing, Paragraph, Table
from warehouse.reports.subject import Subject
from warehouse.reports.wording import capital, listing
from warehouse.words import Words


def place(row: Row, say: Words) -> str:
    """The file, sheet and row that `row` came from."""
    if not row["source_file"]:
        return "–"
    where = row["source_file"] + (f" [{row['source_sheet']}]" if row["source_sheet"] else "")
    return where + (say(", row {}", " 第 {} 行").format(row["source_row"]) if row["source_row"] else "")


def findings(subject: Subject) -> list[Block]:
    say = subject.say
    problems: dict[tuple[str, str], list[str]] = {}
    for row in subject.findings:
        more = row["occurrences"] - 1
        where = place(row, say) + (say(f" and {more:,} more", f"，另有 {more:,} 行") if more else "")
        problems.setdefault((row["severity"], say(row["message_en"], row["message_zh"])), []).append(where)
    if not problems:
        return [
            Paragraph(say("The data checks raised nothing on this footprint.", "数据检查未发现与本碳足迹有关的问题。"))
        ]
    body = [
        ((str if severity == "note" else Missing)(capital(say.term(severity))), message, listing(places, say, 3))
        for (severity, message), places in problems.items()
    ]
    headers = say("Level|Finding|Where", "级别|说明|位置").split("|")
    return [Table(say("Findings of the data checks", "数据检查发现的问题"), headers, body)]
