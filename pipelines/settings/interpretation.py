"""How results are interpreted: the simulation, the length of ranked lists, and the pairs to compare."""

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


class Comparison(Section):
    """Each side is a model or a power plant."""

    key: ClassVar[str] = "comparison"
    repeated: ClassVar[bool] = True
    first: str
    second: str
    first_plant: str | None = None
    second_plant: str | None = None
    first_period: int | None = Field(None, ge=1900, le=2200)
    second_period: int | None = Field(None, ge=1900, le=2200)
