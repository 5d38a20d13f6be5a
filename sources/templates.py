"""Empty input files for a new workspace."""

from pathlib import Path

from sources.tables import input_tables


def write_templates(inputs: Path, language: str) -> None:
    inputs.mkdir(parents=True, exist_ok=True)
    for table in input_tables().values():
        headers = [column.zh if language == "zh" else column.name for column in table.columns]
        (inputs / f"{table.name}.csv").write_text(",".join(headers) + "\n", encoding="utf-8-sig")
