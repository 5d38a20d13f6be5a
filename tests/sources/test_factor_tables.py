"""Published factor tables. These files have the publishers' shape, and invented values."""

import pytest

from pipelines.factor_search import search_factors
from pipelines.refusal import InputRefused
from tests.sources.staging import Staged, workbook
from warehouse.workspace import Workspace

DESNZ = workbook(
    {
        "Front page": [["Conversion factors"]],
        "Factors by Category": [
            ["Factors by Category"],
            [
                "ID",
                "Scope",
                "Level 1",
                "Level 2",
                "Level 3",
                "Level 4",
                "Column Text",
                "UOM",
                "GHG/Unit",
                "GHG Conversion Factor 2025",
            ],
            ["1_1", "Scope 3", "Material use", "Metals", None, None, None, "tonnes", "kg CO2e", 3000.5],
            ["1_2", "Scope 3", "Material use", "Metals", None, None, None, "tonnes", "kg CO2e of CO2 per unit", 2900],
            ["2_1", "Scope 3", "Material use", "Soils", None, None, None, "tonnes", "kg CO2e", None],
        ],
    }
)
ADEME = """Type Ligne;Identifiant de l'élément;Type de l'élément;Statut de l'élément;Nom base français;Nom base anglais;Nom attribut français;Nom frontière français;Unité français;Localisation géographique;Date de modification;Total poste non décomposé
Elément;1;Facteur d'émission;Valide générique;Péniche;Barge;;;kgCO2e/t.km;France continentale;05/05/2020;7,5E-3
Poste;1;Facteur d'émission;Valide générique;Péniche;Barge;;;kgCO2e/t.km;France continentale;05/05/2020;5,0E-3
Elément;2;Facteur d'émission;Archivé;Acier;Steel;;;kgCO2e/kg;Monde;05/05/2014;2,1
Elément;3;Facteur d'émission;Valide générique;Acier;Steel;;;kgCO2e/tonne;Monde;05/05/2021;2,125
""".encode("cp1252")


def factors(root, content, declared, *ids):
    use = ", ".join(f'{{ id = "{each}", substance = "steel_plate" }}' for each in ids)
    settings = f'[[factor_tables]]\nfile = "db/table.xlsx"\nuse = [{use}]\n{declared}'
    return Staged(root, {"db/table.xlsx": content}, settings, table="factors")


def test_desnz(tmp_path):
    staged = factors(tmp_path, DESNZ, 'layout = "desnz"', "1_1")
    assert staged.values("value", "unit", "region", "year", "source_row") == [(3000.5, "kgCO2e/t", "GB", 2025, 3)]
    assert staged.findings.is_empty()
    assert search_factors(Workspace(tmp_path), "material metals")["id"].to_list() == ["1_1"]
    assert factors(tmp_path, DESNZ, 'layout = "desnz"', "1_2", "2_1", "9").found() == {
        ("bad_factor_choice", 4, "id"),
        ("bad_factor_choice", 5, "value"),
        ("bad_factor_choice", None, "id"),
    }


def test_ademe(tmp_path):
    assert factors(tmp_path, ADEME, 'layout = "ademe"', "1", "3").values("value", "unit", "region", "year") == [
        (0.0075, "kgCO2e/tkm", "FR", 2020),
        (2.125, "kgCO2e/t", "GLO", 2021),
    ]
    assert factors(tmp_path, ADEME, 'layout = "ademe"', "2").found() == {("bad_factor_choice", 4, "id")}
    assert factors(tmp_path, ADEME, 'layout = "desnz"', "2").found() == {("missing_column", None, None)}


def test_a_layout_of_the_users_own(tmp_path):
    declared = (
        'source = "Own export"\nyear = 2023\ncolumns = { id = "编号", value = "碳足迹", per_unit = "功能单位" }\n'
    )
    content = "编号,功能单位,碳足迹\n007,吨,2.1".encode("gbk")
    staged = factors(tmp_path, content, declared + 'emitted_unit = "tCO2e"', "007")
    assert staged.values("value", "unit", "source") == [(2.1, "tCO2e/t", "Own export, 007")]
    with pytest.raises(InputRefused, match="emitted_unit"):
        factors(tmp_path, content, declared, "007")
