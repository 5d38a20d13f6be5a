import pytest

from sources import units
from sources.regions import region_code


@pytest.mark.parametrize(
    ("read", "text", "meaning"),
    [
        (units.unit_symbol, "10⁴ m³", "10^4m3"),
        (units.unit_symbol, "万kWh", "10^4kWh"),
        (units.unit_symbol, "ＫＧ", "kg"),
        (units.unit_symbol, "件", "件"),
        (units.factor_unit, "kgCO₂e/(t·km)", "kgCO2e/tkm"),
        (units.factor_unit, "t CO2-eq/万立方米", "tCO2e/10^4m3"),
        (units.factor_unit, "tCO2e", None),
        (units.factor_unit, "MtCO2e/t", None),
        (units.calorific_unit, "MJ/Nm³", "MJ/m3"),
        (units.calorific_unit, "kg/GJ", None),
        (units.measure, "12.5公斤", "12.5 kg"),
        (units.measure, "6,000 L", "6000.0 L"),
        (units.measure, "12,5 kg", None),
        (units.measure, "0 kg", None),
        (region_code, "内蒙古自治区", "CN-NM"),
        (region_code, "Shaanxi", "CN-SN"),
        (region_code, "CN-JX", "CN-JX"),
        (region_code, "CN-QQ", None),
    ],
)
def test_spellings(read, text, meaning):
    assert read(text) == meaning
