"""Sensitivity and propagated uncertainty of one footprint's lines."""

from collections import defaultdict
from math import hypot, sqrt

from tests.transforms.row_by_row.inventory import shipped, tco2e
from tests.transforms.row_by_row.portfolio import SCORES

VARIANCES = {
    (row["indicator"], 6 - int(row["pedigree_score"])): float(row["log_variance"])
    for row in shipped("pedigree_variances")
}


def coefficients(inventory, lines, rules):
    """For the energy carriers, all materials, and each material."""
    by_driver = defaultdict(float)
    for line in lines:
        kind = inventory.kinds[line.substance]
        if line.stage != "end_of_life" and kind in ("material", "fuel", "electricity", "heat"):
            by_driver[line.substance] += tco2e([line], rules)
            if kind == "material":
                by_driver["materials"] += tco2e([line], rules)
    total = tco2e(lines, rules)
    return {driver: emitted / total for driver, emitted in by_driver.items()}


def stated_percent(row):
    if "uncertainty_percent" in row:
        return row["uncertainty_percent"]
    variance = sum(VARIANCES[score.replace("statistical", "completeness"), row[score]] for score in SCORES)
    return 196 * sqrt(0.0006 + variance)


def propagated_percent(inventory, lines, rules):
    percents = defaultdict(list)
    for row in inventory.portfolio["data_quality"]:
        percents[row["driver"]].append(stated_percent(row))
    by_source = defaultdict(float)
    for line in lines:
        source = line.substance if line.substance in percents else "materials"
        by_source["end_of_life" if line.part == "scrapping" else source] += tco2e([line], rules)
    spread = hypot(*(hypot(*percents[source]) * emitted for source, emitted in by_source.items()))
    return spread / abs(tco2e(lines, rules))
