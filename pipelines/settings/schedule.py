"""When the workspace is refreshed."""

from typing import ClassVar
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import field_validator

from pipelines.settings import Section


class Schedule(Section):
    key: ClassVar[str] = "schedule"
    cron: str = "0 2 * * *"
    timezone: str = "Asia/Shanghai"

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (ZoneInfoNotFoundError, ValueError, OSError) as error:
            raise ValueError("expected a time zone such as Asia/Shanghai | 应为时区名称，如 Asia/Shanghai") from error
        return name
