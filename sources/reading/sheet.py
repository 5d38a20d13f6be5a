"""One file or sheet, from its grid to batches of typed and validated rows."""

import re
from collections import Counter
from collections.abc import Iterator

import polars as pl

from sources import units
from sources.findings import LOCATION, combine, findings_at
from sources.reading.cells import PLACEHOLDERS, CellReader, Conventions
from sources.reading.formats.grid import Grid, stored, text_column
from sources.reading.furniture import BLANKS, ROLE_FINDINGS, RowSorter, untidy_columns
from sources.reading.headers import monthly_column, without_note
from sources.reading.layout import Layout, Month
from sources.reading.repeats import LabelFiller
from sources.reading.row_kinds import RowKinds
from sources.reading.rules import FileRule
from sources.reading.totals import Totals, tolerance
from sources.tables.spec import Column, Table
from sources.validation import row_failures

FINDINGS_PER_CAUSE = 100_000
_SIGNED = ("quantity", "green_quantity")


class SheetReader:
    def __init__(self, grid: Grid, layout: Layout, table: Table, rule: FileRule, conventions: Conventions) -> None:
        self._grid, self._layout, self._table, self._rule = grid, layout, table, rule
        self.cells = CellReader(grid, rule, conventions)
        self._sorter = RowSorter(layout, table)
        self._filler = LabelFiller(layout, table, rule, self._sorter.numeric)
        self._kinds = RowKinds(layout, table, rule)
        self._left_out = pl.Series(dtype=pl.Int32)  # the batch's rows that the settings leave out
        self._rows_left_out = 0
        self._totals = Totals()
        self._found: list[pl.DataFrame] = []
        self._counts: Counter[tuple[str, str | None]] = Counter()
        self._negative_excess = 0

    def _keep(self, found: pl.DataFrame) -> None:
        for (code, column), alike in found.partition_by("code", "source_column", as_dict=True).items():
            room = FINDINGS_PER_CAUSE - self._counts[code, column]
            self._counts[code, column] += alike.height
            if room > 0:
                self._found.append(alike.head(room))

    def _located(self, rows: pl.DataFrame) -> pl.DataFrame:
        file, sheet = self._grid.place
        return rows.with_columns(source_file=pl.lit(file), source_sheet=pl.lit(sheet, pl.String))

    def _counted(self, rows: pl.DataFrame) -> pl.DataFrame:
        return rows.filter(~pl.col("source_row").is_in(self._left_out.implode())) if len(self._left_out) else rows

    def _at(
        self, rows: pl.DataFrame, cells: str, column: str | None, code: str, en: str, zh: str, severity: str = "error"
    ) -> None:
        if (rows := self._counted(rows)).height:
            found = findings_at(self._located(rows), cells, code, en, zh, severity)
            self._keep(found.with_columns(source_column=pl.lit(column, pl.String)))

    def _fill_merges(self, records: pl.DataFrame, batch: pl.DataFrame) -> pl.DataFrame:
        """A merged label holds for each of its rows. A merged amount does not, and nothing says how to share it."""
        for name, position in self._layout.positions.items() | {(m.header, m.position) for m in self._layout.spread}:
            spans = [
                m
                for m in self._grid.merges
                if m.first_column == position and m.last_row > m.first_row > self._layout.header.number
            ]
            if not spans:
                continue
            cells = text_column(position)
            tops = pl.DataFrame([span[:2] for span in spans], {"top": pl.Int32, "bottom": pl.Int32}, orient="row")
            tops = tops.join(batch.select(top="source_row", label=cells), on="top").sort("top")
            spanned = records.select("source_row", cells).join_asof(tops, left_on="source_row", right_on="top")
            covered = (
                pl.col("source_row").is_between(pl.col("top") + 1, "bottom")
                & pl.col(cells).is_null()
                & pl.col("label").is_not_null()
            )
            if cells in self._sorter.numeric:
                en = "A number is merged over several rows. Unmerge it, and give each row its own."
                self._at(
                    spanned.filter(covered), "label", name, "merged_number", en, "数值跨行合并。请取消合并并逐行填写。"
                )
            else:
                records = records.with_columns(
                    spanned.select(pl.when(covered).then("label").otherwise(cells).alias(cells))
                )
        return records

    def _unheaded(self, records: pl.DataFrame) -> None:
        labels = self._layout.labels
        last_named = max(position for position, label in enumerate(labels) if label.strip())
        for name in (name for name, dtype in records.schema.items() if dtype == pl.String):
            position = int(name[1:])
            if (
                position == 0
                or "".join(labels[position : position + 1]).strip()
                or records[name].null_count() == records.height
            ):
                continue
            rows = records.drop_nulls(name)
            if self._grid.delimiter and position > last_named:
                en = 'The row has more cells than the header has names. Is a cell such as "1,234" not in quotes?'
                self._at(rows, name, None, "ragged_row", en, '该行的单元格比表头多。"1,234" 这类单元格是否未加引号？')
            elif not self._counts["unused_column", f"#{position + 1}"]:
                en, zh = "This column has no header, so it is not used.", "该列没有表头，未被使用。"
                self._at(rows.head(1), name, f"#{position + 1}", "unused_column", en, zh, "warning")

    def _read(
        self, rows: pl.DataFrame, cells: str, column: Column, label: str, tidy: bool, severity: str = "error"
    ) -> pl.Series:
        values, faults = self.cells.read(rows[cells], rows.get_column(stored(cells), default=None), column, tidy)
        for fault in faults:
            self._at(rows[fault.positions], cells, label, fault.code, fault.en, fault.zh, severity)
        if faults and severity == "error":
            self._totals.unsummable.add(label)
        return values

    def _amounts(
        self, records: pl.DataFrame, totals: pl.DataFrame, cells: str, column: Column, label: str, tidy: bool
    ) -> pl.Series:
        values = self._read(records, cells, column, label, tidy)
        if column.adds_up:
            stated = None
            if totals.height:
                # A total row's own label may stand in this column.
                amounts = totals.with_columns(pl.when(pl.col(cells).str.contains(r"^\W*\d|^#")).then(cells))
                read = self._read(amounts, cells, column, label, False, "warning")
                stated = amounts.select("source_row", "running_total", text=cells, stated=read.cast(pl.Float64))
                stated = self._without_unit_totals(stated, records, totals, values)
            self._totals.add(label, records["source_row"], values, stated)
        return values

    def _without_unit_totals(
        self, stated: pl.DataFrame, records: pl.DataFrame, totals: pl.DataFrame, values: pl.Series
    ) -> pl.DataFrame:
        """SAP gives one total per unit. Those that equal the rows in their unit need no other check."""
        if "unit" not in self._layout.positions:
            return stated
        cells = text_column(self._layout.positions["unit"])
        sums = records.select(cells, amount=values).group_by(cells).agg(pl.col("amount").sum())
        summed = totals.select(cells).join(sums, on=cells, how="left", maintain_order="left")["amount"]
        agrees = (pl.col("stated") - summed).abs() <= tolerance(pl.col("text"), pl.lit(1))
        return stated.with_columns(pl.when(~agrees.fill_null(False)).then("stated"))

    def _with_years(self, records: pl.DataFrame) -> pl.DataFrame:
        positions, named_year = self._layout.positions, self._layout.named_year
        if "date" not in positions or self._table.has("year") or not ("year" in positions or named_year):
            return records
        month = pl.col(text_column(positions["date"]))
        year = pl.col(text_column(positions["year"])) if "year" in positions else pl.lit(str(named_year))
        dated = pl.format("{}年{}", year.str.strip_suffix("年"), month)
        return records.with_columns(
            pl.when(month.str.contains(self._layout.yearless) & year.is_not_null())
            .then(dated)
            .otherwise(month)
            .alias(text_column(positions["date"]))
        )

    def _typed(self, records: pl.DataFrame, totals: pl.DataFrame, untidy: list[str]) -> pl.DataFrame:
        layout, columns = self._layout, {}
        records = self._with_years(records)
        for column in self._table.columns:
            values: pl.Expr = pl.lit(None, column.dtype)
            if column.name in layout.positions:
                cells = text_column(layout.positions[column.name])
                values = pl.lit(self._amounts(records, totals, cells, column, column.name, cells not in untidy))
                values = self._scaled(values, column)
            if column.name in layout.constants:
                values = values.fill_null(self._constant(column))
            columns[column.name] = values
        return self._located(records.select("source_row").with_columns(**columns))

    def _scaled(self, values: pl.Expr, column: Column) -> pl.Expr:
        scale = self._layout.scales.get(column.name, 1)
        if self._rule.flip_sign and column.name in _SIGNED:
            scale = -scale
        # Dividing by 1000 gives the number that the user would have typed; multiplying by 0.001 may not.
        return values if scale == 1 else (values * scale if abs(scale) >= 1 else values / (1 / scale)) + 0.0

    def _constant(self, column: Column) -> pl.Expr:
        written = pl.Series([self._layout.constants[column.name]])
        values, faults = CellReader(self._grid, FileRule(year=self._rule.year), Conventions()).read(
            written, None, column, False
        )
        for fault in (fault for fault in faults if len(fault.positions)):
            en, zh = f"The constant in the settings is wrong. {fault.en}", f"设置中的 constants 有误，{fault.zh}"
            self._keep(self._grid.place.finding("bad_setting", en, zh, column=column.name, value=written[0]))
        return pl.lit(values[0], column.dtype)

    def _month_start(self, records: pl.DataFrame, month: Month) -> pl.Expr:
        year = pl.lit(month.year, pl.Int32)
        if "year" in self._layout.positions and not month.has_own_year:
            written = records[text_column(self._layout.positions["year"])]
            year = (
                pl.when(written.is_null()).then(year).otherwise(written.str.extract(r"^(20\d\d)年?度?$").cast(pl.Int32))
            )
        return pl.date(year, month.month, 1)

    def _by_month(self, typed: pl.DataFrame, records: pl.DataFrame, totals: pl.DataFrame) -> pl.DataFrame:
        amount = monthly_column(self._table)
        assert amount is not None
        months = {
            m: self._amounts(records, totals, text_column(m.position), amount, m.header, False)
            for m in self._layout.months
        }
        if self._layout.year_total is not None and not self._totals.unsummable:
            cells, label = text_column(self._layout.year_total), self._layout.labels[self._layout.year_total]
            records = records.with_columns(pl.col(cells).replace(PLACEHOLDERS, None))
            stated = self._read(records, cells, amount, label, False, "warning")
            gap = (pl.sum_horizontal(*months.values()) - stated).abs()
            wrong = records.filter(gap > tolerance(pl.col(cells), pl.lit(len(months))) + 1e-11 * stated.abs())
            en, zh = "This total differs from the sum of the row's months.", "合计与该行各月之和不符。"
            self._at(wrong, cells, label, "wrong_total", en, zh, "error" if self._rule.check_totals else "warning")
        return pl.concat(
            typed.with_columns(
                self._scaled(pl.lit(values), amount).alias(amount.name), date=self._month_start(records, month)
            ).drop_nulls(amount.name)
            for month, values in months.items()
        )

    def _by_carrier(self, typed: pl.DataFrame, records: pl.DataFrame, totals: pl.DataFrame) -> pl.DataFrame:
        amount = self._table.column("quantity")
        return pl.concat(
            typed.with_columns(
                quantity=self._scaled(
                    pl.lit(self._amounts(records, totals, text_column(each.position), amount, each.header, False)),
                    amount,
                ),
                item_id=pl.lit(each.item_id),
                unit=pl.lit(each.unit),
            ).drop_nulls("quantity")
            for each in self._layout.carriers
        )

    def _headings(self, batch: pl.DataFrame, records: pl.DataFrame) -> None:
        """A second title further down gives the rows below it another year or unit, which is not followed."""
        texts = pl.col(pl.String)
        lines = batch.filter(
            pl.all_horizontal(pl.col(self._sorter.numeric).is_null()) | (pl.sum_horizontal(texts.is_not_null()) == 1)
        )
        lines = lines.select("source_row", text=pl.concat_str(texts, separator=" ", ignore_nulls=True))
        is_record = pl.col("source_row").is_in(records["source_row"].implode())
        differs = is_record & pl.col("text").str.contains("[:：]") if self._layout.spread else pl.lit(False)
        if year := self._layout.named_year:
            named = pl.col("text").str.extract(r"^[^:：]*?(20\d\d) ?(?:年|$)")
            differs |= named.ne(str(year)).fill_null(False)
        en = "This heading seems to start another table. Give each table a sheet of its own."
        self._at(
            lines.filter(differs),
            "text",
            None,
            "second_table",
            en,
            "该标题似乎是另一张表的开头。请将各表分放在不同的工作表中。",
        )

    def _split_item_units(self, typed: pl.DataFrame) -> pl.DataFrame:
        parts = {label: without_note(label) for label in typed["item_id"].drop_nulls().unique()}
        items = {label: name.strip() for label, (name, _) in parts.items()}
        symbols = {label: note and units.unit_symbol(re.sub("^单位:", "", note)) for label, (_, note) in parts.items()}
        label = pl.col("item_id")
        return typed.with_columns(
            label.replace(items), unit=label.replace_strict(symbols, default=None, return_dtype=pl.String)
        )

    def _with_header_units(self, typed: pl.DataFrame) -> pl.DataFrame:
        # The quantity goes first: its header speaks for the row, and the green part must then agree.
        for name, (unit_column, unit) in sorted(
            self._layout.header_units.items(), key=lambda each: each[0] != "quantity"
        ):
            filled = pl.col(name).is_not_null() | self._table.column(name).required
            en = f"The header of {name} says {unit}, but this row has another unit. Remove one of the two."
            zh = f"“{self._table.column(name).zh}”列的表头注明单位为 {unit}，与该行的单位不一致。请去掉其中之一。"
            self._at(
                typed.filter(filled, pl.col(unit_column) != unit), unit_column, unit_column, "conflicting_unit", en, zh
            )
            if name != "green_quantity":
                typed = typed.with_columns(pl.coalesce(unit_column, pl.when(filled).then(pl.lit(unit))))
        return typed

    def _validate(self, typed: pl.DataFrame, first_finding: int) -> None:
        failures = row_failures(typed, self._table)
        if failures.height:
            # An unreadable cell is null by now, and must not be called blank as well.
            told = combine(self._found[first_finding:]).filter(severity="error")
            full = [
                column
                for (code, column), count in self._counts.items()
                if count > FINDINGS_PER_CAUSE and code != "blank_cell"
            ]
            full += told.filter(code="bad_setting")["source_column"].to_list()
            failures = failures.join(told, on=["source_row", "source_column"], how="anti")
            self._keep(failures.filter(~pl.col("source_column").is_in(full)).unique(maintain_order=True))

    def _pasted_twice(self, records: pl.DataFrame) -> None:
        cells, half = records.drop("source_row"), records.height // 2
        if half < 3 or cells.row(0) != cells.row(half) or cells.row(0) == cells.row(1) or self._rule.allow_overlap:
            return
        if cells.head(half).equals(cells.slice(half)):
            en = "From this row on, the sheet repeats all its rows, and they count twice. Was it pasted in twice?"
            zh = "自该行起与前面各行完全相同，已重复计入。是否粘贴了两次？"
            row = records["source_row"][half]
            self._keep(self._grid.place.finding("pasted_twice", en, zh, "warning", row))

    def _rows(self, records: pl.DataFrame, totals: pl.DataFrame, untidy: list[str]) -> pl.DataFrame:
        layout = self._layout
        records = self._filler.fill(records, untidy)
        # Rows that are left out are still typed, since the sheet's totals include them.
        self._left_out = self._kinds.left_out(records)
        self._rows_left_out += len(self._left_out)
        self._unheaded(records)
        if not self._table.key:
            self._pasted_twice(records)
        if layout.spread:
            amounts = pl.col(text_column(each.position) for each in layout.spread)
            records = records.with_columns(amounts.replace(PLACEHOLDERS, None))
        typed = self._typed(records, totals, untidy)
        if layout.spread:
            typed = (self._by_month if layout.months else self._by_carrier)(typed, records, totals)
        if layout.unit_in_item:
            typed = self._split_item_units(typed)
        typed, doubts = self._kinds.judge(self._counted(records), self._counted(typed))
        for doubt in doubts:
            self._at(*doubt)
        return self._with_header_units(typed)

    def batches(self, cells: Iterator[pl.DataFrame]) -> Iterator[pl.DataFrame]:
        """`cells` are the grid's batches below the header."""
        for batch in cells:
            first_finding = len(self._found)
            while self._grid.findings:
                self._keep(self._grid.findings.pop())
            untidy = untidy_columns(batch, self._sorter.numeric)
            batch = batch.with_columns(pl.col(untidy).str.strip_chars(BLANKS).replace("", None))
            rows = self._sorter.sort(batch, untidy)
            for (role,), footers in rows.footers.partition_by("role", as_dict=True).items():
                self._at(footers, "text", None, *ROLE_FINDINGS[role])
            if self._layout.spread or self._layout.named_year:
                self._headings(batch, rows.records)
            if not rows.records.height and not rows.totals.height:
                continue
            records = self._fill_merges(rows.records, batch) if self._grid.merges else rows.records
            typed = self._rows(records, rows.totals, untidy)
            self._validate(typed, first_finding)
            if self._table.name == "ledger":
                self._negative_excess += int((typed["quantity"] < 0).sum()) - int((typed["quantity"] > 0).sum())
            optional = [
                column.name for column in self._table.columns if column.type == "yes_no" and not column.required
            ]
            yield (
                typed.with_columns(pl.col(optional).fill_null(False)).select(self._table.schema.names()).cast(LOCATION)
            )

    def _closing_remarks(self) -> Iterator[pl.DataFrame]:
        place = self._grid.place
        for (code, column), count in self._counts.items():
            if count > FINDINGS_PER_CAUSE:
                en = f"{count:,} rows have the problem {code}. Only the first {FINDINGS_PER_CAUSE:,} are listed."
                zh = f"共 {count:,} 行存在 {code} 问题，仅列出前 {FINDINGS_PER_CAUSE:,} 行。"
                yield place.finding("more_findings", en, zh, "note", column=column)
        for column in self.cells.assumed_thousands(self._layout.is_chinese):
            en = (
                "A number such as 1,234 is read as 1234, since commas also separate the cells. Confirm it with "
                'decimal = "." under [[files]] in the settings.'
            )
            zh = '该文件以逗号分隔，故 1,234 这类数值按 1234 读取。可在设置的 [[files]] 中写 decimal = "." 予以确认。'
            yield place.finding("assumed_thousands", en, zh, "warning", column=column)
        if self._rows_left_out:
            en = f"`keep` and `skip` in the settings leave out {self._rows_left_out:,} rows."
            yield place.finding(
                "rows_left_out", en, f"按设置中的 keep 和 skip 排除了 {self._rows_left_out:,} 行。", "note"
            )
        if row := self._filler.first_continued_row:
            en = "Rows with neither a date nor a voucher continue the document above, and take its heading fields."
            zh = "日期和单据号均为空的行视为上一单据的后续分录，沿用其单据头字段。"
            yield place.finding("continued_document", en, zh, "warning", row)
        if self._negative_excess > 1:
            en = (
                "Most quantities are negative, and count as returns. If they are issues, change `flip_sign` under "
                "[[files]] in the settings."
            )
            zh = "多数数量为负，将按退料计。如实为领料，请在设置的 [[files]] 中调整 flip_sign。"
            yield place.finding("mostly_negative", en, zh, "warning", column="quantity")
        if self._grid.hidden:
            en = (
                "This sheet is hidden, but is counted. To leave it out, set `ignore = true` under [[files]] in the "
                "settings."
            )
            zh = "该工作表已隐藏，但仍被计入。如需排除，请在设置的 [[files]] 中写 ignore = true。"
            yield place.finding("hidden_sheet", en, zh, "warning")

    def findings(self) -> pl.DataFrame:
        """Call after `batches`."""
        lost_rows = any(code == "ragged_row" for code, _ in self._counts)
        totals = [] if lost_rows else [self._totals.findings(self._grid.place, self._rule.check_totals)]
        return combine([*self._layout.findings, *self._found, *totals, *self._closing_remarks()])
