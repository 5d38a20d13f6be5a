"""A power plant small enough to work by hand, in a workspace with no boiler tables."""

# A tonne of this coal holds 20 GJ and burns to 20 × 0.03 × 44/12 = 2.2 t; its supply adds 0.1 t.
# So 1,000 t emit 2,300 t, and 2,300 MWh (8,280 GJ) have a footprint of 1 kgCO2e/kWh.
PLANT = {
    "plants": "plant_id,region,kind\nC,CN-JS,coal_power",
    "fuels": "substance,unit,ncv,carbon_tc_per_gj,oxidation_percent,biomass,ch4_kg_per_tj,n2o_kg_per_tj\n"
    "bituminous_coal,t,20,0.03,100,no,0,0",
    "factors": "substance,region,year,value,unit,source\n"
    "bituminous_coal,CN,2024,0.1,tCO2e/t,invented\nlimestone,CN,2024,0,tCO2e/t,invented\n"
    "steel_plate,CN,2024,2,tCO2e/t,invented\nfly_ash,CN,2024,0,tCO2e/t,invented",
    "ledger": "date,plant_id,item_id,quantity,unit\n2024-06,C,bituminous_coal,1000,t",
    "generation": "plant_id,date,delivered_mwh\nC,2024-06,2300",
}


def sites(*plant_ids):
    """The tables of several such plants."""
    return PLANT | {
        name: "\n".join([header, *(row.replace("C,", f"{plant_id},", 1) for plant_id in plant_ids)])
        for name in ("plants", "ledger", "generation")
        for header, row in [PLANT[name].split("\n")]
    }


def warned(result):
    """Each warning about a plant as (code, plant, period)."""
    found = result.findings()
    return {
        (row["code"], row["plant_id"], row["period"])
        for row in found
        if row["severity"] == "warning" and row["plant_id"]
    }
