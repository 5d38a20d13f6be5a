"""What a PACT record requires and no input table holds."""

from typing import Annotated, ClassVar

from pydantic import Field

from pipelines.settings import Section

Percent = Annotated[float, Field(ge=0, le=100, strict=True)]


class Pact(Section):
    key: ClassVar[str] = "pact"
    # Fossil carbon in the boiler itself (steel, paint, plastics), as a part of its mass.
    fossil_carbon_percent: Percent | None = None
    fossil_carbon_percent_by_model: dict[str, Percent] = Field(default_factory=dict)
