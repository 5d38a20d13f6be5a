"""Item h): the gases and their warming potentials."""

from warehouse.reports.content import Block, Paragraph, Table
from warehouse.reports.footprint.boiler import STAGES, Boiler
from warehouse.reports.wording import capital, listing, result, unit_text

# Clause 3.5 names these, so they are listed even where no line has them. The values are those of Table A.1.
_STANDARD_GWP = {"co2": "1", "ch4": "27.0 / 29.8", "n2o": "273"}


def gases(boiler: Boiler) -> list[Block]:
    say = boiler.say
    counted = [line for line in boiler.lines_where(counted_as="total") if line["category"] != "air_pollutant"]
    others = sorted({line["gas"] for line in counted} - {None, "co2e", *_STANDARD_GWP})
    body = []
    for gas in [*_STANDARD_GWP, *others, "co2e"]:
        lines = [line for line in counted if (line["gas"] or "co2e") == gas]
        name = unit_text(gas.upper().replace("_", "-")) if gas in _STANDARD_GWP else capital(boiler.name_of(gas))
        if gas == "co2e":
            name = say("Known only as CO₂e", "仅以 CO₂e 给出、未分气体")
        gwp = _STANDARD_GWP.get(gas) or listing((f"{line['gwp']:,g}" for line in lines if line["gwp"]), say)
        at_gate = [line for line in lines if line["stage"] in STAGES[:2]]
        in_life = [] if boiler.product["use_lacks"] else lines
        amounts = (result(boiler.per_boiler(part), say) if part else "–" for part in (at_gate, in_life))
        body.append((name, "–" if gas == "co2e" else gwp, *amounts))
    text = say(
        "The gases are carbon dioxide, methane and nitrous oxide (clause 3.5), and any other gas of the standard's "
        "Annex A that the plant records as released. They are weighted by the 100-year global warming potentials "
        "(GWP) of the IPCC Sixth Assessment Report, as that annex gives them. A factor or measured intensity that is "
        "given in CO₂e keeps the gases and GWPs of its source, and cannot be split.",
        "考虑的温室气体为二氧化碳、甲烷和氧化亚氮（标准 3.5），以及工厂有逸散记录的标准附录 A 所列其他气体。"
        "全球变暖潜势（GWP）采用标准附录 A 给出的 IPCC 第六次评估报告 100 年值。以 CO₂e "
        "给出的因子和实测排放强度沿用其来源的气体范围和 GWP，不再拆分。",
    )
    headers = say(
        "Gas|GWP100|Boundary 1\ntCO₂e/boiler|Boundary 2\ntCO₂e/boiler",
        "温室气体|GWP100|边界 1\ntCO₂e/台|边界 2\ntCO₂e/台",
    )
    note = say(
        "A dash means that the gas is not counted on its own, not that there is none. Methane is 27.0 from combustion "
        "and 29.8 when fossil methane is released.",
        "“–”表示未单独核算，并非排放为零。甲烷的 GWP 燃烧排放取 27.0，化石来源的逃逸和过程排放取 29.8。",
    )
    return [Paragraph(text), Table(say("Emissions by gas", "分气体排放量"), headers.split("|"), body, (1, 2, 3), note)]
