"""A report as one HTML file, with no script and nothing to fetch."""

from functools import cache
from pathlib import Path

import jinja2

from warehouse.reports.formats.layout import Layout


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("report.html")


def render(layout: Layout) -> bytes:
    return _template().render(layout).encode()
