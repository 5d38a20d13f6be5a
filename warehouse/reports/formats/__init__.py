"""A report as the bytes of a file."""

import importlib
import importlib.util

from warehouse.errors import BoilerprintError
from warehouse.reports.content import Report
from warehouse.reports.formats.layout import lay_out

_RENDERERS = {"html": "web_page", "docx": "word", "pdf": "pdf"}
# Word takes its figures from Typst, so that they are the same as the PDF's.
_PACKAGES = {"pdf": ("typst", "pylopdf_fonts_zh_cn"), "docx": ("docx", "typst", "pylopdf_fonts_zh_cn")}


def require_format(extension: str) -> None:
    if not all(importlib.util.find_spec(package) for package in _PACKAGES.get(extension, ())):
        raise BoilerprintError(
            'Word and PDF reports need the extra "reports". In the folder of Boilerprint\'s source, run: '
            'pip install ".[reports]"\n--format html works without it.',
            '生成 Word 和 PDF 报告需要安装可选组件 reports。请在 Boilerprint 源码目录中运行：pip install ".[reports]"\n'
            "--format html 无需该组件。",
        )


def render(report: Report, extension: str) -> bytes:
    """`extension` is html, docx or pdf."""
    require_format(extension)
    return importlib.import_module(f"{__name__}.{_RENDERERS[extension]}").render(lay_out(report))
