"""PACT and ILCD+EPD files. Every company and figure here is invented."""

import io
import json
import zipfile
from datetime import date

import pytest
from pytest import approx

from sources.supplier_files.pact import read_pact
from tests.sources.staging import Staged, input_folder
from tests.support import Calculated, write_workspace

LINKS = "product_ref,supplier_id,item_id\n"


def v2(pcf=(), **record):
    pcf = {
        "declaredUnit": "kilogram",
        "pCfExcludingBiogenic": "1.8",
        "referencePeriodEnd": "2024-01-01T00:00:00Z",
    } | dict(pcf)
    return {"id": "r2", "specVersion": "2.3.0", "productIds": ["urn:x:plate"], "pcf": pcf} | record


def v3(pcf=(), **record):
    stated = {
        "declaredUnitOfMeasurement": "kilogram",
        "declaredUnitAmount": "1000",
        "pcfExcludingBiogenicUptake": "1800",
    }
    return v2(stated | {"pCfExcludingBiogenic": None} | dict(pcf), id="r3", specVersion="3.0.0", **record)


def pact(tmp_path, document):
    path = tmp_path / "pact.json"
    path.write_text(document if isinstance(document, str) else json.dumps(document, indent=1))
    return read_pact(path)


@pytest.mark.parametrize("wrap", [lambda r: r, lambda r: [r], lambda r: {"data": r}, lambda r: {"data": {"pfs": [r]}}])
def test_version_2_is_per_one_unit_and_version_3_per_its_amount(tmp_path, wrap):
    second = pact(tmp_path, wrap(v2({"unitaryProductAmount": "12"})))
    assert second.findings["code"].to_list() == ["pact_amount"]
    for (declared,) in (second.declarations, pact(tmp_path, wrap(v3())).declarations):
        assert (declared.value, declared.unit) == (1.8, "kgCO2e/kg")
        assert (declared.valid_from, declared.valid_to) == (date(2024, 1, 1), date(2026, 12, 31))


@pytest.mark.parametrize(
    ("record", "verified"),
    [
        (v2({"assurance": {"assurance": True}}), True),
        (v2({"assurance": {"assurance": False, "providerName": "V"}}), False),
        (v3({"verification": {"providerName": "V", "coverage": "product level"}}), True),
        (v3({"verification": {"providerName": "V", "coverage": "PCF calculation model"}}), False),
        (v3({"verification": {"providerName": ""}}), False),
    ],
)
def test_what_counts_as_verified(tmp_path, record, verified):
    assert pact(tmp_path, record).declarations[0].third_party_verified is verified


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (v2({"pCfExcludingBiogenic": ""}), "bad_supplier_file"),
        (v2({"pCfExcludingBiogenic": "NaN"}), "bad_supplier_file"),
        (v2({"declaredUnit": "hour"}), "bad_supplier_file"),
        (v3({"pcfExcludingBiogenicUptake": "1e3"}), "bad_supplier_file"),
        (v3({"declaredUnitAmount": "0"}), "bad_supplier_file"),
        ({"title": "a schema"}, "bad_supplier_file"),
        (v2(status="Deprecated"), "deprecated_report"),
        ('{"id": ', "unreadable_file"),
        ("[" * 100 + "]" * 100, "over_limit"),
    ],
)
def test_a_record_without_a_usable_value_gives_none(tmp_path, document, code):
    imported = pact(tmp_path, document)
    assert (imported.declarations, imported.findings["code"].to_list()) == ([], [code])


def epd(modules=(("A1", 1500), ("A2", 100), ("A3", 400), ("D", -700)), prologue=""):
    amounts = "".join(f'<epd:amount epd:module="{module}">{value}</epd:amount>' for module, value in modules)
    process = f"""{prologue}<processDataSet xmlns="http://lca.jrc.it/ILCD/Process" xmlns:epd="http://www.iai.kit.edu/EPD/2013">
        <dataSetInformation><UUID>p-1</UUID></dataSetInformation><referenceToReferenceFlow>1</referenceToReferenceFlow>
        <time><referenceYear>2023</referenceYear><dataSetValidUntil>2028</dataSetValidUntil></time>
        <review type="Independent external review"/>
        <exchange dataSetInternalID="1"><referenceToFlowDataSet refObjectId="f-1"/><meanAmount>1</meanAmount></exchange>
        <LCIAResult><referenceToLCIAMethodDataSet><shortDescription>(GWP-fossil)</shortDescription></referenceToLCIAMethodDataSet>
            <epd:amount epd:module="A1-A3">1</epd:amount></LCIAResult>
        <LCIAResult><referenceToLCIAMethodDataSet><shortDescription>(GWP-total)</shortDescription></referenceToLCIAMethodDataSet>
            <meanAmount>0</meanAmount>{amounts}</LCIAResult></processDataSet>"""
    flow = """<flowDataSet><referenceToReferenceFlowProperty>0</referenceToReferenceFlowProperty>
        <flowProperty dataSetInternalID="0"><referenceToFlowPropertyDataSet refObjectId="93a60a56-a3c8-11da-a746-0800200b9a66"/>
        <meanValue>1000</meanValue></flowProperty></flowDataSet>"""
    return {"ILCD/processes/p-1.xml": process, "ILCD/flows/f-1_01.00.000.xml": flow}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def reports(root, files, links="P-1,S,I"):
    files = {f"supplier_reports/{name}": content for name, content in files.items()}
    return Staged(root, files | {"supplier_items.csv": LINKS + links}, table="supplier_reports")


@pytest.mark.parametrize("files", [epd(), {"epd.zip": zipped(epd())}, epd([("A1-A3", 2000), ("A1", 1500)])])
def test_an_epd_gives_a1_to_a3_per_unit(tmp_path, files):
    found = reports(tmp_path, files).values("value", "unit", "third_party_verified", "valid_to")
    assert found == [(2, "kgCO2e/kg", True, date(2028, 12, 31))]


@pytest.mark.parametrize(
    ("files", "code"),
    [
        (epd([("A1", 1), ("A2", ""), ("A3", 1)]), "bad_supplier_file"),
        (epd([]), "bad_supplier_file"),
        (dict(list(epd().items())[:1]), "bad_supplier_file"),
        ({"a.zip": zipped({"b.zip": zipped(epd())})}, "bad_supplier_file"),
        ({"a.zip": b"not a zip"}, "unreadable_file"),
        (epd(prologue='<!DOCTYPE x [<!ENTITY a "1">]>'), "xml_entities"),
    ],
)
def test_an_epd_without_a_whole_result_is_refused(tmp_path, files, code):
    staged = reports(tmp_path, files)
    assert (staged.frame.height, [found[0] for found in staged.found()]) == (0, [code])


def test_only_linked_products_count_and_the_others_are_named(tmp_path):
    catalogue = [
        v2(),
        v2(id="other", productIds=["urn:x:tube"]),
        v2({"pCfExcludingBiogenic": None}, id="bad", productIds=[]),
    ]
    staged = reports(tmp_path, {"all.json": json.dumps(catalogue)}, "urn:x:plate,S,A\nurn:x:plate,S,B\nurn:x:none,S,C")
    assert staged.values("report_id", "item_id") == [("r2:S:A", "A"), ("r2:S:B", "B")]
    assert {found[0] for found in staged.found("warning")} == {
        "unlinked_report",
        "bad_supplier_file",
        "unknown_product_ref",
    }
    assert [found[0] for found in reports(tmp_path, {}, "bad,S,A").found()] == ["bad_supplier_file"]


def test_a_report_per_piece_prices_the_items_pieces(tmp_path):
    write_workspace(
        tmp_path,
        items="item_id,substance,stock_unit,stock_unit_equals\nV,valves,件,20 kg",
        ledger="date,plant_id,order_id,item_id,quantity,unit,supplier_id\n2024-03,P,O1,V,10,件,S",
        supplier_items=LINKS + "urn:x:plate,S,V",
    )
    record = v3({"declaredUnitOfMeasurement": "piece", "declaredUnitAmount": "2", "pcfExcludingBiogenicUptake": "90"})
    input_folder(tmp_path, {"supplier_reports/valve.json": json.dumps(record)})
    calculated = Calculated(tmp_path)
    assert calculated.value("SELECT materials_tco2e FROM footprints") == approx(10 * 45 / 1000)
    calculated.calculation.close()
