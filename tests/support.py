"""Small workspaces for tests, and a calculation of them that skips Dagster."""

import csv
import shutil
import textwrap
from pathlib import Path

from pipelines.calculation import Calculation, run_settings
from pipelines.settings import load_settings
from sources.reading import InputFolder
from transforms.catalogue import tables_read

CASES = Path(__file__).parent / "cases"
ROOT = Path(__file__).parents[1]

# One 1 MW gas boiler: Q = 3.6 × 0.7 × 1 × 4,000 × 20 = 201,600 GJ. Its 10 t of steel emit 20 t, its 10 MWh 5 t.
SMALL = {
    "plants": "plant_id,region\nP,CN-JS",
    "products": "product_id,kind,fuel,rated_power_mw,efficiency_percent,direct_intensity_kgco2e_per_gj,auxiliary_kw\n"
    "B,hot_water,natural_gas,1,96,58,10",
    "orders": "order_id,plant_id,product_id,completed,units\nO1,P,B,2024-06-30,1",
    "ledger": "date,plant_id,order_id,item_id,quantity,unit\n"
    "2024-03-01,P,O1,steel_plate,10,t\n2024-03-01,P,O1,electricity,10,MWh",
    "factors": "substance,region,year,value,unit,source\n"
    "steel_plate,CN,2024,2,tCO2e/t,invented\nelectricity,CN,2024,0.5,tCO2e/MWh,invented\n"
    "natural_gas,CN,2024,3,tCO2e/10^4m3,invented",
}


def write_workspace(root, settings="", base=SMALL, **tables):
    """`tables` replace those of `base`, as CSV text; None leaves a table out."""
    (root / "inputs").mkdir(parents=True, exist_ok=True)
    for name, text in (base | tables).items():
        if text is not None:
            lines = [line.strip() for line in text.strip().splitlines()]
            (root / "inputs" / f"{name}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    if settings:
        (root / "boilerprint.toml").write_text(textwrap.dedent(settings), encoding="utf-8")
    return root


def copy_case(name, root):
    shutil.copytree(CASES / name / "inputs", root / "inputs")
    return root


def case_tables(name):
    return {path.stem: path.read_text(encoding="utf-8") for path in (CASES / name / "inputs").glob("*.csv")}


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


class Calculated:
    """Builds only the tables that a query reads."""

    def __init__(self, root, allow_incomplete=False):
        settings = run_settings(load_settings(root / "boilerprint.toml"), allow_incomplete)
        folder = root / "calculation"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        self.calculation = Calculation(InputFolder(root / "inputs", folder / "staged", settings), folder, settings)
        self.engine = self.calculation.engine

    def rows(self, sql):
        self.engine.ensure(*tables_read(sql))
        return self.engine.frame(sql).to_dicts()

    def one(self, sql):
        (row,) = self.rows(sql)
        return row

    def value(self, sql):
        (value,) = self.one(sql).values()
        return value

    def pairs(self, sql):
        """A query of two columns as a dict."""
        return dict(row.values() for row in self.rows(sql))

    def findings(self, code=None):
        return [row for row in self.calculation.findings().to_dicts() if code in (None, row["code"])]

    def errors(self):
        """Each error as (code, file, row, column)."""
        found = [row for row in self.findings() if row["severity"] == "error"]
        return {(row["code"], row["source_file"], row["source_row"], row["source_column"]) for row in found}
