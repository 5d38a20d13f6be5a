from tests.support import SMALL

FACTORS = "substance,kind,region,year,value,unit,source,confirmed\n"


def messages(calculated, code):
    return [(row["source_row"], row["message_en"]) for row in calculated.findings(code)]


def test_a_factor_far_off_its_range_names_the_likely_unit(calculate):
    calculated = calculate(
        factors=FACTORS + "natural_gas,,CN,2024,2.14,tCO2/m³,invented,\nsteel_plate,,CN,2024,2.4,kgCO2e/t,invented,\n"
        "electricity,,CN,2024,570,kgCO2e/kWh,invented,\ndiesel,,CN,2024,0,tCO2e/t,invented,\n"
        "copper,,CN,2024,4000,tCO2e/t,invented,yes",
        supplier_reports="report_id,supplier_id,item_id,value,unit,boundary,valid_from,valid_to\n"
        "R,S,steel_plate,2100,tCO2e/t,cradle_to_gate,2024-01,2024-12",
        ledger="date,plant_id,order_id,item_id,quantity,unit,supplier_id\n2024-03-01,P,O1,steel_plate,10,t,S",
    )
    found = [
        message.split("Is the unit ")[1].split("?")[0] for _, message in messages(calculated, "implausible_factor")
    ]
    assert found == ["kgCO2/m3", "tCO2e/t", "gCO2e/kWh", "kgCO2e/t"]
    assert {error[1:3] for error in calculated.errors()} == {
        *(("factors.csv", row) for row in (2, 3, 4)),
        ("supplier_reports.csv", 2),
    }


def test_doubtful_months_masses_and_factors_are_warnings(calculate):
    months = {1: 10, 2: 11, 3: 100, 4: 9, 6: 10, 7: 10}
    calculated = calculate(
        ledger="date,plant_id,order_id,item_id,quantity,unit\n"
        + "".join(f"2024-{month:02},P,,electricity,{mwh},MWh\n" for month, mwh in months.items())
        + "2024-08,P,O1,steel_plate,10,kg\n2024-08,P,O2,steel_plate,3,t\n2024-08,P,,steel_plate,2,t",
        orders="order_id,plant_id,product_id,completed,units,mass_t\nO1,P,B,2024-09,1,10\nO2,P,B,2024-09,1,10",
        factors=FACTORS
        + "natural_gas,,CN,2024,2.2,kgCO2e/m3,invented,\nown_alloy,material,CN,2024,2400,tCO2e/t,invented,",
    )
    assert calculated.errors() == set()
    assert [(row["source_row"], row["value"]) for row in calculated.findings("unusual_month")] == [(4, "2024-03")]
    assert [row["value"] for row in calculated.findings("missing_month")] == ["2024-05, 2024-08"]
    # Each order takes half of the shared 2 t: O1 has 1.01 t, and O2 has 4 t, which is over a third of its mass.
    ((row, message),) = messages(calculated, "materials_far_from_mass")
    assert row == 2 and "come to 1.01 t" in message
    assert [row for row, _ in messages(calculated, "combustion_in_supply")] == [2]
    assert [row for row, _ in messages(calculated, "unusual_factor")] == [3]


def test_many_rows_with_one_cause_are_one_problem(calculate):
    calculated = calculate(
        ledger=SMALL["ledger"] + "\n2024-03-01,P,O1,steel_plate,many,t" * 50_000, settings='language = "zh"'
    )
    (problem,) = [row for row in calculated.findings() if row["severity"] == "error"]
    assert (problem["occurrences"], problem["source_rows"]) == (50_000, "4-50003")
    assert problem["message"] == "应为不带单位的有限数值。"
