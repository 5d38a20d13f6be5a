from pytest import approx

from tests.support import SMALL


def test_a_design_takes_its_plants_latest_suppliers_and_intensity(calculate):
    like_b = "hot_water,natural_gas,1,96,58,10"
    small = calculate(
        plants="plant_id,region\nP,CN-JS\nQ,CN-SD\nEMPTY,CN",
        products=SMALL["products"] + "".join(f"\n{name},{like_b}" for name in ("D", "STARTED", "ODD", "NO_BILL")),
        orders=SMALL["orders"] + "\nOLD,P,B,2023-06-30,1\nOQ,Q,B,2024-06-30,1\nWIP,P,STARTED,,1",
        ledger="""date,plant_id,order_id,item_id,quantity,unit,supplier_id,green_quantity
        2023-03-01,P,OLD,steel_plate,10,t,,
        2023-03-01,P,OLD,electricity,900,MWh,,
        2024-03-01,P,O1,steel_plate,7.5,t,,
        2024-03-01,P,O1,steel_plate,2.5,t,S1,
        2024-03-01,P,O1,electricity,4,MWh,,
        2024-03-01,P,,electricity,8,MWh,,2
        2024-03-01,P,WIP,steel_plate,50,t,,
        2024-03-01,Q,OQ,steel_plate,10,t,,""",
        supplier_reports="report_id,supplier_id,item_id,value,unit,boundary,valid_from,valid_to\n"
        "R1,S1,steel_plate,1,tCO2e/t,cradle_to_gate,2024-01-01,2024-12-31",
        factors=SMALL["factors"] + "\ncopper,CN,2024,4,tCO2e/t,invented",
        bom="""product_id,item_id,quantity,unit
        D,steel_plate,20000,kg
        D,copper,2,t
        D,electricity,99,MWh
        STARTED,steel_plate,1,t
        ODD,steel_plate,1,t
        ODD,unmapped part,1,t""",
        end_of_life="product_id,substance,handled_t,recovered_t\nD,steel_plate,0,0",
    )
    estimates = {(row["product_id"], row["plant_id"]): row for row in small.rows("FROM design_estimates")}
    assert set(estimates) == {("D", "P"), ("D", "Q"), ("STARTED", "P"), ("ODD", "P"), ("ODD", "Q")}
    design = estimates["D", "P"]
    assert (design["status"], design["based_on_period"], design["materials_t"]) == ("estimate", 2024, approx(22))
    # In 2024 steel came at 1.75 t/t, and 10 MWh that were not green went into 10 t of it.
    assert (design["materials_tco2e"], design["production_tco2e"]) == approx((20 * 1.75 + 2 * 4, 22 * 0.5))
    use = 201_600 * 0.058 + 210_000 / 389.3 * 3 + 400
    assert design["cradle_to_grave_kgco2e_per_gj"] == approx((54 + use) / 201.6)
    # Q books no production at all, which is not an intensity of zero.
    for key, lack in {("D", "Q"): "production", ("ODD", "P"): "unmapped part"}.items():
        assert (estimates[key]["status"], estimates[key]["cradle_to_gate_tco2e"]) == ("incomplete", None)
        assert lack in estimates[key]["lacks"]
    assert small.rows("SELECT DISTINCT product_id FROM footprints") == [{"product_id": "B"}]
    assert small.errors() == set() and len(small.findings("design_incomplete")) == 3
