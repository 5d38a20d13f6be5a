"""Labels that a sheet writes once for several rows: on a document's first line only, or with a ditto mark."""

import polars as pl

from sources.reading.formats.grid import stored, text_column
from sources.reading.headers import column_named
from sources.reading.layout import Layout
from sources.reading.rules import FileRule
from sources.tables.spec import Table

_DITTO = ["同上", "〃", "″"]


class LabelFiller:
    def __init__(self, layout: Layout, table: Table, rule: FileRule, numeric: set[str]) -> None:
        self._cells = {name: text_column(position) for name, position in layout.positions.items()}
        self._numeric = numeric
        named = (column_named(word, table).name for word in rule.fill_down)
        self._always = [self._cells[name] for name in named if name in self._cells]
        self._last: pl.DataFrame | None = None  # of the batch before
        self.first_continued_row: int | None = None

    def _document_cells(self, records: pl.DataFrame) -> dict[str, pl.Expr]:
        """Kingdee leaves a document's number, date and other heading fields blank on all but its first line."""
        voucher, day, item = map(self._cells.get, ("voucher", "date", "item_id"))
        if not (voucher and day and item and records[day].has_nulls()):
            return {}
        continues = pl.col(voucher).is_null() & pl.col(day).is_null()
        lines = records.filter(continues)
        is_export = not records.filter(pl.col(voucher).is_null() != pl.col(day).is_null()).height
        names_plant = "plant_id" in self._cells and lines[self._cells["plant_id"]].count()
        if not (is_export and lines.height) or lines[item].has_nulls() or names_plant:
            return {}
        self.first_continued_row = self.first_continued_row or lines["source_row"][0]
        labels = (name for name, dtype in records.schema.items() if dtype == pl.String and name not in self._numeric)
        return {name: continues for name in labels if lines[name].null_count() == lines.height}

    def fill(self, records: pl.DataFrame, untidy: list[str]) -> pl.DataFrame:
        repeats = self._document_cells(records) | {name: pl.col(name).is_null() for name in self._always}
        for name in untidy:
            if name not in self._numeric and records[name].is_in(_DITTO).any():
                repeats[name] = repeats.get(name, pl.lit(False)) | pl.col(name).is_in(_DITTO).fill_null(False)
        if repeats:
            rows = records if self._last is None else pl.concat([self._last, records], how="diagonal")
            index = pl.int_range(pl.len())
            records = rows.with_columns(
                pl.col(name, *{stored(name)} & {*rows.columns}).gather(
                    pl.when(~repeated).then(index).forward_fill().fill_null(index)
                )
                for name, repeated in repeats.items()
            ).tail(records.height)
        self._last = records.tail(1) if records.height else self._last
        return records
