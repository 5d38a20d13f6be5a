"""Overlapping exports, the staging cache, and limits."""

import io
import zipfile

import pytest

from sources import limits
from sources.reading import sheet
from tests.sources.staging import HEADER, Staged, workbook


def days(first, last, header=HEADER, extra=""):
    return header + "".join(f"2024-03-{day:02},P,steel,{day},t{extra}\n" for day in range(first, last + 1))


def test_an_export_dropped_in_twice_is_refused_whatever_its_form(tmp_path):
    rows = [line.split(",") for line in days(1, 2, HEADER.strip() + ",voucher\n", ",V").splitlines()]
    staged = Staged(tmp_path, {"ledger/a.csv": days(1, 2), "ledger/b.xlsx": workbook({"S": rows})})
    assert staged.found() == {("overlapping_files", 2, None), ("overlapping_files", 3, None)}
    assert "ledger/a.csv" in staged.findings["message_en"][0]
    assert Staged(tmp_path, {}, '[[files]]\nmatch = "*.xlsx"\nallow_overlap = true').values("quantity") == [1, 2, 1, 2]


def test_exports_that_overlap_are_refused_and_a_coincidence_is_a_warning(tmp_path):
    staged = Staged(tmp_path, {"ledger/a.csv": days(1, 15), "ledger/b.csv": days(13, 30)})
    assert staged.found() == {("overlapping_files", row, None) for row in (2, 3, 4)}
    other_store = days(1, 15).replace("steel", "copper") + "2024-03-09,P,steel,9,t\n"
    staged = Staged(tmp_path, {"ledger/b.csv": other_store})
    assert (staged.found(), staged.found("warning")) == (set(), {("overlapping_files", 17, None)})


def test_a_key_is_unique_over_files(tmp_path):
    files = {f"plants/{name}.csv": "plant_id,region\nP,CN" for name in "ab"}
    assert Staged(tmp_path, files, table="plants").found() == {("duplicate_key", 2, "plant_id")}


def test_only_what_changed_is_read_again(tmp_path):
    def parts(files, settings=""):
        staged = Staged(tmp_path, files, settings)
        return staged, {part: part.stat().st_mtime_ns for part in staged.staged.parts}

    first, before = parts({"ledger/a.csv": days(1, 2) + "2024-03-02,P,steel,,t\n"})
    second, after = parts({"ledger/b.csv": days(3, 3)})
    assert before.items() < after.items()
    assert second.found() == first.found() == {("blank_cell", 4, "quantity")}
    assert parts({"ledger/a.csv": days(4, 5)})[0].values("quantity") == [4, 5, 3]
    assert not any(part.exists() for part in before)
    assert parts({}, '[[files]]\nmatch = "ledger/b.csv"\nflip_sign = true')[0].values("quantity") == [4, 5, -3]


def test_what_a_crash_left_is_not_trusted(tmp_path):
    (part,) = Staged(tmp_path, {"ledger.csv": days(1, 2)}).staged.parts
    part.write_bytes(part.read_bytes()[:50])
    (draft := part.parent.with_suffix(".draft")).mkdir()
    (draft / "part-00001.parquet").write_bytes(b"half")
    assert Staged(tmp_path, {}).values("quantity") == [1, 2]
    assert not draft.exists()


def test_findings_of_one_cause_are_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "FINDINGS_PER_CAUSE", 2)
    staged = Staged(tmp_path, {"ledger.csv": HEADER + "2024-03,P,steel,x,t\n" * 5})
    assert staged.found() == {("bad_number", 2, "quantity"), ("bad_number", 3, "quantity")}
    assert staged.findings.filter(code="more_findings")["message_en"][0].startswith("5 rows")


def with_part(content, name, change):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(changed, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return changed.getvalue()


BOOK = workbook({"S": [HEADER.strip().split(",")]})
ENTITY = b'<!DOCTYPE x [<!ENTITY a "aaaa">]>'


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (workbook({"S": [["date"]]}, lambda book: book.active.cell(1_000_000, 16_000, 1)), "over_limit"),
        (with_part(BOOK, "xl/worksheets/sheet1.xml", lambda xml: ENTITY + xml), "xml_entities"),
        (b'<?xml version="1.0"?>' + ENTITY + b"<Workbook>&a;</Workbook>", "xml_entities"),
        (b"<Workbook>" + b"<a>" * 100, "over_limit"),
        (b"x" * (limits.LINE_BYTES + limits.MIB), "over_limit"),
        (BOOK[:500], "unreadable_file"),
        (b"\xd0\xcf\x11\xe0 encrypted", "unreadable_file"),
        (b"PAR1 cut short", "unreadable_file"),
        (b"\x89PNG\x00\x01\x02 and some more bytes", "unreadable_file"),
        ((HEADER + "2024-03,P,热轧钢板,1,t\n").encode() + "2024-03,P,钢,1,t".encode("gbk"), "bad_encoding"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damaged_or_oversized_files_are_refused(tmp_path, content, code):
    staged = Staged(tmp_path, {"ledger.xls": content})
    assert [found[0] for found in staged.found()] == [code]
    assert not staged.staged.whole


def test_the_unpacked_size_is_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    assert Staged(tmp_path, {"ledger.xlsx": BOOK}).found() == {("over_limit", None, None)}
