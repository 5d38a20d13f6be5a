"""Finds factors by name: shipped, own, and every row of the published tables that the settings declare."""

import tempfile
from pathlib import Path

import polars as pl

from pipelines.calculation import Calculation, run_settings
from pipelines.settings import load_settings
from sources.findings import Unreadable
from sources.reading import InputFolder
from sources.reading.factor_tables.published import read_published, with_layout
from warehouse.errors import BoilerprintError
from warehouse.workspace import Workspace

_COLUMNS = ["origin", "id", "name_en", "name_zh", "process", "value", "unit", "region", "technology", "year", "source"]


def _known_factors(workspace: Workspace, settings: dict[str, object]) -> pl.DataFrame:
    # A folder of its own, so that a search neither waits for a refresh nor disturbs one.
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        calculation = Calculation(InputFolder(workspace.inputs, folder / "staged", settings), folder, settings)
        try:
            calculation.engine.ensure("searchable_factors")
            return calculation.engine.frame(
                "FROM searchable_factors ORDER BY origin, id, process, year DESC, source, region"
            )
        finally:
            calculation.close()


def _published_factors(workspace: Workspace, declared: dict[str, object]) -> pl.DataFrame:
    layout = with_layout(declared)
    try:
        rows = read_published(workspace.inputs, layout).filter("usable").drop_nulls("value")
    except Unreadable as fault:
        raise BoilerprintError(f"{layout['file']}: {fault.en}", f"{layout['file']}：{fault.zh}") from fault
    return rows.with_columns(
        origin=pl.lit("published"),
        name_en="name",
        name_zh="name",
        words=pl.format("{} {}", "id", "name"),
        source="source_file",
    )


def search_factors(workspace: Workspace, text: str) -> pl.DataFrame:
    """The factors whose names hold every word of `text`."""
    settings = run_settings(load_settings(workspace.settings_file), allow_incomplete=False)
    tables = [_published_factors(workspace, declared) for declared in settings["factor_tables"]]
    factors = pl.concat([_known_factors(workspace, settings), *tables], how="diagonal_relaxed")

    def plain(words: pl.Expr) -> pl.Expr:
        return words.str.normalize("NFKD").str.replace_all(r"\p{Mn}", "").str.to_lowercase().str.replace_all("_", " ")

    words = pl.select(plain(pl.lit(text))).item().split()
    return factors.filter(True, *(plain(pl.col("words")).str.contains(word, literal=True) for word in words)).select(
        _COLUMNS
    )
