"""Against a real PostgreSQL, which these tests start in a folder of their own."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import duckdb
import pytest
from pytest import approx

from tests.support import write_workspace
from tests.warehouse.history.releases import query
from warehouse import postgres
from warehouse.workspace import Workspace


@pytest.fixture(scope="module")
def address():
    programs = sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl")) or [shutil.which("pg_ctl")]
    if not programs[-1] and not os.environ.get("CI"):
        pytest.skip("needs PostgreSQL's server programs: apt-get install postgresql")
    # PostgreSQL refuses to run as root, and pytest's folders are closed to other users.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def pg_ctl(*arguments):
            subprocess.run([programs[-1], "-s", "-D", f"{folder}/data", *arguments], user=user, cwd=folder, check=True)

        pg_ctl("init", "-o", "--auth trust --username tester --encoding UTF8 --no-locale --no-sync")
        pg_ctl("start", "-l", f"{folder}/log", "-o", f"-k {folder} -c listen_addresses= -c fsync=off -p 5432")
        yield f"host={folder} port=5432 user=tester dbname=postgres"
        pg_ctl("stop", "-m", "immediate")


@pytest.fixture
def server(address, monkeypatch):
    import psycopg

    monkeypatch.setenv(postgres.ADDRESS_VARIABLE, address)
    with psycopg.connect(address, autocommit=True) as connection:
        yield connection
        connection.execute("DROP SCHEMA IF EXISTS boilerprint CASCADE")


@pytest.fixture
def root(demo, tmp_path):
    Workspace(tmp_path).output.mkdir()
    shutil.copy(Workspace(demo).warehouse, Workspace(tmp_path).warehouse)
    return tmp_path


def test_tables_are_replaced_together_or_not_at_all(root, server, cli, monkeypatch):
    assert cli("export", root, "--to", "postgres")[0] == 0
    for sql in ("SELECT * FROM {}footprints ORDER BY 1, 2, 3", "SELECT * FROM {}runs"):
        assert sorted(server.execute(sql.format("boilerprint.")).fetchall()) == query(root, sql.format(""))
    comment = server.execute("SELECT col_description('boilerprint.footprints'::regclass, 1)").fetchone()
    assert comment == ("The boiler model | 产品型号",)
    server.execute("CREATE VIEW boilerprint.teams_own AS SELECT sum(units) FROM boilerprint.footprints")
    (units,) = server.execute("TABLE boilerprint.teams_own").fetchone()

    names = ["", 'a,"b"\n\\.\n%s', "NULL", "锅炉'; --"]
    with duckdb.connect(Workspace(root).warehouse) as release:
        release.execute("UPDATE footprints SET units = 2 * units")
        release.execute("INSERT INTO plants (plant_id, name) SELECT 'added', unnest(?)", [names])
    # The table after footprints is refused, as by a full disk or a lost right.
    server.execute("ALTER TABLE boilerprint.plants ADD CONSTRAINT few CHECK (plant_id <> 'added')")
    code, printed = cli("export", root, "--to", "postgres")
    assert code == 1 and "keeps the tables that it had" in printed
    assert server.execute("TABLE boilerprint.teams_own").fetchone() == (units,)

    server.execute("ALTER TABLE boilerprint.plants DROP CONSTRAINT few; SET statement_timeout = '5s'")
    meanwhile, copy = set(), postgres._copy

    def watched(*arguments):
        copy(*arguments)
        meanwhile.update(server.execute("TABLE boilerprint.teams_own").fetchone())

    monkeypatch.setattr(postgres, "_copy", watched)
    assert cli("export", root, "--to", "postgres")[0] == 0
    assert meanwhile == {units}
    assert server.execute("TABLE boilerprint.teams_own").fetchone() == (2 * units,)
    added = server.execute("SELECT name, region FROM boilerprint.plants WHERE plant_id = 'added'").fetchall()
    assert sorted(added) == [(name, None) for name in sorted(names)]


def test_a_table_of_the_teams_own_is_not_overwritten(root, server, cli):
    server.execute("CREATE SCHEMA boilerprint; CREATE TABLE boilerprint.orders AS SELECT 'theirs'")
    code, printed = cli("export", root, "--to", "postgres")
    assert code == 1 and "holds orders, which Boilerprint did not make" in printed
    assert server.execute("TABLE boilerprint.orders").fetchall() == [("theirs",)]


def test_as_the_jobs_last_step_it_is_tried_again_after_a_failure(server, address, cli, tmp_path, monkeypatch):
    write_workspace(tmp_path, "[postgres]\nafter_refresh = true")
    monkeypatch.setenv(postgres.ADDRESS_VARIABLE, "not an address, with a secret")
    code, printed = cli("refresh", tmp_path)
    assert code == 1 and "The release is published, but" in printed and "secret" not in printed
    monkeypatch.setenv(postgres.ADDRESS_VARIABLE, address)
    assert cli("refresh", tmp_path)[0] == 0
    history = server.execute("SELECT run_id, cradle_to_gate_tco2e FROM boilerprint.footprint_history").fetchall()
    assert history == [(1, approx(25))]
