"""When the workspace is refreshed."""

from typing import ClassVar
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import Field, field_validator

from pipelines.settings import Section


class Schedule(Section):
    key: ClassVar[str] = "schedule"
    cron: str = "0 2 * * *"
    timezone: str = "Asia/Shanghai"
    # How long changed inputs must lie still before the sensor starts a run.
    settle_seconds: int = Field(default=60, ge=0, le=86_400)
    # For the runs that the schedule and the sensor start.
    allow_incomplete: bool = False

    @field_validator("cron")
    @classmethod
    def _five_fields(cls, cron: str) -> str:
        if len(cron.split()) != 5 and cron not in ("@hourly", "@daily", "@weekly", "@monthly"):
            raise ValueError(
                "expected minute, hour, day, month and weekday, such as 0 2 * * *"
                " | 应为分、时、日、月、星期五项，如 0 2 * * *"
            )
        return cron

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (ZoneInfoNotFoundError, ValueError, OSError) as error:
            raise ValueError("expected a time zone such as Asia/Shanghai | 应为时区名称，如 Asia/Shanghai") from error
        return name
