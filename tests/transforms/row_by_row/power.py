"""A coal plant's year, row by row."""

from dataclasses import replace

from tests.transforms.row_by_row.inventory import year_of

USUAL_STAGES = {"material": "supply", "transport": "transport", "waste": "waste"}


def lines_per_mwh(inventory, plant, year):
    """Tonnes per MWh, which is kg per kWh."""
    portfolio = inventory.portfolio
    output = [row for row in portfolio["generation"] if (row["plant_id"], year_of(row)) == (plant, year)]
    output_gj = [3.6 * row["delivered_mwh"] + row.get("heat_sold_gj", 0) for row in output]
    delivered_mwh = sum(row["delivered_mwh"] for row in output)
    share = 3.6 * delivered_mwh / sum(output_gj)
    if all("heat_share_percent" in row for row in output):
        weighted = sum(row["heat_share_percent"] * gj for row, gj in zip(output, output_gj, strict=True))
        share = 1 - weighted / sum(output_gj) / 100
    lines = []
    for row in inventory.ledger + portfolio["transport"]:
        years = row.get("service_years", 1)
        if row["plant_id"] != plant or not 0 <= year - year_of(row) < years:
            continue
        for line in inventory.lines(row):
            kind = inventory.kinds[line.substance]
            stage = row.get("stage") or USUAL_STAGES.get(kind, "operation")
            if (kind, line.part) == ("fuel", "supply"):
                stage = "supply"
            lines.append(replace(line.times(share / years / delivered_mwh), stage=stage))
    return lines
