"""A boiler's footprint, with the facts that several chapters of its report draw on."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from warehouse.query import Row, rows
from warehouse.reports.content import Missing
from warehouse.reports.subject import Subject
from warehouse.reports.wording import percent_of, result, total
from warehouse.words import Words

STAGES = ("materials", "production", "use", "end_of_life")
GATE, GRAVE = "cradle_to_gate", "cradle_to_grave"


def standard(say: Words) -> str:
    return say(
        "Accounting method for carbon footprint of industrial boiler products (T/CBWA · T/CASEI, consultation draft "
        "of 2023)",
        "《工业锅炉产品碳足迹核算方法》（T/CBWA · T/CASEI，2023 年征求意见稿）",
    )


def no_record(say: Words) -> Missing:
    return Missing(say("no record", "无记录"))


@dataclass(frozen=True)
class Boiler(Subject):
    @cached_property
    def footprint(self) -> Row:
        return self.rows_of("footprints")[0]

    @cached_property
    def product(self) -> Row:
        return rows(self.release, "FROM products WHERE product_id = ?", [self.product_id])[0]

    @cached_property
    def plant(self) -> Row:
        return rows(self.release, "FROM plants WHERE plant_id = ?", [self.plant_id])[0]

    @cached_property
    def omissions(self) -> list[Row]:
        return self.rows_of("cutoff_checks", "source_file, source_sheet, source_row")

    @cached_property
    def supplier_reports(self) -> list[Row]:
        """Those that it uses, and the rejected ones for what it bought from their supplier in their years."""
        bought = {(line["supplier_id"], line["item_id"], line["year"]) for line in self.lines}
        used = {line["report_id"] for line in self.lines if line["factor_origin"] == "supplier"}
        years = {year for _, _, year in bought}
        found = rows(
            self.release,
            "FROM supplier_reports WHERE tier = 'rejected' OR list_contains(?::VARCHAR[], report_id) ORDER BY "
            "report_id",
            [sorted(used)],
        )
        return [
            report
            for report in found
            if any(
                report["valid_from"].year <= year <= report["valid_to"].year
                and (report["supplier_id"], report["item_id"], year) in bought
                for year in years
            )
            or report["report_id"] in used
        ]

    @property
    def name(self) -> str:
        return self.say(self.product["name_en"], self.product["name_zh"])

    @property
    def plant_name(self) -> str:
        return self.say(self.plant["name_en"], self.plant["name_zh"]) or self.plant_id

    @property
    def e1(self) -> float | None:
        """With no record at all of making the boiler, a sum of zero is not a footprint."""
        return self.footprint["cradle_to_gate_tco2e"] if self.gate_lines else None

    @property
    def e2(self) -> float | None:
        return self.footprint["cradle_to_grave_kgco2e_per_gj"] if self.gate_lines else None

    @property
    def boundaries(self) -> list[str]:
        """Those that have a result."""
        return [name for name, value in ((GATE, self.e1), (GRAVE, self.e2)) if value is not None]

    @cached_property
    def gate_lines(self) -> list[Row]:
        return self.lines_where(stage="materials") + self.lines_where(stage="production")

    def lines_where(self, **wanted: object) -> list[Row]:
        return [line for line in self.lines if all(line[key] == value for key, value in wanted.items())]

    def warnings(self, *codes: str) -> list[str]:
        return [self.say(row["message_en"], row["message_zh"]) for row in self.findings if row["code"] in codes]

    def per_boiler(self, lines: Iterable[Row], column: str = "tco2e") -> float | None:
        summed = total(line[column] for line in lines)
        return None if summed is None else summed / self.footprint["units"]

    def share_of_e1(self, lines: Iterable[Row]) -> str:
        return percent_of(self.per_boiler(lines), self.e1)

    def includes(self, stage: str) -> bool:
        return bool(self.lines_where(stage=stage)) and not (stage == "use" and self.product["use_lacks"])

    def stage_result(self, stage: str) -> str:
        """In tCO2e. A stage without lines is never shown as zero."""
        if not self.includes(stage):
            return Missing(self.say("not included", "未纳入"))
        return result(self.footprint[f"{stage}_tco2e"], self.say)
