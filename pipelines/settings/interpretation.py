"""How results are interpreted: the simulation, and the length of ranked lists."""

from typing import ClassVar

from pydantic import Field

from pipelines.settings import Section


class Uncertainty(Section):
    key: ClassVar[str] = "uncertainty"
    draws: int = Field(10_000, ge=100, le=1_000_000, strict=True)
    seed: int = Field(0, ge=0, lt=2**63, strict=True)


class HotSpots(Section):
    key: ClassVar[str] = "hot_spots"
    listed: int = Field(20, ge=4, le=1_000_000, strict=True)
