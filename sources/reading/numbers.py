"""Numbers as people write them. `1,234` and `1.234` are read only once the file has shown its decimal mark."""

from dataclasses import dataclass, field

import polars as pl

_EITHER_WAY = r"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_SIGNS = {"−": "-", "–": "-", "’": "'", "。": "."}
_EXPONENT = r"(?:[eE][-+]?[0-9]+)?"


def _pattern(decimal: str, group: str) -> str:
    # The last alternative groups as in India: 12,34,567.
    groups = rf"(?:\{group}[0-9]{{3}})+|(?:[ '][0-9]{{3}})+|(?:\{group}[0-9]{{2}})+\{group}[0-9]{{3}}"
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?:{groups})"
    return rf"^[-+]?(?:{whole})(?:\{decimal}[0-9]*)?{_EXPONENT}$"


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


@dataclass
class Evidence:
    """What the cells of one column show."""

    marks: set[str] = field(default_factory=set)  # decimal marks, as in 1.5 or 1.234,5
    groups_with_points: bool = False
    has_commas: bool = False
    depends_on_mark: bool = False


@dataclass(frozen=True)
class Convention:
    decimal: str = "."
    trusts_point: bool = True  # whether 1.234 may be read
    trusts_comma: bool = True  # whether 1,234 may be read


@dataclass(frozen=True)
class Numbers:
    values: pl.Series
    ambiguous: pl.Series | None = None  # positions


def _tidied(cells: pl.Series, is_percent: bool) -> pl.Series:
    if cells.str.contains("^-?[0-9][0-9.,]*$").all():
        return cells
    text = cells.str.normalize("NFKC").str.replace_many(_SIGNS).str.strip_chars(" \t\r\n\ufeff\u200b")
    text = text.str.strip_prefix("'").str.replace(r"^\((.+)\)$", "-$1").str.replace(r"^([^-+].*?) ?-$", "-$1")
    text = text.str.replace(r"^([-+]) ", "$1")
    return text.str.replace(r" ?%$", "") if is_percent else text


def _observe(text: pl.Series, evidence: Evidence) -> None:
    for mark in _PATTERNS.keys() - evidence.marks:
        telling = text.filter(text.str.contains("[.,]") & text.str.contains(_PATTERNS[mark]))
        if not telling.str.contains(_EITHER_WAY).all():
            evidence.marks.add(mark)
    evidence.groups_with_points |= bool(text.str.contains(r"[0-9]\.[0-9]{3}[.,][0-9]").any())


def read_numbers(cells: pl.Series, is_percent: bool, convention: Convention, evidence: Evidence) -> Numbers:
    """A cell that is no finite number comes back null."""
    if convention.decimal == "." and convention.trusts_point:
        values = cells.cast(pl.Float64, strict=False)
        # The first cells nearly always show the decimal point, and then the rest need no look.
        for count in (2_000, len(cells)):
            if "." in evidence.marks:
                break
            plain = cells.head(count).filter(values.head(count).is_finite())
            plain = plain.filter(plain.str.contains(".", literal=True))
            evidence.depends_on_mark |= not plain.is_empty()
            _observe(plain, evidence)
        others = (values.is_null() & cells.is_not_null()).arg_true()
    else:
        values = pl.repeat(None, len(cells), dtype=pl.Float64, eager=True)
        others = cells.is_not_null().arg_true()
    ambiguous = None
    if not others.is_empty():
        text = _tidied(cells.gather(others), is_percent)
        _observe(text, evidence)
        evidence.depends_on_mark |= bool(text.str.contains(r"[0-9][.,][0-9]").any())
        evidence.has_commas |= bool(text.str.contains(r"[0-9],[0-9]").any())
        fits = text.str.contains(_PATTERNS[convention.decimal])
        doubted = [
            mark for mark, trusted in ((".", convention.trusts_point), (",", convention.trusts_comma)) if not trusted
        ]
        other_mark = text.str.contains(_PATTERNS["," if convention.decimal == "." else "."]) & ~fits
        in_doubt = other_mark | (text.str.contains(_EITHER_WAY) & text.str.contains_any(doubted or ["\0"]))
        bare = {"," if convention.decimal == "." else ".": "", convention.decimal: ".", " ": "", "'": ""}
        parsed = text.str.replace_many(bare).cast(pl.Float64, strict=False)
        values = values.scatter(others, pl.select(pl.when(fits & ~in_doubt).then(parsed)).to_series())
        ambiguous = others.filter(in_doubt)
    return Numbers(pl.select(pl.when(values.is_finite()).then(values)).to_series(), ambiguous)


def settle(own: Evidence, others: list[Evidence], delimiter: str | None, is_chinese: bool) -> Convention:
    """A column's own cells decide; failing that the file's other columns, its language and its delimiter."""
    marks = own.marks or {mark for evidence in others for mark in evidence.marks}
    if marks == {","}:
        # One mistyped 2,5 must not turn every 1.234 into 1234.
        grouped = any(evidence.groups_with_points for evidence in (own, *others))
        expected = delimiter == ";" and not is_chinese
        return Convention(",", trusts_point=grouped or expected, trusts_comma=grouped or not is_chinese)
    if marks == {"."} or (not marks and (is_chinese or delimiter == ",")):
        return Convention()
    return Convention(".", trusts_point=delimiter != ";" or bool(own.marks), trusts_comma=False)
