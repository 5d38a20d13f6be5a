import re
import unicodedata

from warehouse.reports.file_names import safe_file_name

AWKWARD = [
    '=1+1<script>#panic("x")', "A/B..C", "A\\B..C", "A-B-C", "a-b-c", "A_B", "A B", "..", ".", "", " ", "../../X", "CON",
    "NUL.1", "A.", "-A", "锅炉", "ＡＢ", "AB", "É", "E\u0301", "ẞ", "SS", "A\n\x00", "长" * 300, "长" * 301,
]  # fmt: skip


def test_an_ordinary_model_keeps_its_name():
    assert safe_file_name("WNS4-1.25-Q", "江苏", 2025) == "WNS4-1.25-Q_江苏_2025"


def test_any_text_makes_a_name_that_every_system_takes():
    for text in AWKWARD:
        name = safe_file_name(text, text, text) + "_footprint_zh.docx"
        assert re.fullmatch(r"\w[\w.~-]*", name) and ".." not in name, name
        assert len(name.encode()) < 200
        assert safe_file_name(text).split(".")[0].upper() not in ("CON", "NUL")


def test_different_parts_differ_even_where_case_and_accents_are_folded():
    names = [safe_file_name(first, second) for first in [*AWKWARD, "A"] for second in ("C", "B_C")]
    assert len({unicodedata.normalize("NFD", name).casefold() for name in names}) == len(names)
