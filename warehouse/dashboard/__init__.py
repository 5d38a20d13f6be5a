"""The range as one HTML file that works offline: figures, style, scripts and Chart.js are all inside it."""

import base64
import hashlib
import json
import re
from pathlib import Path
from string import Template
from typing import Any

from warehouse.durable import drafted
from warehouse.errors import BoilerprintError

_FOLDER = Path(__file__).parent
# In this order they make one script.
_SCRIPTS = ("words", "release", "elements", "charts", "tiles", "ranking", "detail", "trend", "findings", "page")


def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


def _digest(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def write_dashboard(figures: dict[str, Any], path: Path, language: str, company: tuple[str, str]) -> None:
    """`figures` are from `dashboard_figures`, and `company` is its name in English and in Chinese."""
    figures = figures | {"language": language, "company": company}
    library = re.sub(r"//# sourceMappingURL=.*", "", _read("vendor/chart.umd.min.js"))
    script = "\n".join(_read(f"scripts/{name}.js") for name in _SCRIPTS)
    page = Template(_read("page.html")).substitute(
        language=language,
        style=_read("style.css"),
        licences=f"{_read('vendor/LICENSE-chart.js.md')}\n{_read('vendor/LICENSE-kurkle-color.md')}",
        library=library,
        script=script,
        digests=f"{_digest(library)} {_digest(script)}",
        # Without a `<`, no name can end the element that holds the figures.
        figures=json.dumps(figures, ensure_ascii=False, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c"),
    )
    try:
        with drafted(path) as draft:
            draft.write_bytes(page.encode())
    except OSError as error:
        raise BoilerprintError(
            f"The release is published, but {path} could not be written and is out of date: {error.strerror}."
            " Put that right, then run: boilerprint refresh DIR",
            f"结果已发布，但无法写入 {path}，看板未更新：{error.strerror}。排除问题后请运行：boilerprint refresh 目录",
        ) from error
