"""The choices that the footprint method leaves open."""

from typing import ClassVar, Literal, Self

from pydantic import model_validator

from pipelines.settings import Section


class Allocation(Section):
    key: ClassVar[str] = "allocation"
    basis: Literal["auto", "labour_hours", "mass", "units", "value", "custom"] = "auto"
    justification: str = ""

    @model_validator(mode="after")
    def _justified(self) -> Self:
        if self.basis in ("value", "custom") and not self.justification.strip():
            raise ValueError(
                f"the basis {self.basis} needs a justification (clause 6.4)"
                f" | 采用 {self.basis} 基准时须填写 justification 说明理由（6.4）"
            )
        return self


class Electricity(Section):
    key: ClassVar[str] = "electricity"
    series: Literal[
        "national", "regional", "provincial", "national_residual", "national_fossil", "life_cycle", "grid_average"
    ] = "national"


class Combustion(Section):
    key: ClassVar[str] = "combustion"
    include_ch4_n2o: bool = False
