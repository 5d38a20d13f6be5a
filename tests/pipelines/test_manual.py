import re

from pipelines.manual import reference_pages
from tests.support import ROOT
from warehouse.workspace import Workspace


def test_the_reference_pages_are_current(demo):
    for page, text in reference_pages(Workspace(demo)).items():
        assert (ROOT / "docs" / page).read_text(encoding="utf-8") == text, (
            "run: python -m pipelines.manual DEMO_DIR docs"
        )


def test_links_lead_somewhere():
    broken = []
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / file if file else page
            headings = (
                re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.M) if anchor and target.exists() else []
            )
            anchors = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
            if not target.exists() or (anchor and anchor not in anchors):
                broken.append((page.name, file, anchor))
    assert broken == []
