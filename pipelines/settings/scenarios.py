"""What-if scenarios. Their names of models, fuels, substances and suppliers are checked against the inputs later."""

from typing import ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from pipelines.settings import Section, Strict
from sources.units import factor_unit

_SCOPE = {"name", "products", "plants"}


class ScenarioFactor(Strict):
    substance: str
    value: float = Field(ge=0, strict=True)
    unit: str
    process: Literal["supply", "disposal"] | None = None

    @field_validator("unit")
    @classmethod
    def _in_co2e(cls, written: str) -> str:
        unit = factor_unit(written)
        if unit is None or not unit.partition("/")[0].endswith(("CO2e", "CO2")):
            raise ValueError("expected a unit such as tCO2e/t or kgCO2e/kWh | 应为 tCO2e/t、kgCO2e/kWh 这样的单位")
        return unit


class ScenarioSupplier(Strict):
    item_id: str
    supplier_id: str


class Scenario(Section):
    key: ClassVar[str] = "scenario"
    repeated: ClassVar[bool] = True
    name: str = Field(min_length=1)
    products: list[str] | None = Field(None, min_length=1)
    plants: list[str] | None = Field(None, min_length=1)
    # The limits are those of the products table; 1.5 catches a fraction written for a percentage.
    efficiency_percent: float | None = Field(None, gt=1.5, le=120, strict=True)
    load_percent: float | None = Field(None, gt=1.5, le=110, strict=True)
    hours_per_year: float | None = Field(None, gt=0, le=8784, strict=True)
    years: float | None = Field(None, gt=0, le=100, strict=True)
    auxiliary_kw: float | None = Field(None, ge=0, strict=True)
    fuel: str | None = None
    blend_fuel: str | None = None
    blend_energy_percent: float | None = Field(None, gt=0, le=100, strict=True)
    blend_volume_percent: float | None = Field(None, gt=0, le=100, strict=True)
    green_power_percent: float | None = Field(None, ge=0, le=100, strict=True)
    use_green_power_percent: float | None = Field(None, ge=0, le=100, strict=True)
    factors: list[ScenarioFactor] | None = Field(None, min_length=1)
    suppliers: list[ScenarioSupplier] | None = Field(None, min_length=1)

    @model_validator(mode="after")
    def _coherent(self) -> Self:
        if not self.model_fields_set - _SCOPE:
            raise ValueError("a scenario must change something | 情景须至少改变一项参数")
        shares = [self.blend_energy_percent, self.blend_volume_percent]
        if sum(share is not None for share in shares) != (self.blend_fuel is not None):
            raise ValueError(
                "blend_fuel goes with one of blend_energy_percent and blend_volume_percent"
                " | blend_fuel 须与 blend_energy_percent、blend_volume_percent 之一同时填写"
            )
        return self
