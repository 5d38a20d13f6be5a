"""A footprint as a workbook of live formulas, from ledger rows to the published figure."""

import io
from pathlib import Path

import duckdb

from warehouse.durable import drafted
from warehouse.power_words import PowerWords
from warehouse.verifier_workbook.cells import Book
from warehouse.verifier_workbook.evidence import gather_evidence
from warehouse.verifier_workbook.inputs import write_allocation, write_parameters, write_records
from warehouse.verifier_workbook.lines import write_lines
from warehouse.verifier_workbook.summary import write_summary
from warehouse.words import Words


def write_verifier_workbook(
    release: duckdb.DuckDBPyConnection, product_id: str | None, plant_id: str, period: int, path: Path, say: Words
) -> None:
    """No `product_id` means a power plant."""
    evidence = gather_evidence(release, product_id, plant_id, period)
    say = PowerWords(say.language)
    content = io.BytesIO()
    book = Book(content)
    summary, lines = book.sheet(say("Summary", "汇总")), book.sheet(say("Lines", "排放明细"))
    parameters = write_parameters(book.sheet(say("Parameters", "参数")), evidence, say)
    shares = write_allocation(book.sheet(say("Allocation", "分配")), evidence, say) if evidence.pools else {}
    activities = write_records(book.sheet(say("Records", "原始记录")), evidence, say)
    results = write_lines(lines, evidence, parameters, shares, activities, say)
    write_summary(summary, evidence, parameters, results, say)
    book.close()
    with drafted(path) as draft:
        draft.write_bytes(content.getvalue())
