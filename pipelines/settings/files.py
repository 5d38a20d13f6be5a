"""How particular input files are read: `[[files]]` and `[[factor_tables]]`."""

from datetime import date
from pathlib import PurePosixPath, PureWindowsPath
from typing import ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from pipelines.settings import Section, Strict
from sources.reading.table_names import table_named
from sources.tables import input_tables


def _known_encoding(name: str | None) -> str | None:
    try:
        b" ".decode(name or "utf-8", "ignore")
    except LookupError as error:
        raise ValueError("expected an encoding such as gb18030 | 应为编码名称，如 gb18030") from error
    return name


class Files(Section):
    key: ClassVar[str] = "files"
    repeated: ClassVar[bool] = True
    match: str
    sheet: str | None = None
    # None stands for "not set", so that a later rule overrides only what it names.
    table: str | None = None
    ignore: bool | None = None
    columns: dict[str, str] = Field(default_factory=dict)
    ignore_columns: list[str] = Field(default_factory=list)
    constants: dict[str, str | bool | int | float | date] = Field(default_factory=dict)
    keep: dict[str, list[str | int]] = Field(default_factory=dict)
    skip: dict[str, list[str | int]] = Field(default_factory=dict)
    fill_down: list[str] = Field(default_factory=list)
    year: int | None = Field(None, ge=1900, le=2199)
    flip_sign: bool | None = None
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    encoding: str | None = None
    check_totals: bool | None = None
    allow_overlap: bool | None = None

    _encoding = field_validator("encoding")(_known_encoding)

    @field_validator("table")
    @classmethod
    def _known_table(cls, name: str) -> str:
        if table_named(name) is None:
            names = ", ".join(input_tables())
            raise ValueError(f"expected one of {names} | 应为以下之一：{names}")
        return name


class FactorColumns(Strict):
    id: str | None = None
    value: str | None = None
    unit: str | None = None
    per_unit: str | None = None
    name: list[str] = Field(default_factory=list)
    region: str | None = None
    year: str | None = None


class FactorChoice(Strict):
    id: str | int
    substance: str
    kind: Literal["material", "transport", "waste"] | None = None
    process: Literal["supply", "disposal"] | None = None
    region: str | None = None
    technology: str | None = None
    year: int | None = None
    confirmed: bool = False


class FactorTables(Section):
    key: ClassVar[str] = "factor_tables"
    repeated: ClassVar[bool] = True
    file: str
    layout: Literal["desnz", "ademe"] | None = None
    sheet: str | None = None
    source: str | None = None
    columns: FactorColumns = Field(default_factory=FactorColumns)
    emitted_unit: str | None = None
    region: str | None = None
    year: int | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    keep: dict[str, list[str]] = Field(default_factory=dict)
    skip: dict[str, list[str]] = Field(default_factory=dict)
    units: dict[str, str] = Field(default_factory=dict)
    regions: dict[str, str] = Field(default_factory=dict)
    use: list[FactorChoice] = Field(default_factory=list)

    _encoding = field_validator("encoding")(_known_encoding)

    @field_validator("file")
    @classmethod
    def _inside_inputs(cls, file: str) -> str:
        # Only what lies in inputs/ is archived with a release.
        path = PurePosixPath(file.replace("\\", "/").removeprefix("inputs/"))
        if PureWindowsPath(file).anchor or ".." in path.parts:
            raise ValueError("expected a path inside the inputs folder | 应为 inputs 文件夹内的相对路径")
        return str(path)

    @model_validator(mode="after")
    def _declared(self) -> Self:
        columns = self.columns
        if not self.layout and not (
            self.source and columns.id and columns.value and (columns.unit or columns.per_unit)
        ):
            raise ValueError(
                "give a layout, or a source and the columns id, value and unit or per_unit"
                " | 请填写 layout，或填写 source 及 columns 中的 id、value 和 unit（或 per_unit）"
            )
        # A column of plain units says nothing of whether the values are kilograms or tonnes.
        if not self.layout and not columns.unit and not self.emitted_unit:
            raise ValueError("give emitted_unit, such as kgCO2e | 请填写 emitted_unit，如 kgCO2e")
        return self
