"""A report as a PDF, typeset by Typst. The content reaches `report.typ` as JSON, so none of it is read as code."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import pylopdf_fonts_zh_cn
import typst

from warehouse.reports.formats.layout import Layout

_FIGURE_PPI = 220


@cache
def _fonts() -> typst.Fonts:
    """The machine's own fonts are ignored, so that a report is the same everywhere."""
    return typst.Fonts(include_system_fonts=False, font_paths=[pylopdf_fonts_zh_cn.sans_path().parent])


def _typeset(template: str, layout: Layout, **options: Any) -> Any:
    source = Path(__file__).with_name(template)
    inputs = {"report": json.dumps(layout)}
    return typst.compile(source, font_paths=_fonts(), ignore_system_fonts=True, sys_inputs=inputs, **options)


def render(layout: Layout) -> bytes:
    return _typeset("report.typ", layout, format="pdf")


def figure_picture(layout: Layout, block: Layout) -> bytes:
    """A chart or diagram alone, as a PNG of the width of the text."""
    return _typeset("figure.typ", layout | {"blocks": [block]}, format="png", ppi=_FIGURE_PPI)
