"""The page that a refresh wrote, in headless Chromium with no network."""

import os
import shutil

import duckdb
import pytest
from playwright.sync_api import sync_playwright

from tests.warehouse.small_range import CLOSER, FORMULA, PLANT_NAME, SLASHED, small_range
from warehouse.dashboard import write_dashboard
from warehouse.dashboard.figures import dashboard_figures
from warehouse.errors import BoilerprintError
from warehouse.query import open_release, rows
from warehouse.workspace import Workspace

FLAGS = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"


@pytest.fixture(scope="module")
def browser(small, demo):
    """The workspaces come first: Dagster and Playwright each want the thread's event loop."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium and not os.environ.get("CI"):
        pytest.skip("Chromium is not on PATH")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium or "chromium", args=FLAGS.split())
        yield launched.new_page(offline=True)
        launched.close()


@pytest.fixture
def visit(browser):
    """visit(path) opens a page. An error in it, or a request for anything but itself, fails the test."""
    faults = []
    watchers = {
        "pageerror": lambda error: faults.append(error),
        "console": lambda message: faults.append(message.text),
        "request": lambda request: request.is_navigation_request() or faults.append(request.url),
    }
    for event, watcher in watchers.items():
        browser.on(event, watcher)

    def open_page(path, address="", width=1400):
        browser.set_viewport_size({"width": width, "height": 900})
        browser.goto("about:blank")
        browser.goto(f"{path.as_uri()}#{address}")
        return browser

    yield open_page
    for event, watcher in watchers.items():
        browser.remove_listener(event, watcher)
    assert faults == []


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return small_range(tmp_path_factory) / "output" / "dashboard.html"


def text(page, selector):
    return " ".join(page.inner_text(selector).split())


def ranking(page):
    return list(zip(*(page.locator(f".rank .{name}").all_inner_texts() for name in ("model", "value")), strict=True))


def parts(page, table_id):
    return {
        row.split("\t")[0]: row.split("\t")[-2].strip() for row in page.locator(f"#{table_id} tr").all_inner_texts()
    }


def changed_copy(dashboard, folder, sql):
    """The dashboard of that release after `sql`."""
    shutil.copy(dashboard.with_name("warehouse.duckdb"), folder)
    with duckdb.connect(folder / "warehouse.duckdb") as release:
        release.execute(sql)
        write_dashboard(dashboard_figures(release), folder / "dashboard.html", "en", ("", ""))
    return folder / "dashboard.html"


def test_ranks_by_e1_and_e2_and_never_takes_missing_for_zero(visit, small):
    page = visit(small)
    assert ranking(page) == [(SLASHED, "30.00"), (FORMULA, "21.00"), ("N", "7.000"), ("H", "1.000"), (CLOSER, "–")]
    assert "incomplete" in text(page, "#rank-5") and "H!" in text(page, "#rank-4")
    assert page.evaluate("Chart.getChart('ranking-chart').data.datasets.map(set => set.data)") == [
        [15, 18, 6, None, None],
        [15, 3, 1, 1, None],
    ]
    assert text(page, "#tile-e1").endswith("80.00 tCO₂e Leaves out 1 footprint with no value")
    assert "45 %" in text(page, "#tile-primary")  # 36 of 80
    page.click("#order-lowest")
    assert [model for model, _ in ranking(page)] == ["H", "N", FORMULA, SLASHED, CLOSER]
    page.click("#view-e2")
    # Q is 201,600 GJ. Electric: 56,000 MWh × 0.5 + 30 t. Gas: 11,692.8 + 1,618.25 (supply) + 400 (auxiliaries) + E1.
    assert ranking(page) == [("H", "68.02"), (FORMULA, "68.12"), (SLASHED, "139.0"), (CLOSER, "–"), ("N", "–")]
    assert "no use-stage data" in text(page, "#rank-5")


def test_bars_and_intervals_stand_on_their_rows(visit, small):
    page = visit(small)
    with open_release(Workspace(small.parents[1])) as release:
        (row,) = rows(release, "FROM uncertainty WHERE product_id = ? AND boundary = 'cradle_to_gate'", [SLASHED])
    assert text(page, "#rank-1 .range") == f"{row['simulated_low']:.1f} – {row['simulated_high']:.1f}"
    offset, ink = page.evaluate(
        """high => {
            const { canvas, ctx, scales } = Chart.getChart('ranking-chart');
            const row = document.getElementById('rank-5').getBoundingClientRect();
            const around = ctx.getImageData(scales.x.getPixelForValue(high) - 2, scales.y.getPixelForValue(0) + 2, 4, 1).data;
            return [canvas.getBoundingClientRect().top + scales.y.getPixelForValue(4) - row.top - row.height / 2,
                [0, 4, 8, 12].some(at => around[at + 3] > 100 && around[at] < 120)];
        }""",
        row["simulated_high"],
    )
    assert abs(offset) < 2 and ink


def test_filters_narrow_everything_and_live_in_the_address(visit, small):
    page = visit(small)
    page.select_option("#plant", "P")
    assert [model for model, _ in ranking(page)] == [SLASHED, FORMULA]
    assert "72.00 tCO₂e +188.0 % on 2023" in text(page, "#tile-e1")
    assert "O6" not in text(page, "#findings")
    page.select_option("#fuel", "natural_gas")
    page.select_option("#period", "")
    page.reload()
    assert ranking(page) == [(FORMULA, "25.00"), (FORMULA, "21.00")]
    page.fill("#search", "nothing like it")
    assert "No footprint matches" in text(page, "#ranking") and "–" in text(page, "#tile-e1")
    assert len(ranking(visit(small, "view=gone&plant=gone&period=1999&picked=gone&lang=xx"))) == 5


def test_drills_down_to_stages_materials_suppliers_and_allocation(visit, small):
    page = visit(small)
    page.click("#rank-2")
    assert parts(page, "stages") == {"Materials": "18.0", "Production": "3.00"}
    assert list(parts(page, "spots").values()) == ["18.0", "2.50", "0.500"]
    assert parts(page, "allocation") == {"Booked to its orders": "18.5", "Shared by labour hours": "2.50"}
    page.click("#spots-supplier")
    assert parts(page, "spots") == {"<i>S</i>": "18.0", "no supplier named": "3.00"}
    page.click("#view-e2")
    assert "End of life no data: left out" in text(page, "#stages")


def test_says_why_it_moved(visit, small):
    page = visit(small)
    assert parts(page, "since-release") == {"Activity": "+3.00"}
    assert "27.00 → 30.00 +11.1 % Activity" in text(page, "#release-movers")
    page.click("#year-movers button")
    assert "25.00 → 21.00" in text(page, "#detail")
    assert page.evaluate("Chart.getChart('years-chart').data.datasets[0].data") == [25, 21]
    own, whole = (
        {cause: float(shown.replace("−", "-")) for cause, shown in parts(page, table_id).items()}
        for table_id in ("since-year", "range-bridge")
    )
    assert sum(own.values()) == pytest.approx(21 - 25, abs=0.02)
    # From 25 to 80 t, with two boilers that are 4 t lighter each.
    assert whole.pop("Output and mix") == 80 - 25 + 2 * 4
    assert whole == pytest.approx({cause: 2 * delta for cause, delta in own.items()}, rel=0.01)


def test_names_stay_text_in_both_languages(visit, small):
    page = visit(small)
    assert "</title><b>Invented & Co · Release 2" in text(page, "#masthead")
    assert (text(page, "#product-name"), PLANT_NAME in text(page, "#detail")) == (FORMULA, True)
    assert "Order O6 is finished but has no material lines" in text(page, "#findings")
    page.click("#lang-zh")
    page.click("#rank-2")
    assert text(page, "#product-name") == CLOSER
    assert "订单 O6 已完工" in text(page, "#findings") and "原材料获取阶段" in text(page, "#stages")
    assert (page.locator("script").count(), page.locator("img, b").count()) == (3, 0)


def test_shows_closed_years_restatements_and_what_it_leaves_out(visit, small, tmp_path):
    sql = f"""INSERT INTO closings (period, in_force) VALUES (2024, true);
        INSERT INTO restatements (product_id, plant_id, period, boundary, pending)
        VALUES ('{FORMULA}', 'P', 2024, 'cradle_to_gate', 22);
        INSERT INTO findings (finding_id, severity, message_en) SELECT 1000 + n, 'note', 'x' FROM range(5000) r (n);
        UPDATE hot_spots SET rank = rank + 7"""
    page = visit(changed_copy(small, tmp_path, sql))
    page.click("#rank-2")
    assert "closed year" in text(page, "#detail") and "would give 21.00 → 22.00" in text(page, "#detail")
    assert parts(page, "spots")["2 more"] == "3.00"
    assert "more are not on this page" in text(page, "#findings")


def test_a_release_without_footprints_says_so(visit, small, tmp_path):
    page = visit(changed_copy(small, tmp_path, "DELETE FROM boundary_footprints"))
    assert "There is no footprint yet" in text(page, "#ranking")


def test_the_demo_shows_power_plants_and_fits_a_phone(visit, demo):
    with open_release(Workspace(demo)) as release:
        (plant,) = rows(release, "FROM power_footprints WHERE NOT provisional ORDER BY period DESC LIMIT 1")
    page = visit(demo / "output" / "dashboard.html", width=360)
    for view in ("e1", "e2", "power"):
        page.click(f"#view-{view}")
        assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert [value for _, value in ranking(page)] == [f"{plant['kgco2e_per_kwh']:.4f}"]
    assert list(parts(page, "stages")) == ["Supply", "Transport", "Operation", "Waste treatment"]


def test_two_thousand_models_draw_one_page_of_rows(visit, small, tmp_path):
    tables = "products footprints boundary_footprints uncertainty stage_shares hot_spots emission_lines period_changes"
    sql = "".join(
        f"INSERT INTO {table} SELECT t.* REPLACE (product_id || n AS product_id) FROM {table} t, range(399) r (n);"
        for table in tables.split()
    )
    page = visit(changed_copy(small, tmp_path, sql))
    assert "1–20 of 2,000" in text(page, "#ranking") and "32,000 tCO₂e" in text(page, "#tile-e1")
    assert page.locator("*").count() < 1000
    page.click("#page-next")
    assert "21–40 of 2,000" in text(page, "#ranking")
    page.fill("#search", "a/b..c398")
    assert ranking(page) == [(f"{SLASHED}398", "30.00")]


def test_a_failed_write_says_so_and_leaves_no_draft(small, tmp_path):
    (tmp_path / "dashboard.html").mkdir()
    with open_release(Workspace(small.parents[1])) as release, pytest.raises(BoilerprintError, match="is out of date"):
        write_dashboard(dashboard_figures(release), tmp_path / "dashboard.html", "en", ("", ""))
    assert [path.name for path in tmp_path.iterdir()] == ["dashboard.html"]
