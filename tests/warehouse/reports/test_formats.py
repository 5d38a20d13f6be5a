"""One report with every kind of block, through each renderer and back out of the file."""

import io
import os
import shutil
import subprocess

import docx
import lxml.html
import pytest
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from warehouse.reports import content as c
from warehouse.reports.formats import render
from warehouse.reports.formats.layout import lay_out
from warehouse.reports.wording import change, percent, result
from warehouse.words import Words

HOSTILE = '=1+1<script>#panic("x")'
MARKUP = "*b*_i_$x$@r\\{{7*7}}&amp;</td>"
CHINESE = "工业锅炉产品碳足迹"


def report_of(text):
    blocks = [
        c.Heading(text),
        c.Paragraph(text),
        c.Notice(text),
        c.Bullets([text]),
        c.Facts([(text, c.Missing(text))], text),
        c.Table(text, [text, "n"], [c.Group(text), [text, "1"], c.Total([text, "2"])], (1,), text),
        c.Headlines([c.Headline(text, "36.46", "tCO₂e", text)]),
        c.BarChart(text, [c.Bar(text, 3, "3"), c.Bar("credit", -1, "−1"), c.Bar("none", None, "–")]),
        c.BoundaryDiagram(text, [c.StageBox(text, [text]), c.StageBox("x", [], included=False)], [c.Span(text, 0, 1)]),
        c.Signatures([("role", text)]),
    ]
    return c.Report("zh", "title", text, blocks, [("name", text)], "", "")


# The cover has 2, the contents 1, and the blocks 1 + 1 + 1 + 1 + 3 + 6 + 2 + 2 + 4 + 1. In Word, 4 are in pictures.
COPIES = {"html": 25, "pdf": 25, "docx": 21}


def text_of(data, extension):
    """Without white space, which depends on where lines break."""
    if extension == "html":
        text = lxml.html.fromstring(data).body.text_content()
    elif extension == "pdf":
        text = "".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)
    else:
        text = "".join(docx.Document(io.BytesIO(data)).element.xpath("//w:t/text()"))
    return "".join(text.split())


def program(name):
    if not shutil.which(name) and not os.environ.get("CI"):
        pytest.skip(f"{name} is not installed")
    return shutil.which(name)


@pytest.mark.parametrize("extension", COPIES)
@pytest.mark.parametrize("text", [HOSTILE, MARKUP, CHINESE])
def test_text_stays_text_in_every_block(text, extension):
    assert text_of(render(report_of(text), extension), extension).count(text) == COPIES[extension]


@pytest.mark.parametrize("extension", COPIES)
def test_control_characters_do_not_break_a_file(extension):
    assert "abc" in text_of(render(report_of("a\x00\x0bb\u202ec"), extension), extension)


def test_a_pdf_embeds_the_packaged_font_and_none_of_the_machine():
    # The packaged font has no Korean. A machine with CJK fonts does, and Typst would take those if it looked.
    pages = PdfReader(io.BytesIO(render(report_of(CHINESE + "한"), "pdf"))).pages
    fonts = {
        font["/BaseFont"] for page in pages for font in (f.get_object() for f in page["/Resources"]["/Font"].values())
    }
    assert fonts and all("+NotoSansSC-Regular" in font for font in fonts)


def test_a_very_long_text_loses_nothing_off_the_page():
    report = c.Report("en", "t", "s", [c.Heading("h"), c.Facts([("name", "word " * 3000 + "END")])])
    pages = PdfReader(io.BytesIO(render(report, "pdf"))).pages
    assert len(pages) > 4 and "END" in pages[-1].extract_text()


def test_bars_share_one_scale_and_a_credit_runs_left_of_zero():
    (chart,) = (block for block in lay_out(report_of("x"))["blocks"] if block["type"] == "BarChart")
    assert [(bar["start"], bar["length"]) for bar in chart["bars"]] == [(25, 75), (0, 25), (25, 0)]


def test_a_page_runs_and_fetches_nothing_and_fits_a_phone(tmp_path):
    path = tmp_path / "report.html"
    path.write_bytes(render(report_of(HOSTILE + '<img src="x.png">' + "W" * 80), "html"))
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=program("chromium"), args=quiet)
        page = browser.new_page(viewport={"width": 390, "height": 800}, offline=True)
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        assert requests == [path.as_uri()]
        assert page.locator("script, img").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_libreoffice_opens_the_word_file(tmp_path):
    (tmp_path / "report.docx").write_bytes(render(report_of(CHINESE), "docx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", "txt:Text (encoded):UTF8", "report.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    assert (tmp_path / "report.txt").read_text(encoding="utf-8").count(CHINESE) == COPIES["docx"]


def test_figures_claim_no_false_precision():
    say = Words("en")
    assert [result(value, say) for value in (322492.94, 9.99996, -0.0431049, None)] == [
        "322,500",
        "10.00",
        "−0.04310",
        "missing",
    ]
    assert [percent(value) for value in (99.97, 0.00535001, 0.00001, 0, 100)] == [
        ">99.9%",
        "0.0054%",
        "<0.001%",
        "0%",
        "100.0%",
    ]
    assert [change(value) for value in (2.84, -2.84, -1e-7)] == ["+2.8%", "−2.8%", "≈0%"]
