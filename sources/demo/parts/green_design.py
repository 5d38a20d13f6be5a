"""Three models put forward for green-design status: one passes, one fails and one lacks evidence."""

from collections import defaultdict

from sources.demo import Demo
from sources.demo.parts.boiler_works import METAL_LEFT, families

PASSES, FAILS, LACKS_EVIDENCE = "WNS4-1.25-Q", "DZL4-1.25-SCI", "WNS2.8-1.0/95/70-Q"
_COMPANY_WIDE = {
    "manufacturing_licence": "TS-01",
    "no_major_accidents": "AQ-02",
    "digital_design": "XX-04",
    "processes_and_equipment": "GY-05",
    "green_supply_chain": "CG-06",
    "cleaner_production": "QJ-07",
    "pollution_control": "HB-08",
    "energy_metering": "JL-09",
    "hazard_control": "YH-11",
    "water_reuse": "XH-16",
    "coating_and_packaging": "TZ-17",
}
_OF_THE_MODEL = (
    "green_design_plan",
    "product_standards",
    "hazardous_substances",
    "recycling_marks",
    "control_system",
    "metal_recovery",
)
# Date, oxygen in %, flue gas in m3/h, then particulate, SO2, CO and NOx in mg/m3.
_EMISSION_TESTS = (
    (PASSES, "2024-04-18", 3.9, 3150, (4.1, 3, 24, 64)),
    (PASSES, "2025-05-20", 3.8, 3100, (3.2, 3, 12, 27)),
    (FAILS, "2025-06-11", 10.2, 6400, (410, 38, 265, 215)),
)
# Date, tested efficiency in %, noise in dB(A).
_PERFORMANCE_TESTS = (
    (PASSES, "2024-04-18", 102.4, 81),
    (PASSES, "2025-05-20", 103.2, 78),
    (FAILS, "2025-06-11", 86.5, 83),
)


def _document(number: str) -> str:
    return f"INVENTED-{number}"


def _add_product(demo: Demo, product_id: str, number: int, **described: object) -> None:
    net_t: dict[str, float] = defaultdict(float)
    for row in demo.tables["end_of_life"]:
        if row["product_id"] == product_id:
            net_t[families()[row["substance"]]] += row["handled_t"] / METAL_LEFT
    demo.add(
        "green_products", product_id=product_id, plate_net_mass_t=round(net_t["plate"], 3),
        tube_net_mass_t=round(net_t["tube"], 3), report_number=_document(f"GD-2025-{number}"),
        serial_number=f"25-0{number}17", delivered="2025-11-14", recovery_channel="厂家回收 / maker's take-back",
        **described,
    )  # fmt: skip
    omitted = {"description": "密封垫片、铭牌 / gaskets and nameplates", "kind": "auxiliary_material", "mass_kg": 18}
    demo.add("green_omissions", product_id=product_id, **omitted)


def _add_evidence(demo: Demo) -> None:
    def add(requirement: str, number: str, date: str = "2024-01-15", **found: object) -> None:
        demo.add("green_evidence", requirement=requirement, document=_document(number), date=date, **found)

    for requirement, number in _COMPANY_WIDE.items():
        add(requirement, number, met="yes")
    for system in ("19001", "24001", "23331", "45001", "19022"):
        add("management_systems", f"TX-{system}", subject=f"GB/T {system}", met="yes", valid_until="2027-01-14")
    add("equipment_efficiency", "SB-19", value=2)
    add("production_emissions", "JC-20", subject="颗粒物 / particulate", value=8.4, limit_value=20)
    for product_id in (PASSES, FAILS):
        for position, requirement in enumerate(_OF_THE_MODEL, 1):
            add(requirement, f"{product_id[:4]}-{position}", product_id=product_id, met="yes")
        add("auxiliaries", f"{product_id[:4]}-7", product_id=product_id, value=2)
    for product_id, date, efficiency_percent, noise_db in _PERFORMANCE_TESTS:
        add("thermal_efficiency", f"RG-{date[:7]}", date, product_id=product_id, value=efficiency_percent)
        add("noise", f"ZS-{date[:7]}", date, product_id=product_id, value=noise_db, limit_value=85)


def _add_installation(demo: Demo) -> None:
    for order in demo.tables["orders"]:
        if order["product_id"] == PASSES:
            booked = {"date": order["completed"], "plant_id": order["plant_id"], "order_id": order["order_id"]}
            power = {"item_id": "electricity", "quantity": 240 * order["units"], "unit": "kWh"}
            demo.add("ledger", **booked, **power, stage="installation", voucher=f"AZ{order['order_id']}")


def extend(demo: Demo) -> None:
    film = "缠绕膜 / stretch film"
    _add_product(demo, PASSES, 1, condensing="yes", wastewater_kg_h=80, dimensions="5.6 × 2.5 × 2.9 m", packaging=film)
    _add_product(demo, FAILS, 2, slag_kg_h=14, wastewater_kg_h=160, dimensions="6.9 × 2.7 × 3.5 m", packaging=film)
    _add_product(demo, LACKS_EVIDENCE, 3, condensing="no")
    _add_evidence(demo)
    _add_installation(demo)
    for product_id, date, oxygen_percent, flue_gas_m3_h, concentrations in _EMISSION_TESTS:
        for pollutant, concentration in zip(("particulate", "so2", "co", "nox"), concentrations, strict=True):
            demo.add(
                "emission_tests", product_id=product_id, pollutant=pollutant, concentration_mg_m3=concentration,
                oxygen_percent=oxygen_percent, flue_gas_m3_h=flue_gas_m3_h, date=date,
                document=_document(f"HJ-{date[:7]}"),
            )  # fmt: skip
    for plant_id in ("JS", "SD"):
        for period in (2024, 2025):
            benchmark = {"benchmark_tce_per_10k_cny": 0.035, "document": _document(f"BG-{period}")}
            demo.add("energy_benchmarks", plant_id=plant_id, period=period, **benchmark)
    for item_id, family, specification in (
        ("010101", None, "Q345R"), ("010102", None, "Q235B"), ("010201", None, "20G"), ("010402", "grate", "HT200"),
    ):  # fmt: skip
        demo.add("item_classes", item_id=item_id, family=family, specification=specification)
