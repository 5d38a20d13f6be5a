"""Clause 5.2.3.4: points for improvement, each drawn from a result."""

from collections.abc import Iterator

from warehouse.reports.green.assessment import Assessment, summed
from warehouse.reports.green.conformity import gain, labelled_figures, paired_figures
from warehouse.reports.green.inventory import MATERIALS
from warehouse.reports.green.terms import limit_text, measure_unit, name, value_text
from warehouse.reports.sections.inventory import grouped, substance_name
from warehouse.reports.wording import listing, percent_of, result, sentences

_REMEDIES = {
    "plate_use": ("Nest the cuts better and reuse offcuts.", "优化套料，利用余料。"),
    "tube_use": ("Buy tube cut to length.", "按定尺采购管材。"),
    "nox": (
        "Consider a low-NOx burner, staged air or flue-gas recirculation.",
        "可采用低氮燃烧器、分级配风或烟气再循环。",
    ),
    "co": ("Improve the air distribution and burn-out.", "改善配风，提高燃尽程度。"),
    "so2": ("Review the design fuel and sulphur capture in the furnace.", "复核设计燃料及炉内固硫措施。"),
    "particulate": ("Reduce the ash carried out of the furnace.", "减少炉膛飞灰携带。"),
    "tested_efficiency": ("Lower the flue-gas temperature and the excess air.", "降低排烟温度和过量空气系数。"),
    "metal_recovery": (
        "Design for dismantling and arrange to take back every metal part.",
        "采用易拆解设计，落实全部金属件的回收。",
    ),
    "energy_per_output_value": ("Start with the plant's largest energy users.", "从工厂主要用能设备入手节能。"),
}
_REMEDIES["declared_efficiency"] = _REMEDIES["tested_efficiency"]


def to_qualify(assessment: Assessment) -> Iterator[str]:
    """What stands between the model and a pass."""
    say = assessment.say
    explained = set()
    for indicator, label, figure in labelled_figures(assessment):
        if figure["verdict"] == "fail":
            explained.add(indicator["requirement"])
            value, limit, unit = value_text(figure), limit_text(figure), measure_unit(figure, say)
            # Flue-gas advice is no use to a boiler that burns nothing.
            unfired = "efficiency" in figure["measure"] and assessment.product["fuel_class"] in (
                "electric",
                "waste_heat",
            )
            yield sentences(
                say,
                say(f"{label}: {value} {unit}, but must be {limit}.", f"{label}为 {value} {unit}，应 {limit}。"),
                "" if unfired else say(*_REMEDIES.get(figure["measure"], ("", ""))),
            )
    for row in assessment.indicators:
        if row["verdict"] == "fail" and row["requirement"] not in explained:
            yield say(
                f"{row['name_en']} is not met. Asked: {row['criterion_en']}.",
                f"{row['name_zh']}不符合，应达到：{row['criterion_zh']}。",
            )
    if lacking := listing(
        (name(row, say) for row in assessment.indicators if row["verdict"] == "not_assessed"), say, 26
    ):
        yield say(f"Supply the evidence or data for: {lacking}.", f"补充以下各项的证明材料或数据：{lacking}。")


def _from_the_inventory(assessment: Assessment) -> Iterator[str]:
    say, efficiency = assessment.say, assessment.inventory_product["efficiency_percent"]
    fired = [
        flow
        for flow in assessment.flows_of("use", "combustion", "fuel_supply", "electricity")
        if flow["booking_id"] is None
    ]
    if efficiency and (fuel_kg := summed(fired, "kgco2e_per_unit")):
        saved = result(fuel_kg / (efficiency + 1), say, 3)
        yield say(
            f"One more point of efficiency would save about {saved} kgCO₂e over the boiler's life.",
            f"热效率每提高 1 个百分点，寿命期内约可减排 {saved} kgCO₂e。",
        )
    if auxiliary_kg := summed(assessment.flows_of("use", "auxiliary_power"), "kgco2e_per_unit"):
        saved = result(auxiliary_kg / 10, say, 3)
        yield say(
            f"Auxiliaries that draw 10% less power would save {saved} kgCO₂e.",
            f"辅机电耗降低 10%，可减排 {saved} kgCO₂e。",
        )
    materials = assessment.flows_of("materials", *MATERIALS)
    if whole_kg := summed(materials, "kgco2e_per_unit"):
        largest = grouped(materials, lambda flow: flow["substance"])[0]
        material, share = substance_name(largest[0], say), percent_of(summed(largest, "kgco2e_per_unit"), whole_kg)
        yield say(
            f"{material} causes {share} of the materials' climate impact. "
            "Use less of it, or buy it with a lower footprint.",
            f"{material}占原材料气候变化影响的 {share}，宜减少用量或选用碳足迹更低的供应商。",
        )
    if grid_kg := summed(assessment.flows_of("production", "electricity"), "kgco2e_per_unit"):
        saved = result(grid_kg, say, 3)
        yield say(
            f"Purchased power in production causes {saved} kgCO₂e per boiler, which metered green power would avoid.",
            f"生产阶段的外购电力排放为每台 {saved} kgCO₂e，可通过使用绿色电力削减。",
        )


def improvement_points(assessment: Assessment) -> list[str]:
    say = assessment.say
    points = list(to_qualify(assessment))
    for row in assessment.rows_of("green_cutoff_checks"):
        if row["within_rules"] is False:
            points.append(
                say(
                    "Add “{}” to the inventory: B.2.3 does not let it be left out.",
                    "将“{}”列入清单，按 B.2.3 该项不可忽略。",
                ).format(row["description"])
            )
    worse = listing(
        (label for _, label, before, now in paired_figures(assessment) if before and gain(before, now) < 0), say
    )
    if worse:
        points.append(
            say(
                f"Find out why these are worse than in the base period: {worse}.",
                f"查明以下指标较基期变差的原因：{worse}。",
            )
        )
    return [*points, *_from_the_inventory(assessment)]
