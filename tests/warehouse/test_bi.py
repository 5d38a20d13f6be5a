"""What analysts' tools read: the DuckDB file, its Parquet copy, the workbook, and the recipes in the docs."""

import json
import os
import re
import shutil
import subprocess
import sys

import duckdb
import openpyxl
import pyarrow.parquet as pq
import pytest
from pytest import approx

from tests.support import ROOT
from tests.warehouse.history.releases import query
from warehouse import tables_workbook
from warehouse.query import open_release, table_columns
from warehouse.words import Words
from warehouse.workspace import Workspace

RECIPES = re.findall(r"```sql\n(.+?)```", (ROOT / "docs" / "sql-recipes.md").read_text(encoding="utf-8"), re.DOTALL)
MODEL = "FROM footprints WHERE product_id = 'WNS4-1.25-Q' AND plant_id = 'JS' AND period = 2025"
OLD_CLIENT = """
import duckdb, json, sys
warehouse = duckdb.connect(sys.argv[1], read_only=True)
tables = [row[0] for row in warehouse.execute("SHOW TABLES").fetchall()]
counts = [len(warehouse.execute(sql).fetchall()) for sql in [f"FROM {name}" for name in tables] + json.load(sys.stdin)]
uncommented = warehouse.execute("FROM duckdb_columns() WHERE NOT internal AND comment IS NULL").fetchall()
total = warehouse.execute("SELECT sum(tco2e) FROM emission_lines").fetchall()[0][0]
print(json.dumps([duckdb.__version__, tables, counts, len(uncommented), total]))
"""


def table_names(root):
    with open_release(Workspace(root)) as release:
        return list(table_columns(release))


def test_the_recipes_agree_with_the_footprints(demo):
    answers = [query(demo, recipe) for recipe in RECIPES]
    assert len(answers) == 10 and all(answers)
    latest, parts, plants, suppliers, booked, shared, reconciled, causes, on_a_day, intervals = answers
    ((e1, units),) = query(demo, f"SELECT cradle_to_gate_tco2e, units {MODEL}")
    assert len(latest) == len(query(demo, "SELECT DISTINCT product_id, plant_id FROM footprints"))
    assert sum(row[-1] for row in parts) == approx(e1)
    ((at_the_gate,),) = query(
        demo, "SELECT sum(tco2e) FROM emission_lines WHERE period > 0 AND stage IN ('materials', 'production')"
    )
    assert sum(row[-1] for row in plants) == approx(at_the_gate)
    assert suppliers[0][-1] > suppliers[-1][-1] > 0
    orders = f"SELECT order_id FROM orders SEMI JOIN ({MODEL}) USING (product_id, plant_id, period)"
    ((carried,),) = query(demo, f"SELECT coalesce(sum(tco2e), 0) FROM transport WHERE order_id IN ({orders})")
    assert sum(row[5] for row in booked) + sum(row[-1] for row in shared) + carried == approx(e1 * units)
    assert all(row[2] == approx(sum(row[3:])) for row in reconciled)
    assert all(row[4] - row[3] == approx(sum(row[5:]), rel=1e-12) for row in causes)
    assert [(row[0], row[2]) for row in on_a_day] == [(1, e1)]
    assert all(low < point < high for *_, point, low, high in intervals)


def test_a_duckdb_1_client_reads_every_table_and_runs_the_recipes(demo):
    folder = os.environ.get("BOILERPRINT_TEST_DUCKDB1")
    if not folder and not os.environ.get("CI"):
        pytest.skip("needs BOILERPRINT_TEST_DUCKDB1, a folder from: pip install --target FOLDER duckdb==1.1.3")
    command = [sys.executable, "-c", OLD_CLIENT, Workspace(demo).warehouse]
    environment = os.environ | {"PYTHONPATH": os.environ["BOILERPRINT_TEST_DUCKDB1"]}
    done = subprocess.run(command, input=json.dumps(RECIPES), env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    version, tables, counts, uncommented, total = json.loads(done.stdout)
    assert version.startswith("1.") and sorted(tables) == table_names(demo) and uncommented == 0
    with open_release(Workspace(demo)) as release:
        queries = [f"FROM {name}" for name in tables] + RECIPES
        assert counts == [len(release.execute(sql).fetchall()) for sql in queries]
    assert [(approx(total),)] == query(demo, "SELECT sum(tco2e) FROM emission_lines")


def test_parquet_holds_the_same_tables(demo):
    files = sorted(Workspace(demo).parquet.iterdir(), key=lambda path: path.stem)
    assert [path.stem for path in files] == table_names(demo)
    with open_release(Workspace(demo)) as release:
        for path in files:
            copy = pq.read_table(path)
            release.register("copied", copy)
            assert copy.num_rows == release.execute(f"SELECT count(*) FROM {path.stem}").fetchall()[0][0]
            assert release.execute(f"FROM {path.stem} EXCEPT ALL FROM copied").fetchall() == []


def test_names_and_comments_come_in_both_languages(demo):
    for table in ("products", "plants", "substances"):
        assert query(demo, f"FROM {table} WHERE name_en IS NULL OR name_zh IS NULL") == []
    one_language = r"""SELECT table_name, column_name FROM (FROM duckdb_columns() UNION ALL BY NAME FROM duckdb_tables())
        WHERE NOT internal AND NOT regexp_matches(comment, '\w.* \| .*\p{Han}')"""
    assert query(demo, one_language) == []


def test_the_workbook_keeps_text_as_text_and_says_what_it_leaves_out(demo, tmp_path, monkeypatch):
    texts = ["=1+1", "000041", "http://example.invalid", "{=SUM(1)}", "1e3", "锅炉"]
    with duckdb.connect(shutil.copy(Workspace(demo).warehouse, tmp_path)) as release:
        release.execute("INSERT INTO plants (plant_id, name) SELECT unnest(?), 'added'", [texts])
        monkeypatch.setattr(tables_workbook, "MOST_ROWS", 150)
        left_out = tables_workbook.write_tables_workbook(release, tmp_path / "tables.xlsx", Words("zh"))
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    added = {(row[0].value, row[0].data_type, row[0].hyperlink) for row in book["plants"] if row[1].value == "added"}
    assert added == {(text, "s", None) for text in texts}
    header, *rows = book["footprints"].values
    published = query(demo, "FROM footprints ORDER BY product_id, plant_id, period")
    assert header[0] == "product_id" and rows == [approx(row) for row in published]
    assert "emission_lines" in left_out and "emission_lines" not in book.sheetnames
    assert {row[0]: row[4] for row in book["目录"].values}["emission_lines"].startswith("行数过多")
