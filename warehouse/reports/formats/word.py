"""A report as a Word document. Text and tables can be edited; charts and diagrams are pictures."""

import io
import re
from collections.abc import Sequence
from typing import Any

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm, Pt, RGBColor
from docx.table import Table, _Cell
from docx.text.paragraph import Paragraph

from warehouse.reports.formats.layout import COLOURS, Layout
from warehouse.reports.formats.pdf import figure_picture
from warehouse.reports.formats.word_styles import TEXT_WIDTH_MM, element, end_field, new_document, start_field

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_ROWS_KEPT_TOGETHER = 13


def _write(paragraph: Paragraph, value: Layout, bold: bool = False, colour: str = "") -> Paragraph:
    colour = COLOURS["alert"] if value["missing"] else colour
    for position, part in enumerate(re.split("([₀-₉]+)", value["text"])):
        run = paragraph.add_run(part.translate(_SUBSCRIPTS))
        if position % 2:
            run.font.subscript = True
        if bold:
            run.bold = True
        if colour:
            run.font.color.rgb = RGBColor.from_string(colour.upper())
    return paragraph


def _shade(cell: _Cell, colour: str) -> None:
    cell._tc.get_or_add_tcPr().append(element("shd", val="clear", color="auto", fill=COLOURS[colour]))


class _Writer:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.document: Document = new_document(layout)
        # python-docx searches all styles each time that one is set by name, which is most of a long table's time.
        self.style_ids = {style.name: style.style_id for style in self.document.styles}

    def styled(self, paragraph: Paragraph, style: str) -> Paragraph:
        paragraph._p.style = self.style_ids[style]
        return paragraph

    def paragraph(self, value: Layout, style: str = "Normal") -> Paragraph:
        return _write(self.styled(self.document.add_paragraph(), style), value)

    def grid(self, percents: Sequence[float], rows: int, ruled: str = "top bottom insideH") -> Table:
        table = self.document.add_table(0, len(percents))
        table.autofit = False
        for column, percent in zip(table.columns, percents, strict=True):
            column.width = Mm(TEXT_WIDTH_MM * percent / 100)
        rules = (element(side, val="single", sz=4, color=COLOURS["rule"]) for side in ruled.split())
        margins = (element(side, w=80, type="dxa") for side in ("left", "right"))
        (fixed,) = table._tbl.tblPr.xpath("w:tblLayout")
        fixed.addprevious(element("tblBorders", *rules))
        fixed.addnext(element("tblCellMar", *margins))
        for _ in range(rows):
            table.add_row()._tr.get_or_add_trPr().append(element("cantSplit"))
        return table

    def cell(self, cell: _Cell, value: Layout, keep: bool = False, **look: Any) -> Paragraph:
        paragraph = _write(self.styled(cell.paragraphs[0], "Table Text"), value, **look)
        if keep:
            paragraph.paragraph_format.keep_with_next = True
        return paragraph

    def gap(self, points: int = 8) -> None:
        """Word would join two tables that touch."""
        spacing = self.document.add_paragraph().paragraph_format
        spacing.line_spacing, spacing.space_after = Pt(points), Pt(0)

    def caption(self, block: Layout) -> None:
        if block["caption"]["text"]:
            self.paragraph(block["caption"], "Caption").paragraph_format.keep_with_next = True

    def facts(self, pairs: Sequence[Sequence[Layout]]) -> None:
        for position, row in enumerate(self.grid((32, 68), len(pairs)).rows):
            for cell, value in zip(row.cells, pairs[position], strict=True):
                self.cell(cell, value, keep=position + 1 < len(pairs) < _ROWS_KEPT_TOGETHER)
            _shade(row.cells[0], "tint")
        self.gap()

    def table(self, block: Layout) -> None:
        self.caption(block)
        lines = [{"style": "header", "cells": block["headers"]}, *block["rows"]]
        for number, (row, line) in enumerate(zip(self.grid(block["widths"], len(lines)).rows, lines, strict=True), 1):
            style, cells = line["style"], row.cells
            if style == "header":
                row._tr.get_or_add_trPr().append(element("tblHeader"))
            elif style == "group":
                cells = (cells[0].merge(cells[-1]),)
            keep = style in ("header", "group") or number < len(lines) <= _ROWS_KEPT_TOGETHER
            for position, (cell, value) in enumerate(zip(cells, line["cells"], strict=True)):
                paragraph = self.cell(cell, value, keep, bold=bool(style), colour="ffffff" if style == "header" else "")
                if position in block["numeric"] and style != "group":
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                if style in ("header", "group", "result"):
                    _shade(cell, "accent" if style == "header" else "tint")
        if block["note"]["text"]:
            self.paragraph(block["note"], "Note")
        else:
            self.gap()

    def headlines(self, items: Sequence[Layout]) -> None:
        for cell, item in zip(self.grid([100 / len(items)] * len(items), 1).rows[0].cells, items, strict=True):
            _shade(cell, "tint")
            self.cell(cell, item["label"])
            result = _write(self.styled(cell.add_paragraph(), "Headline"), item["value"])
            if item["value"]["missing"]:
                result.runs[0].font.size = Pt(12)
            start = len(result.runs)
            for run in _write(result, item["unit"] | {"text": " " + item["unit"]["text"]}).runs[start:]:
                run.font.size, run.bold = Pt(9), False
            _write(self.styled(cell.add_paragraph(), "Note"), item["note"])
        self.gap()

    def notice(self, value: Layout) -> None:
        cell = self.grid((100,), 1, ruled="").cell(0, 0)
        _shade(cell, "alert_tint")
        _write(cell.paragraphs[0], value).paragraph_format.space_before = Pt(5)
        self.gap()

    def signatures(self, people: Sequence[Sequence[Layout]]) -> None:
        blanks = [{"text": self.layout["words"][key], "missing": False} for key in ("sign", "date")]
        for row, person in zip(self.grid((36, 20, 26, 18), len(people), "bottom insideH").rows, people, strict=True):
            for cell, value in zip(row.cells, [*person, *blanks], strict=True):
                self.cell(cell, value, keep=person is not people[-1]).paragraph_format.space_before = Pt(24)
        self.gap(points=1)

    def figure(self, block: Layout) -> None:
        paragraph = self.document.add_paragraph()
        paragraph.paragraph_format.line_spacing, paragraph.paragraph_format.keep_with_next = 1, True
        picture = paragraph.add_run().add_picture(io.BytesIO(figure_picture(self.layout, block)), Mm(TEXT_WIDTH_MM))
        # Without these, LibreOffice indents the picture and cuts off its right edge.
        picture._inline.attrib.update({"distL": "0", "distR": "0"})
        parts = [(bar["label"], bar["text"]) for bar in block.get("bars", ())]
        parts += [(stage["title"], stage["result"]) for stage in block.get("stages", ())]
        picture._inline.docPr.set("descr", "; ".join(f"{name['text']}: {value['text']}" for name, value in parts))
        self.paragraph(block["caption"], "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER

    def heading(self, block: Layout, position: int) -> None:
        paragraph = self.paragraph(block["text"], f"Heading {block['level']}")
        paragraph.paragraph_format.page_break_before = block["new_page"] or position == 0 or None
        paragraph._p.append(element("bookmarkStart", id=position, name=block["anchor"]))
        paragraph._p.append(element("bookmarkEnd", id=position))

    def front_matter(self) -> None:
        self.paragraph(self.layout["title"], "Title")
        self.paragraph(self.layout["subtitle"], "Subtitle")
        if self.layout["cover"]:
            self.facts(self.layout["cover"])
        self.paragraph(self.layout["disclaimer"], "Note")
        self.document.add_paragraph(self.layout["words"]["contents"], "TOC Heading")
        headings = [block for block in self.layout["blocks"] if block["type"] == "Heading"]
        for block in headings:
            entry = self.styled(self.document.add_paragraph(), f"toc {block['level']}")
            if block is headings[0]:
                start_field(entry, r'TOC \o "1-2" \h')
            entry._p.append(element("hyperlink", entry.add_run(block["text"]["text"]).element, anchor=block["anchor"]))
            if block is headings[-1]:
                end_field(entry)

    def block(self, block: Layout, position: int) -> None:
        match block["type"]:
            case "Heading":
                self.heading(block, position)
            case "Paragraph":
                self.paragraph(block["text"])
            case "Notice":
                self.notice(block["text"])
            case "Bullets":
                for item in block["items"]:
                    self.paragraph(item, "List Bullet")
            case "Facts":
                self.caption(block)
                self.facts(block["pairs"])
            case "Table":
                self.table(block)
            case "Headlines":
                self.headlines(block["items"])
            case "Signatures":
                self.signatures(block["people"])
            case _:
                self.figure(block)


def render(layout: Layout) -> bytes:
    writer = _Writer(layout)
    writer.front_matter()
    for position, block in enumerate(layout["blocks"]):
        writer.block(block, position)
    file = io.BytesIO()
    writer.document.save(file)
    return file.getvalue()
