"""Writes the reports that a request asks for into `output/reports/`."""

import difflib
import importlib
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path

from pipelines.report_kinds import Draft, Request
from warehouse.durable import drafted
from warehouse.errors import BoilerprintError
from warehouse.query import rows, view_period
from warehouse.reports.content import Report
from warehouse.reports.file_names import safe_file_name
from warehouse.reports.formats import render, require_format

# A green-design verdict is about a model as it is now, whatever is closed.
_FROZEN_BY_CLOSING = ("footprint", "power")


def _require_known(request: Request) -> None:
    asked = (("product", request.product_id, "model", "型号"), ("plant", request.plant_id, "plant", "工厂"))
    for subject, wanted, en, zh in asked:
        known = [row["id"] for row in rows(request.release, f"SELECT {subject}_id AS id FROM {subject}s")]
        if wanted is not None and wanted not in known:
            near = ", ".join(difflib.get_close_matches(wanted, known, cutoff=0.4))
            raise BoilerprintError(
                f"There is no {en} {wanted}." + (near and f" Did you mean {near}?"),
                f"没有{zh} {wanted}。" + (near and f"是否指 {near}？"),
            )


def _write_document(build: Callable[[], Report], extension: str, path: Path) -> None:
    content = render(build(), extension)
    with drafted(path) as draft:
        draft.write_bytes(content)


def _drafts(request: Request, kinds: Sequence[str], named: bool) -> Iterator[tuple[str, Draft]]:
    for kind in kinds:
        module = importlib.import_module(f"pipelines.report_kinds.{kind}")
        if named or getattr(module, "BY_DEFAULT", False):
            yield from ((kind, draft) for draft in module.drafts(request))


def write_reports(request: Request, kinds: Sequence[str], named: bool, formats: Sequence[str]) -> Iterator[Path]:
    """Yields each file once it is written. Unless the user `named` the kinds, only the default ones are taken."""
    for extension in formats:
        require_format(extension)
    _require_known(request)
    documents = [extension for extension in dict.fromkeys(formats) if extension != "xlsx"]
    drafts = list(_drafts(request, kinds, named))
    if not drafts:
        raise BoilerprintError(
            "The release has no result of that kind for that product, plant and period, so there is nothing to report. "
            "A boiler has a footprint only in a year in which an order for it was finished.",
            "当前发布结果中没有符合所选类型、型号、工厂和年度的核算结果，无法生成报告。"
            "锅炉仅在有完工订单的年度才有碳足迹。",
        )
    if not documents and not any(draft.write_workbook for _, draft in drafts):
        raise BoilerprintError(
            "Only a footprint report has a workbook. Choose html, docx or pdf.",
            "仅碳足迹报告附有核查工作簿，请选择 html、docx 或 pdf。",
        )
    for kind, draft in drafts:
        name = f"{safe_file_name(*draft.subject)}_{kind}_{request.say.language}"
        if kind in _FROZEN_BY_CLOSING:
            view_period(request.release, int(str(draft.subject[-1])))
        build = cache(draft.build)
        writers: dict[str, Callable[[Path], object]] = {
            extension: partial(_write_document, build, extension) for extension in documents
        }
        if draft.write_workbook:
            writers["xlsx"] = draft.write_workbook
        for extension, write in writers.items():
            path = request.workspace.reports / f"{name}.{extension}"
            try:
                write(path)
            except OSError as error:
                raise BoilerprintError(
                    f"Cannot write {path}: {error.strerror}. If it is open in another program, close it and try again.",
                    f"无法写入 {path}：{error.strerror}。如该文件已在其他程序中打开，请关闭后重试。",
                ) from error
            yield path
