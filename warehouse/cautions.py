"""The warnings that stand beside a figure wherever it is shown, because it may be far from the truth."""

from collections.abc import Iterable

from warehouse.query import Row
from warehouse.words import Words

SERIOUS_FINDINGS = (
    "no_materials", "no_production", "negative_stage", "no_use_stage", "cutoff_exceeded", "implausible_intensity",
    "implausible_efficiency", "percent_fraction", "large_rating", "power_result_doubtful", "no_fuel",
    "no_delivered_power", "mass_imbalance", "hazardous_omission", "pending_restatement", "order_left_closed_period",
)  # fmt: skip


def warnings_by_kind(findings: Iterable[Row], say: Words, serious_only: bool = True) -> list[str]:
    """The first message of each kind with a count of the rest, so that many of one kind hide no other."""
    kinds: dict[str, list[str]] = {code: [] for code in SERIOUS_FINDINGS}
    for row in findings:
        if row["code"] in SERIOUS_FINDINGS or (row["severity"] == "warning" and not serious_only):
            kinds.setdefault(row["code"], []).append(say(row["message_en"], row["message_zh"]))
    more = say(" (And {:,} more of this kind.)", "（另有 {:,} 条同类警告）")
    distinct = [list(dict.fromkeys(messages)) for messages in kinds.values() if messages]
    return [first + (more.format(len(rest)) if rest else "") for first, *rest in distinct]
