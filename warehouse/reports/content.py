"""What a report says, apart from how any format draws it. All text is plain: no renderer reads it as markup."""

from collections.abc import Sequence
from dataclasses import dataclass

from warehouse.words import Words


class Missing(str):
    """A cell or value that stands for something absent or at fault. Every format draws it so that it stands out."""


def given(value: object, say: Words, unit: str = "") -> str:
    """A user's value with its unit, or the mark of a missing one."""
    if value is None or not str(value).strip():
        return Missing(say("[not provided]", "［未提供］"))
    text = f"{value:,.10g}" if isinstance(value, float) else str(value)
    return f"{text} {unit}".rstrip()


@dataclass(frozen=True)
class Heading:
    """Level 1 or 2. It is numbered in order, unless it has a `label` such as "Annex A"; "" gives none."""

    text: str
    level: int = 1
    label: str | None = None
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Notice:
    """A paragraph in a box, for what the reader must not overlook."""

    text: str


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Facts:
    """A table of names and values."""

    pairs: Sequence[tuple[str, str]]
    caption: str = ""


@dataclass(frozen=True)
class Group:
    """A table row that spans all columns and names the rows under it."""

    text: str


@dataclass(frozen=True)
class Total:
    """A table row in bold."""

    cells: Sequence[str]
    shaded: bool = False


@dataclass(frozen=True)
class Table:
    """Columns are sized from their text. Those at the positions in `numeric` align right and do not wrap."""

    caption: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str] | Group | Total]
    numeric: Sequence[int] = ()
    note: str = ""


@dataclass(frozen=True)
class Headline:
    label: str
    value: str
    unit: str = ""
    note: str = ""


@dataclass(frozen=True)
class Headlines:
    """Up to three results in large type, side by side."""

    items: Sequence[Headline]


@dataclass(frozen=True)
class Bar:
    """`value` may be negative; None draws no bar. `text` stands beside it."""

    label: str
    value: float | None
    text: str


@dataclass(frozen=True)
class BarChart:
    caption: str
    bars: Sequence[Bar]


@dataclass(frozen=True)
class StageBox:
    """A stage that is not `included` is drawn dashed."""

    title: str
    items: Sequence[str]
    result: str = ""
    included: bool = True


@dataclass(frozen=True)
class Span:
    """A boundary around the stages from position `first` to `last`, both inclusive."""

    label: str
    first: int
    last: int


@dataclass(frozen=True)
class BoundaryDiagram:
    caption: str
    stages: Sequence[StageBox]
    spans: Sequence[Span] = ()


@dataclass(frozen=True)
class Signatures:
    """One line to sign and date for each (role, name)."""

    people: Sequence[tuple[str, str]]


Block = Heading | Paragraph | Notice | Bullets | Facts | Table | Headlines | BarChart | BoundaryDiagram | Signatures


@dataclass(frozen=True)
class Report:
    """The title, subtitle, `cover` and `disclaimer` make the first page. `footer` stands on every other."""

    language: str
    title: str
    subtitle: str
    blocks: Sequence[Block]
    cover: Sequence[tuple[str, str]] = ()
    disclaimer: str = ""
    footer: str = ""
