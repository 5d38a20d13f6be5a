"""The error raised when input cannot give a right answer."""

import polars as pl

from warehouse.errors import BoilerprintError


class InputRefused(BoilerprintError):
    """`findings` holds every problem, as `output/findings.csv` does. The last release is untouched."""

    def __init__(self, findings: pl.DataFrame) -> None:
        self.findings = findings
        errors = findings.filter(pl.col("severity") == "error")
        first = errors.row(0, named=True)
        place = ":".join(str(first[key]) for key in ("source_file", "source_row", "source_column") if first[key])
        super().__init__(
            f"Input refused ({errors.height} errors). The first: {place} {first['message_en']}",
            f"输入未被接受（{errors.height} 项错误）。第一项：{place} {first['message_zh']}",
        )

    @classmethod
    def from_reading(cls, findings: pl.DataFrame, language: str) -> "InputRefused":
        """For problems found before there is a build to collect them."""
        message = pl.col("message_zh" if language == "zh" else "message_en")
        return cls(findings.with_columns(message=message, occurrences=1).with_row_index("finding_id", offset=1))
