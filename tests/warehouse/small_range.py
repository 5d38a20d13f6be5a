"""An invented range with awkward names and every kind of gap, published twice, and small enough to work by hand.

Steel is 2 tCO2e/t in 2023 and 1.5 in 2024, power 0.5 tCO2e/MWh, freight 0.1 kgCO2e/tkm. In tCO2e:

FORMULA  2023  10 t and 10 MWh: E1 25
FORMULA  2024  2 boilers: 24 t (36, primary), 1/4 of 40 MWh (5), freight in (0.2) and out (0.8): E1 21
SLASHED  2024  10 t (15) and 3/4 of 40 MWh (15): E1 30. The first release had 8 t: E1 27
CLOSER   2024  an item with no factor: incomplete
N        2024  4 t (6) and 2 MWh (1): E1 7. No mass, and no use-stage data
H        2024  2 MWh and no materials: E1 1
"""

import csv
import io
from functools import cache

from pipelines.api import refresh
from tests.support import write_workspace

FORMULA, SLASHED, CLOSER = '=1+1<script>#panic("x")', "A/B..C", "</script><!--<script>$figures"
PLANT_NAME = "<img src=x onerror=alert(1)>"
SETTINGS = """
[company]
name = "</title><b>Invented & Co"
urn = "urn:pact:example.com:company-id:1"
[combustion]
include_ch4_n2o = true
[pact]
fossil_carbon_percent = 0.5
fossil_carbon_percent_by_model = { "A/B..C" = 1 }
"""


def _csv(header, *rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header.split(), *rows])
    return text.getvalue()


def _tables(slashed_steel_t):
    gas = ("hot_water", "natural_gas", 1, 96, 58, 10)
    return {
        "plants": _csv("plant_id name region", ("P", PLANT_NAME, "CN-JS"), ("Q", "", "CN")),
        "products": _csv(
            "product_id name kind fuel rated_power_mw efficiency_percent direct_intensity_kgco2e_per_gj auxiliary_kw",
            (FORMULA, CLOSER, *gas),
            (SLASHED, FORMULA, "hot_water", "electricity", 1, 100, "", 0),
            (CLOSER, "", *gas),
            ("N", "", "hot_water", "natural_gas", "", "", "", ""),
            ("H", "", *gas),
        ),
        "orders": _csv(
            "order_id plant_id product_id completed units labour_hours mass_t",
            ("O1", "P", FORMULA, "2023-06-30", 1, 50, 8),
            ("O2", "P", FORMULA, "2024-06-30", 2, 100, 16),
            ("O3", "P", SLASHED, "2024-06-30", 1, 300, 9),
            ("O4", "Q", CLOSER, "2024-06-30", 1, 10, 1),
            ("O5", "Q", "N", "2024-06-30", 1, 10, ""),
            ("O6", "Q", "H", "2024-06-30", 1, 10, 1),
        ),
        "ledger": f"""date,plant_id,order_id,item_id,quantity,unit,supplier_id
            2023-03-01,P,O1,steel_plate,10,t,
            2023-03-01,P,O1,electricity,10,MWh,
            2024-03-01,P,O2,steel_plate,24,t,<i>S</i>
            2024-03-01,P,O3,steel_plate,{slashed_steel_t},t,
            2024-03-01,P,O3,husks,10,t,
            2024-03-01,P,,electricity,40,MWh,
            2024-03-01,Q,O4,unpriced,1,t,
            2024-03-01,Q,O4,electricity,2,MWh,
            2024-03-01,Q,O5,steel_plate,4,t,
            2024-03-01,Q,O5,electricity,2,MWh,
            2024-03-01,Q,O6,electricity,2,MWh,""",
        "transport": """date,plant_id,order_id,leg,mode,mass_t,distance_km
            2024-03-01,P,O2,inbound,lorry,20,100
            2024-06-30,P,O2,outbound,lorry,16,500""",
        "factors": """substance,kind,region,year,value,unit,source
            steel_plate,,CN,2023,2,tCO2e/t,invented
            steel_plate,,CN,2024,1.5,tCO2e/t,invented
            electricity,,CN,2023,0.5,tCO2e/MWh,invented
            natural_gas,,CN,2023,3,tCO2e/10^4m3,invented
            husks,,CN,2024,0,tCO2e/t,invented
            unpriced,material,CN,2024,1,tCO2e/m3,invented
            lorry,transport,CN,2024,0.1,kgCO2e/tkm,invented""",
        # 10 t are 0.1 TJ: 10 kg of CH4, or 270 kgCO2e.
        "fuels": """substance,unit,ncv,carbon_tc_per_gj,oxidation_percent,biomass,ch4_kg_per_tj,n2o_kg_per_tj
            husks,t,10,0.03,100,yes,100,0""",
        "supplier_reports": """report_id,supplier_id,item_id,value,unit,boundary,traceable,valid_from,valid_to
            R1,<i>S</i>,steel_plate,1.5,tCO2e/t,cradle_to_gate,yes,2024-01-01,2024-12-31""",
        "omissions": _csv(
            "product_id period stage description estimate_tco2e reason",
            (FORMULA, 2024, "materials", "gaskets", 0.1, "small"),
            (FORMULA, 2024, "use", "water treatment", 5, "small"),
        ),
    }


def small_range(tmp_path_factory):
    """Shared: copy it before changing it."""
    return _published(tmp_path_factory.getbasetemp() / "small-range")


@cache
def _published(root):
    for slashed_steel_t in (8, 10):
        refresh(write_workspace(root, SETTINGS, base=_tables(slashed_steel_t)), allow_incomplete=True)
    return root
