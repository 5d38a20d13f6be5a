"""Verdicts by T/CEEIA 536. Limits are those of its Tables 1 and A.1 and of GB 24500; each model is one case."""

from pytest import approx

from sources.reference import reference_table

EVIDENCE = "requirement,product_id,plant_id,subject,met,value,limit_value,date,valid_until,document"
TESTS = "product_id,pollutant,concentration_mg_m3,oxygen_percent,fuel_sulphur_percent,date,document"
ISSUES = "date,plant_id,order_id,item_id,quantity,unit"


def table(header, *rows):
    """Short rows are padded, and each cites a document if the table wants one."""
    width = header.count(",")
    cited = header.endswith("document")
    return "\n".join([header, *(row + "," * (width - row.count(",")) + ("D" if cited else "") for row in rows)])


def models(*ids, **described):
    """1 MW gas boilers, or boilers described by `kind,fuel,t/h,MW,efficiency,NCV,firing,MPa`; one order each."""
    designs = dict.fromkeys(ids, "hot_water,natural_gas,,1,97,,,1") | described
    header = "product_id,kind,fuel,rated_steam_t_h,rated_power_mw,efficiency_percent,fuel_ncv,firing_method,gauge_pressure_mpa"
    return {
        "products": table(header, *(f"{model},{design}" for model, design in designs.items())),
        "orders": table(
            "order_id,plant_id,product_id,completed,units", *(f"{model},P,{model},2024-06-30,2" for model in designs)
        ),
        "ledger": table(
            ISSUES,
            *(f"2024-03,P,{model},{issue}" for model in designs for issue in ("steel_plate,20,t", "electricity,1,MWh")),
        ),
    }


def reasons(calculated, requirement):
    found = calculated.rows(f"FROM green_indicators WHERE requirement = '{requirement}'")
    return {row["product_id"]: f"{row['verdict']} {row['reason_code']}" for row in found}


def test_material_use_must_be_above_its_limits(calculate):
    ids = ("above", "plate_at", "tube_at", "tubeless", "half", "too_heavy", "unclassed", "classed", "vouched")
    tables = models(*ids)
    tables["ledger"] += "".join(
        f"\n2024-03,P,{model},钢管,2200,kg\n2024-04,P,{model},钢管,-200,kg" for model in ids if model != "tubeless"
    )
    tables["ledger"] += "\n2024-03,P,unclassed,alloy,2,t\n2024-03,P,classed,S1,2,t"
    calculated = calculate(
        **tables,
        factors="substance,kind,year,value,unit,source\nalloy,material,2024,2,tCO2e/t,invented",
        items="item_id,substance\nS1,stainless_steel",
        item_classes="item_id,family\nS1,板材",
        green_products=table(
            "product_id,plate_net_mass_t,tube_net_mass_t", "above,8.501,0.951", "plate_at,8.5,0.99", "tube_at,9,0.95",
            "tubeless,9,0", "half,9", "too_heavy,9000,0.99", "unclassed,9,0.99", "classed,9,0.99",
        ),
        green_evidence=table(EVIDENCE, *(f"material_use,{model},,,yes,,,2024-01" for model in ("plate_at", "too_heavy", "vouched"))),
    )  # fmt: skip
    assert reasons(calculated, "material_use") == {
        "above": "pass within_limit",
        "plate_at": "fail beyond_limit",
        "tube_at": "fail beyond_limit",
        "tubeless": "pass within_limit",
        "half": "not_assessed no_net_mass",
        "too_heavy": "not_assessed net_above_issues",
        "unclassed": "not_assessed unclassed_materials",
        "classed": "fail beyond_limit",
        "vouched": "pass documented",
    }
    shown = calculated.one(
        "SELECT measure, value, limit_value FROM green_indicators WHERE product_id = 'classed' AND verdict = 'fail'"
    )
    assert shown == {"measure": "plate_use", "value": approx(100 * 9 / 11), "limit_value": 85}
    assert [row["product_id"] for row in calculated.findings("evidence_contradicted")] == ["plate_at"]
    assert [row["source_column"] for row in calculated.findings("net_mass_above_issues")] == ["plate_net_mass_t"]


def test_efficiency_against_grade_one(calculate):
    cases = {
        # design, tested, verdict, limit
        "gas": ("hot_water,natural_gas,,1,95", 96, "pass within_limit", 96),
        "condensing": ("hot_water,natural_gas,,1,104", 102.9, "fail beyond_limit", 103),
        "either": ("hot_water,natural_gas,,1,98", 98, "not_assessed no_condensing", 103),
        "neither": ("hot_water,natural_gas,,1,95.9", None, "fail beyond_limit", 96),
        "untested": ("hot_water,diesel,,1,95", None, "not_assessed no_efficiency_test", 95),
        "vouched": ("hot_water,diesel,,1,95", None, "pass documented", 95),
        "biomass_10": ("steam,wood_pellets,10,,88", 88, "pass within_limit", 88),
        "biomass_11": ("steam,wood_pellets,11,,88", 88, "fail beyond_limit", 91),
        "grate_14": ("hot_water,bituminous_coal,,14,85,21,层燃", 85, "pass within_limit", 85),
        "grate_15": ("hot_water,bituminous_coal,,15,88,21.1,chain grate", 88, "fail beyond_limit", 89),
        "bed": ("hot_water,lignite,,58,91,,循环流化床", 91, "pass within_limit", 91),
        "pulverised": ("hot_water,anthracite,,58,91,,煤粉", 91, "fail beyond_limit", 92),
        "no_furnace": ("hot_water,lignite,,58,95", 95, "not_assessed no_furnace", None),
        "no_class": ("hot_water,anthracite,,58,95,,层燃", 95, "not_assessed no_coal_class", None),
        "electric": ("hot_water,electricity,,1,97", 97, "pass within_limit", 97),
        "uncovered_at": ("hot_water,bituminous_coal,,7,80,16,层燃", 80, "fail beyond_limit", 80),
        "uncovered_above": ("hot_water,lpg,,1,92", 92.1, "pass within_limit", 92),
        "uncovered_untested": ("hot_water,waste_heat,,1,70", None, "not_assessed no_efficiency_test", 70),
    }
    tested = [f"thermal_efficiency,{model},,,,{case[1]},,2024-01" for model, case in cases.items() if case[1]]
    vouched = [
        f"thermal_efficiency,{model},,,yes,,,2024-02" for model in ("vouched", "neither", "either", "condensing")
    ]
    calculated = calculate(
        **models(**{model: case[0] for model, case in cases.items()}),
        green_products="product_id,condensing\ngas,no",
        green_evidence=table(EVIDENCE, *tested, *vouched),
    )
    assert reasons(calculated, "thermal_efficiency") == {model: case[2] for model, case in cases.items()}
    limits = calculated.pairs(
        "SELECT product_id, limit_value FROM green_indicators WHERE requirement = 'thermal_efficiency'"
    )
    assert limits == {model: case[3] for model, case in cases.items()}


def test_initial_emissions_against_table_a1_and_its_notes(calculate):
    coal, pellets = "hot_water,bituminous_coal,,7,86,20,层燃", "hot_water,wood_pellets,,7,88,,层燃"
    tables = models(
        "at_limit", "diluted", "partial", "retested", coal=coal, no_sulphur=coal, formed=pellets,
        loose=pellets.replace("pellets", "chips"), either=pellets.replace("wood_pellets", "straw"),
        heavy="hot_water,fuel_oil,,1,95", electric="hot_water,electricity,,1,98",
    )  # fmt: skip

    def measured(model, oxygen, *figures, sulphur="", date="2024-05"):
        return [
            f"{model},{name},{figure},{oxygen},{sulphur},{date}"
            for name, figure in zip(("颗粒物", "SO2", "CO", "NOx"), figures, strict=False)
        ]

    calculated = calculate(
        **tables,
        emission_tests=table(
            TESTS,
            *measured("at_limit", 7, 16, 40, 40, 48),  # × 17.5 / 14 = 20, 50, 50, 60
            *measured("diluted", 7, 1, 1, 1, 10), *measured("diluted", 7, 1, 1, 1, 49),
            *measured("partial", 3.5, 1, 1, 1),
            *measured("retested", 3.5, 1, 1, 1, 99, date="2024-01"), *measured("retested", 3.5, 1, 1, 1, 30),
            *measured("coal", 11, 1500, 2000, 300, 300, sulphur=1),  # × 12 / 10; the SO2 then × 0.5 / 1
            *measured("no_sulphur", 9, 1, 1, 1, 1),
            *(row for model in ("formed", "loose", "either") for row in measured(model, 9, 601, 100, 200, 300)),
            *measured("heavy", 3.5, 1, 1, 1, 1),
        ),
        green_evidence=table(EVIDENCE, *(f"initial_emissions,{model},,,yes,,,2024-09" for model in ("diluted", "no_sulphur", "heavy", "electric"))),
    )  # fmt: skip
    assert reasons(calculated, "initial_emissions") == {
        "at_limit": "pass within_limit",
        "diluted": "fail beyond_limit",
        "partial": "not_assessed no_emission_test",
        "retested": "pass within_limit",
        "coal": "pass within_limit",
        "no_sulphur": "not_assessed no_sulphur",
        "formed": "fail beyond_limit",
        "loose": "pass within_limit",
        "either": "not_assessed no_fuel_type",
        "heavy": "not_assessed outside_table_a1",
        "electric": "not_applicable burns_no_fuel",
    }
    figures = calculated.pairs(
        "SELECT measure, value FROM green_figures WHERE product_id = 'coal' AND requirement = 'initial_emissions'"
    )
    assert figures == approx({"particulate": 1800, "so2": 1200, "co": 360, "nox": 360})


def test_every_metal_must_be_recovered(calculate):
    calculated = calculate(
        **models("all", "most", "unlisted", "motor", "none"),
        end_of_life=table(
            "product_id,substance,handled_t,recovered_t", "all,钢板,9,9", "all,refractory,2,0", "most,steel_plate,9,8.99",
            "unlisted,copper,1,1", "motor,steel_plate,9,9", "motor,motors,1,0",
        ),
        green_evidence=table(EVIDENCE, "metal_recovery,most,,,yes,100,,2024-01"),
    )  # fmt: skip
    assert reasons(calculated, "metal_recovery") == {
        "all": "pass within_limit",
        "most": "fail beyond_limit",
        "unlisted": "not_assessed metals_unlisted",
        "motor": "not_assessed metal_in_equipment",
        "none": "not_assessed no_end_of_life",
    }


def test_energy_per_output_value_at_each_plant_and_in_the_base_period(calculate):
    calculated = calculate(
        plants="plant_id,region\nP,CN-JS\nQ,CN-SD",
        products=models("one", "both")["products"],
        orders=table(
            "order_id,plant_id,product_id,completed,units,order_value",
            "0,P,one,2023-06,1", "1,P,one,2024-06,1,1500000", "2,P,both,2024-06,1,500000", "3,Q,both,2024-06,1",
        ),
        ledger=table(
            ISSUES + ",green_quantity,stage",
            "2023-03,P,,heat,293.076,GJ",
            "2024-03,P,,electricity,50,MWh,20", "2024-03,P,1,heat,69.746,GJ", "2024-03,P,,diesel,1,t",  # 293.076 GJ
            "2024-03,P,1,electricity,99,MWh,,installation",
            "2024-03,Q,,heat,293.076,GJ",
        ),
        energy_benchmarks=table(
            "plant_id,period,output_value_10k_cny,benchmark_tce_per_10k_cny,document",
            "P,2023,100,0.05", "P,2024,,0.05", "Q,2024,199,0.05",
        ),
    )  # fmt: skip
    found = calculated.rows(
        "SELECT verdict, value, base_verdict FROM green_indicators WHERE position = 18 ORDER BY product_id"
    )
    assert found == [
        {"verdict": "fail", "value": approx(10 / 199), "base_verdict": None},
        {"verdict": "pass", "value": approx(10 / 200), "base_verdict": "fail"},
    ]


def test_which_document_stands(calculate):
    cases = {
        # rows as plant, subject, met, value, limit, date, valid until
        "renewed": (["P,,no,,,2023-01", "P,,yes,,,2024-01"], "pass documented"),
        "withdrawn": ([",,yes,,,2023-01", ",,no,,,2024-01"], "fail denied"),
        "same_day": ([",,yes,,,2024-01", ",,no,,,2024-01"], "fail denied"),
        "narrower_no": (["P,,no,,,2023-01", ",,yes,,,2024-01"], "fail denied"),
        "other_subject": ([",fan,no,,,2023-01", ",pump,yes,,,2024-01"], "fail denied"),
        "last_day": ([",,yes,,,2023-01,2024-06-30"], "pass documented"),
        "lapsed": ([",fan,yes,,,2023-01,2024-06-29", ",pump,yes,,,2024-01"], "not_assessed lapsed"),
        "elsewhere": (["Q,,yes,,,2024-01"], "not_assessed no_evidence"),
        "two_plants": (["P,,yes,,,2024-01"], "not_assessed no_evidence"),
        "grade_2": ([",,no,,,2023-01", ",,,2,,2024-01"], "pass within_limit"),
        "grade_3": ([",,yes,3,,2023-01", ",,yes,,,2024-01"], "fail beyond_limit"),
        "denied_grade": ([",,no,1,,2024-01"], "fail denied"),
    }
    tables = models(*cases)
    tables["orders"] += "\nsecond,Q,two_plants,2024-06,1"
    evidence = [f"auxiliaries,{model},{row}" for model, case in cases.items() for row in case[0]]
    calculated = calculate(**tables, plants="plant_id,region\nP,CN\nQ,CN", green_evidence=table(EVIDENCE, *evidence))
    assert reasons(calculated, "auxiliaries") == {model: case[1] for model, case in cases.items()}


def test_a_model_passes_only_if_all_that_applies_passes(calculate):
    electric = "hot_water,electricity,,1,98,,,"
    designs = {
        "whole": electric + "3.79",
        "at_3_8": electric + "3.8",
        "no_pressure": electric,
        "no_use": "hot_water,electricity,,,98,,,1",
    }
    tables = models(**designs, one_fails=electric + "1", one_lacks=electric + "1")
    tables["products"] += f"\nunbuilt,{electric}1"
    everything = [f"{key},,,,yes,,,2024-01" for key in reference_table("green_requirements")["requirement"]]
    exceptions = ("4.1.10,one_fails,,,否,,,2024-02", "产品运行噪声,one_lacks,,,,80,85,2024-02,2024-03")
    calculated = calculate(**tables, green_evidence=table(EVIDENCE, *everything, *exceptions))
    verdicts = calculated.pairs("SELECT product_id, verdict FROM green_verdicts")
    lacking = dict.fromkeys(("no_pressure", "no_use", "one_lacks", "unbuilt"), "not_assessed")
    assert verdicts == lacking | {"whole": "pass", "at_3_8": "not_applicable", "one_fails": "fail"}
    counts = calculated.pairs("SELECT product_id, not_applicable FROM green_verdicts")
    assert (counts["whole"], counts["at_3_8"]) == (1, 26)


def test_bad_input_is_named_by_file_row_and_column(calculate):
    bad_evidence = {
        "noise,X,,,yes,,,2024-01": ("unknown_product", "product_id"),
        "noise,,X,,yes,,,2024-01": ("unknown_boiler_works", "plant_id"),
        "4.1.13,,,,yes,,,2024-01": ("bad_choice", "requirement"),
        "noise,B,,,,,,2024-01": ("bad_evidence", "met"),
        "noise,B,,,,80,,2024-01": ("bad_evidence", "limit_value"),
        "noise,,,,,80,85,2024-01": ("bad_evidence", "product_id"),
        "material_use,B,,,,90,,2024-01": ("bad_evidence", "value"),
        "thermal_efficiency,B,,,,0.96,,2024-01": ("bad_evidence", "value"),
        "thermal_efficiency,B,,,,101,80,2024-01": ("bad_evidence", "limit_value"),
        "auxiliaries,,,,,1.5,,2024-01": ("bad_evidence", "value"),
        "4.1.1,,,,yes,,,2024-01,2023-01": ("bad_evidence", "valid_until"),
        "4.1.1,,,,yes,,,2124-01": ("document_from_future", "date"),
    }
    calculated = calculate(
        green_evidence=table(EVIDENCE, *bad_evidence),
        green_products="product_id,base_period,fuel_type,condensing\nB,2024,coal,no",
        emission_tests=table(TESTS, "B,nox,30,21,,2024-01", "B,co,30,0.035,,2024-01"),
        item_classes="item_id,family\nnothing,plate",
        factors="substance,gas,year,value,unit,source\nsteel_plate,,2024,2,tCO2e/t,a\nsteel_plate,so2,2024,1,kg/t,a\nsteel_plate,so2,2024,2,kg/t,b",
    )
    assert calculated.errors() == {
        *((code, "green_evidence.csv", row, column) for row, (code, column) in enumerate(bad_evidence.values(), 2)),
        ("bad_green_period", "green_products.csv", 2, "base_period"),
        ("conflicting_fuel_type", "green_products.csv", 2, "fuel_type"),
        ("condensing_denied", "green_products.csv", 2, "condensing"),
        ("out_of_range", "emission_tests.csv", 2, "oxygen_percent"),
        ("out_of_range", "emission_tests.csv", 3, "oxygen_percent"),
        ("unknown_classed_item", "item_classes.csv", 2, "item_id"),
        ("tied_pollutant_factors", "factors.csv", 3, "value"),
    }
