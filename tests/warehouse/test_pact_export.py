import json
import re
import shutil
import uuid
from datetime import date

import duckdb
import pytest

from sources.supplier_files.pact import read_pact
from tests.warehouse.small_range import CLOSER, FORMULA, SETTINGS, SLASHED, small_range
from warehouse.query import open_release, rows
from warehouse.workspace import Workspace

PRODUCT = "urn:pact:example.com:company-id:1:product:"
FORMULA_URN = PRODUCT + "%3D1%2B1%3Cscript%3E%23panic%28%22x%22%29"
SLASHED_URN = PRODUCT + "A%2FB..C"


def copy_release(source, root):
    (root / "output").mkdir(parents=True)
    for name in ("boilerprint.toml", "output/warehouse.duckdb"):
        shutil.copy(source / name, root / name)
    return root


def files(root):
    return sorted((root / "output/exports/pact").glob("*.json"))


def records(root):
    """By first product id and year."""
    found = [json.loads(path.read_text(encoding="utf-8")) for path in files(root)]
    return {(record["productIds"][0], int(record["pcf"]["referencePeriodStart"][:4])): record for record in found}


def change_release(root, sql):
    with duckdb.connect(root / "output/warehouse.duckdb") as release:
        release.execute(sql)


@pytest.fixture
def root(tmp_path_factory, tmp_path):
    return copy_release(small_range(tmp_path_factory), tmp_path)


def test_outbound_transport_stands_apart(root, cli):
    assert cli("export", root, "--to", "pact")[0] == 0
    record = records(root)[FORMULA_URN, 2024]
    expected = {
        "declaredUnitOfMeasurement": "piece",
        "declaredUnitAmount": "1",
        "productMassPerDeclaredUnit": "8000",
        "pcfExcludingBiogenicUptake": "20600",
        "pcfIncludingBiogenicUptake": "20600",
        "fossilGhgEmissions": "20600",
        "outboundLogisticsGhgEmissions": "400",
        "fossilCarbonContent": "40",
        "referencePeriodStart": "2024-01-01T00:00:00Z",
        "referencePeriodEnd": "2025-01-01T00:00:00Z",
        "geographyCountrySubdivision": "CN-JS",
        "exemptedEmissionsDescription": "gaskets: small",
    }
    pcf = record["pcf"]
    assert {name: pcf[name] for name in expected} == expected
    assert float(pcf["primaryDataShare"]) == pytest.approx(100 * 18_000 / 20_600)
    assert float(pcf["exemptedEmissionsPercent"]) == pytest.approx(100 * 100 / 20_700)
    assert "labour hours" in pcf["allocationRulesDescription"]
    assert not {"geographyCountry", "verification"} & set(pcf)
    assert (record["productNameCompany"], uuid.UUID(record["id"]).version) == (CLOSER, 5)
    assert "<i>S</i>" not in json.dumps(record)
    assert "outboundLogisticsGhgEmissions" not in records(root)[FORMULA_URN, 2023]["pcf"]


def test_methane_of_biomass_counts_and_a_model_may_have_its_own_carbon_content(root, cli):
    cli("export", root, "--to", "pact")
    pcf = records(root)[SLASHED_URN, 2024]["pcf"]
    names = ("pcfExcludingBiogenicUptake", "fossilGhgEmissions", "biogenicNonCO2Emissions", "fossilCarbonContent")
    assert [pcf[name] for name in names] == ["30270", "30000", "270", "90"]


def test_our_importer_reads_the_records_back(root, cli):
    cli("export", root, "--to", "pact")
    imported = [read_pact(path) for path in files(root)]
    assert all(each.findings.is_empty() for each in imported)
    read = {
        (found.product_refs[0], found.valid_from): (found.value, found.unit, found.valid_to, found.third_party_verified)
        for each in imported
        for found in each.declarations
    }
    assert read == {
        (FORMULA_URN, date(2024, 1, 1)): (25_000, "kgCO2e/piece", date(2026, 12, 31), False),
        (FORMULA_URN, date(2025, 1, 1)): (20_600, "kgCO2e/piece", date(2027, 12, 31), False),
        (SLASHED_URN, date(2025, 1, 1)): (30_270, "kgCO2e/piece", date(2027, 12, 31), False),
    }
    assert all(re.fullmatch(r"\w[\w~-]*\.json", path.name) for path in files(root))


def test_what_cannot_make_a_true_record_is_named_and_not_exported(root, cli):
    _, printed = cli("export", root, "--to", "pact")
    listed = (root / "output/exports/pact/not-exported.txt").read_text(encoding="utf-8")
    for line in (
        f"{CLOSER}, Q, 2024: It is incomplete",
        "N, Q, 2024: PACT requires its mass. Give mass_t of order O5 in orders.csv, row 6.",
        "H, Q, 2024: Order O6 is finished but has no material lines",
    ):
        assert line in printed and line in listed
    assert len(files(root)) == 3


def test_a_withdrawn_footprint_leaves_no_file_behind(root, cli):
    cli("export", root, "--to", "pact")
    change_release(root, "UPDATE boundary_footprints SET footprint = NULL")
    code, printed = cli("export", root, "--to", "pact")
    assert (code, files(root)) == (1, []) and "No footprint could be exported" in printed


def test_a_record_keeps_its_id_until_it_changes(root, cli):
    cli("export", root, "--to", "pact")
    before = records(root)
    assert "(release 1)" in before[FORMULA_URN, 2024]["comment"]
    assert "(release 2)" in before[SLASHED_URN, 2024]["comment"]
    (root / "boilerprint.toml").write_text(SETTINGS.replace("= 1 }", "= 2 }"), encoding="utf-8")
    cli("export", root, "--to", "pact")
    assert [key for key, record in records(root).items() if record["id"] != before[key]["id"]] == [(SLASHED_URN, 2024)]


def test_a_running_year_says_so_and_ends_with_its_release(root, cli):
    change_release(root, "UPDATE footprints SET provisional = true; UPDATE runs SET published_at = '2024-08-15 02:00'")
    cli("export", root, "--to", "pact", "--lang", "zh")
    record = records(root)[FORMULA_URN, 2024]
    assert record["comment"].startswith("暂定") and record["pcf"]["referencePeriodEnd"] == "2024-08-16T00:00:00Z"


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ("", ["[company] name", "[company] urn", "[pact] fossil_carbon_percent"]),
        (SETTINGS.replace(SLASHED, "A/B.C"), [f"there is no model A/B.C. Did you mean {SLASHED}?"]),
    ],
)
def test_missing_settings_are_named_and_nothing_is_invented(root, cli, settings, expected):
    (root / "boilerprint.toml").write_text(settings, encoding="utf-8")
    code, printed = cli("export", root, "--to", "pact")
    assert (code, files(root)) == (1, [])
    assert all(text in printed for text in expected)


def test_a_model_without_a_carbon_content_is_not_exported(root, cli):
    (root / "boilerprint.toml").write_text(SETTINGS.replace("fossil_carbon_percent = 0.5", ""), encoding="utf-8")
    _, printed = cli("export", root, "--to", "pact")
    assert f"{FORMULA}, P, 2024: PACT requires [pact] fossil_carbon_percent" in printed
    assert list(records(root)) == [(SLASHED_URN, 2024)]


def test_the_demo_exports_every_footprint(demo, tmp_path, cli):
    root = copy_release(demo, tmp_path)
    assert cli("export", root, "--to", "pact")[0] == 0
    with open_release(Workspace(root)) as release:
        published = rows(release, "FROM boundary_footprints WHERE boundary = 'cradle_to_gate'")
    exported = {"kgCO2e/piece": [], "kgCO2e/kWh": []}
    for path in files(root):
        imported, pcf = read_pact(path), json.loads(path.read_text(encoding="utf-8"))["pcf"]
        (found,) = imported.declarations
        assert imported.findings.is_empty()
        parts = float(pcf["fossilGhgEmissions"]) + float(pcf.get("ccsTechnologicalCO2Capture", 0))
        assert parts == pytest.approx(found.value)
        exported[found.unit].append(found.value + float(pcf.get("outboundLogisticsGhgEmissions", 0)))
    boilers = sorted(1000 * row["footprint"] for row in published if row["product_id"])
    power = sorted(row["footprint"] for row in published if not row["product_id"])
    assert sorted(exported["kgCO2e/piece"]) == pytest.approx(boilers)
    assert power and sorted(exported["kgCO2e/kWh"]) == pytest.approx(power)
