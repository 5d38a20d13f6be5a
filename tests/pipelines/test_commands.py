import json

import pytest
from pytest import approx

import pipelines
from pipelines.definitions import workspace_definitions
from tests.support import SMALL, copy_case, read_csv, write_workspace
from warehouse.query import open_release, rows
from warehouse.workspace import Workspace


def query(root, sql):
    with open_release(Workspace(root)) as release:
        return rows(release, sql)


def test_the_demo_is_believable(demo):
    found = query(demo, "FROM footprints JOIN products USING (product_id) WHERE plant_id IN ('JS', 'SD')")
    assert len({row["product_id"] for row in found}) >= 24
    assert {row["fuel_class"] for row in found} == {"fossil", "biomass", "electric", "waste_heat"}
    # Gas holds 55.5 kgCO2 per GJ; supply and auxiliaries add about a third.
    assert all(65 < row["cradle_to_grave_kgco2e_per_gj"] < 85 for row in found if row["fuel"] == "natural_gas")
    assert {row["tier"] for row in query(demo, "FROM supplier_reports")} == {"primary", "secondary", "rejected"}


def test_every_table_and_column_is_commented(demo):
    assert query(demo, "SELECT table_name FROM duckdb_tables() WHERE comment IS NULL") == []
    assert (
        query(demo, "SELECT table_name, column_name FROM duckdb_columns() WHERE NOT internal AND comment IS NULL") == []
    )


def test_the_demo_overwrites_no_workspace(cli, tmp_path):
    write_workspace(tmp_path)
    assert cli("demo", tmp_path)[0] == cli("init", tmp_path)[0] == 2
    assert (tmp_path / "inputs" / "plants.csv").read_text().startswith(SMALL["plants"])


def test_python_refresh_then_explain_and_sql(cli, tmp_path):
    root = copy_case("paper", tmp_path / "it's [a] 工厂")
    assert pipelines.refresh(root).published
    code, printed = cli("sql", root, "SELECT cradle_to_gate_tco2e AS e1 FROM footprints", "--format", "json")
    assert (code, json.loads(printed)) == (0, [{"e1": approx(159.11, abs=0.005)}])
    code, printed = cli("explain", root, "GAS-35")
    for expected in (
        "59.1 t × 2.4 tCO2e/t = 141.8 tCO2e",
        "ledger.csv, row 2",
        "factors.csv, row 2",
        "fit class 1",
        "63.2462",
    ):
        assert expected in printed
    assert "原材料获取阶段" in cli("explain", root, "GAS-35", "--lang", "zh")[1]
    assert cli("explain", root, "GAS35") == (1, "There is no model GAS35. Did you mean GAS-35?\n")


def test_explain_shows_shares_of_pools(cli, demo):
    assert "% of pool JS 2025 焊接车间, by work hours" in cli("explain", demo, "WNS4-1.25-Q")[1]


@pytest.mark.parametrize("sql", ["DELETE FROM footprints", "COPY footprints TO 'x.csv'", "SELECT 1; SELECT 2", "SELEC"])
def test_sql_only_reads(cli, demo, sql):
    code, printed = cli("sql", demo, sql)
    assert code == 1 and "Traceback" not in printed


def test_all_problems_come_in_one_run_and_the_release_stays(cli, tmp_path):
    assert cli("refresh", write_workspace(tmp_path))[0] == 0
    published = Workspace(tmp_path).warehouse.read_bytes()
    ledger = SMALL["ledger"] + "\n2024-13-01,P,O1,steel_plate,=1+1,t\n2024-03-01,P,O9,[red]X,1,t"
    write_workspace(tmp_path, ledger=ledger, orders=SMALL["orders"] + "\nO2,P,B,,0")
    code, printed = cli("refresh", tmp_path)
    found = [row for row in read_csv(Workspace(tmp_path).findings_file) if row["severity"] == "error"]
    assert code == 1
    assert {(row["source_file"], row["source_row"], row["source_column"], row["value"]) for row in found} == {
        ("ledger.csv", "4", "date", "2024-13-01"),
        ("ledger.csv", "4", "quantity", "'=1+1"),
        ("ledger.csv", "5", "order_id", "O9"),
        ("ledger.csv", "5", "item_id", "[red]X"),
        ("orders.csv", "3", "units", "0.0"),
    }
    assert 'ledger.csv, row 5, column item_id, value "[red]X"' in printed
    assert Workspace(tmp_path).warehouse.read_bytes() == published


def test_check_publishes_nothing(cli, tmp_path):
    assert cli("check", write_workspace(tmp_path))[0] == 0
    assert not Workspace(tmp_path).warehouse.exists()


def test_a_new_workspace_says_what_to_fill_in(cli, tmp_path):
    assert cli("init", tmp_path)[0] == 0
    code, printed = cli("check", tmp_path)
    assert code == 1 and "The ledger table is missing or empty" in printed


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('[allocation]\nbases = "mass"', "Did you mean allocation.basis?"),
        ('[allocation]\nbasis = "value"', "needs a justification"),
        ('language = "zh"\n[electricity]\nserie = "national"', "是否指 electricity.series"),
        ("[allocation", "not TOML"),
    ],
)
def test_bad_settings(cli, tmp_path, settings, message):
    code, printed = cli("check", write_workspace(tmp_path, settings))
    assert code == 1 and message in printed
    assert read_csv(Workspace(tmp_path).findings_file)[0]["source_file"] == "boilerprint.toml"


def test_definitions_have_lineage_and_blocking_checks(tmp_path):
    graph = workspace_definitions(write_workspace(tmp_path)).resolve_asset_graph()
    nodes = {key.to_user_string(): graph.get(key) for key in graph.get_all_asset_keys()}
    assert all(node.description for node in nodes.values())
    assert "emission_lines" in {key.to_user_string() for key in nodes["footprints"].parent_keys}
    for name in ("inputs/ledger", "inputs/supplier_reports", "reference/grid_factors"):
        (check,) = nodes[name].check_keys
        assert graph.get_check_spec(check).blocking
