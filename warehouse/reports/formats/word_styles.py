"""An empty Word document with the report's page, styles and footer, and the parts of OOXML that python-docx lacks."""

from datetime import UTC, datetime
from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from warehouse.reports.formats.layout import COLOURS, Layout

TEXT_WIDTH_MM = 170
# Size, colour, bold, and the space before and after in points.
_STYLES = {
    "Normal": (10, "ink", False, 0, 6),
    "Title": (26, "accent", True, 110, 14),
    "Subtitle": (15, "ink", False, 0, 130),
    "Heading 1": (13.5, "accent", True, 18, 6),
    "Heading 2": (11, "accent", True, 12, 4),
    "TOC Heading": (13.5, "accent", True, 0, 8),
    "toc 1": (10, "ink", False, 3, 0),
    "toc 2": (9, "muted", False, 0, 0),
    "Caption": (9, "accent", True, 8, 4),
    "List Bullet": (10, "ink", False, 0, 4),
    "Table Text": (8.5, "ink", False, 2, 2),
    "Headline": (19, "accent", True, 0, 0),
    "Note": (8, "muted", False, 4, 8),
    "Footer": (8, "muted", False, 0, 0),
}


def element(tag: str, *children: Any, **attributes: object) -> Any:
    made = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    made.extend(children)
    return made


def start_field(paragraph: Paragraph, instruction: str) -> None:
    """What is added until `end_field` is the field's result, shown until Word updates it."""
    code = element("instrText")
    code.text = instruction
    for part in (element("fldChar", fldCharType="begin"), code, element("fldChar", fldCharType="separate")):
        paragraph.add_run().element.append(part)


def end_field(paragraph: Paragraph) -> None:
    paragraph.add_run().element.append(element("fldChar", fldCharType="end"))


def _set_styles(document: Document, language: str) -> None:
    for name, (size, colour, bold, before, after) in _STYLES.items():
        if name not in document.styles:
            document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name.startswith("toc"))
        style = document.styles[name]
        # The default template's theme fonts and spacing would win over ours.
        for old in style.element.xpath("w:rPr | w:pPr/w:contextualSpacing"):
            old.getparent().remove(old)
        style.font.name, style.font.size, style.font.bold = "Arial", Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(COLOURS[colour].upper())
        style.element.rPr.rFonts.set(qn("w:eastAsia"), "Microsoft YaHei")
        style.element.rPr.append(element("lang", val="en-GB", eastAsia="zh-CN"))
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after = Pt(before), Pt(after)
        # Exact, since Chinese fonts bring a much taller line of their own.
        spacing.line_spacing = Pt(round(size * (1.55 if language == "zh" and size >= 10 else 1.35)))
    document.styles["toc 2"].paragraph_format.left_indent = Mm(5)
    document.styles["TOC Heading"].paragraph_format.page_break_before = True


def new_document(layout: Layout) -> Document:
    document = docx.Document()
    _set_styles(document, layout["language"])
    properties = document.core_properties
    properties.title, properties.author, properties.comments = layout["document_title"][:255], "Boilerprint", ""
    properties.created = properties.modified = datetime.now(UTC)
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = Mm((210 - TEXT_WIDTH_MM) / 2)
    page.top_margin, page.bottom_margin = Mm(22), Mm(24)
    page.different_first_page_header_footer = True
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    footer.add_run(layout["footer"]["text"] + "  |  ")
    start_field(footer, "PAGE")
    end_field(footer)
    return document
