"""How much of the machine a run may take."""

import re
from typing import ClassVar

from pydantic import Field, field_validator

from pipelines.settings import Section

SMALLEST_LIMIT_MB = 250


class Resources(Section):
    key: ClassVar[str] = "resources"
    # DuckDB's own share; past it, it spills to disk. The default keeps a whole run within 4 GiB.
    memory_limit: str = "2GB"
    threads: int | None = Field(default=None, ge=1, le=1024)

    @field_validator("memory_limit")
    @classmethod
    def _a_size(cls, text: str) -> str:
        size = re.fullmatch(r"(\d+(?:\.\d+)?) ?([MG])i?B", text.strip(), re.IGNORECASE)
        if not size or float(size[1]) * (1000 if size[2] in "Gg" else 1) < SMALLEST_LIMIT_MB:
            raise ValueError(
                f"expected a size of at least {SMALLEST_LIMIT_MB}MB, such as 2GB"
                f" | 应为不小于 {SMALLEST_LIMIT_MB}MB 的容量，如 2GB"
            )
        return text.strip()
