"""One footprint in the terms of PACT 3.0."""

import json
import re
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import Any
from urllib.parse import quote

from warehouse.pact import wording
from warehouse.query import Row
from warehouse.words import Words

# Well clear of the noise of a parallel sum, which would change a record's id.
SIGNIFICANT_DIGITS = 8
_NOT_COUNTRIES = ("EU",)


@dataclass(frozen=True)
class Issuer:
    name: str
    urn: str
    fossil_carbon_percent: float | None
    fossil_carbon_percent_by_model: Mapping[str, float]

    def carbon_percent(self, product_id: str) -> float | None:
        return self.fossil_carbon_percent_by_model.get(product_id, self.fossil_carbon_percent)


def _decimal(number: float) -> str:
    """PACT's decimals are strings without an exponent."""
    return f"{Decimal(f'{number + 0.0:.{SIGNIFICANT_DIGITS}g}'):f}"


def _moment(moment: datetime) -> str:
    return f"{moment:%Y-%m-%dT%H:%M:%S}Z"


def reference_period(row: Row) -> tuple[datetime, datetime]:
    """The end is exclusive. A year that is still running ends with the day of the release."""
    start, end = datetime(row["period"], 1, 1), datetime(row["period"] + 1, 1, 1)
    released = datetime.combine(row["published_at"], time()) + timedelta(days=1)
    return start, min(end, released) if row["provisional"] else end


def _geography(region: str) -> dict[str, str]:
    if re.fullmatch(r"[A-Z]{2}-[A-Z0-9]{1,3}", region):
        return {"geographyCountrySubdivision": region}
    country = region.partition("-")[0]
    return {"geographyCountry": country} if len(country) == 2 and country not in _NOT_COUNTRIES else {}


def _boiler_numbers(row: Row, issuer: Issuer) -> dict[str, float | None]:
    """Per boiler. PACT leaves outbound transport out of the footprint, and counts the CH4 and N2O of biomass in it."""

    def kg(name: str) -> float:
        return 1000 * (row[name] or 0) * row["scale"]

    e1_kg, mass_kg, omitted_kg = 1000 * row["footprint"], 1000 * row["mass_t"], 1000 * (row["omitted_tco2e"] or 0)
    fossil = e1_kg - kg("outbound")
    total = fossil + kg("biogenic_other_gases")
    primary = e1_kg * (row["primary_data_percent"] or 0) / 100 - kg("primary_outbound") + kg("primary_other_gases")
    carbon_percent = issuer.carbon_percent(row["product_id"])
    return {
        "productMassPerDeclaredUnit": mass_kg,
        "pcfExcludingBiogenicUptake": total,
        "pcfIncludingBiogenicUptake": total,
        "fossilGhgEmissions": fossil,
        "biogenicNonCO2Emissions": kg("biogenic_other_gases") or None,
        "outboundLogisticsGhgEmissions": None if row["outbound"] is None else kg("outbound"),
        "fossilCarbonContent": None if carbon_percent is None else mass_kg * carbon_percent / 100,
        "exemptedEmissionsPercent": omitted_kg and 100 * omitted_kg / (total + omitted_kg),
        "primaryDataShare": 100 * primary / total if total else None,
    }


def _power_numbers(row: Row) -> dict[str, float | None]:
    """Per kWh, which has no mass and holds no carbon."""
    captured, omitted = (row["captured"] or 0) * row["scale"], row["omitted_tco2e"] or 0
    return {
        "productMassPerDeclaredUnit": 0,
        "pcfExcludingBiogenicUptake": row["footprint"],
        "pcfIncludingBiogenicUptake": row["footprint"],
        "fossilGhgEmissions": row["footprint"] - captured,
        "ccsTechnologicalCO2Capture": captured or None,
        "fossilCarbonContent": 0,
        "exemptedEmissionsPercent": omitted and 100 * omitted / (row["site_tco2e"] + omitted),
        "primaryDataShare": row["primary_data_percent"],
    }


def pact_record(row: Row, issuer: Issuer, say: Words) -> dict[str, Any]:
    """`row` is one of footprints.sql."""
    is_power = row["product_id"] is None
    numbers = _power_numbers(row) if is_power else _boiler_numbers(row, issuer)
    start, end = reference_period(row)
    product = f"{issuer.urn}:" + ("electricity" if is_power else f"product:{quote(row['product_id'], safe='')}")
    pcf = {
        "declaredUnitOfMeasurement": "kilowatt hour" if is_power else "piece",
        "declaredUnitAmount": "1",
        "referencePeriodStart": _moment(start),
        "referencePeriodEnd": _moment(end),
        **_geography(row["region"]),
        **{name: _decimal(number) for name, number in numbers.items() if number is not None},
        "ccsTechnologicalCO2CaptureIncluded": bool(row["captured"]),
        "ipccCharacterizationFactors": ["AR6"],
        "crossSectoralStandards": ["ISO14067"],
        "productOrSectorSpecificRules": [wording.POWER_RULE if is_power else wording.BOILER_RULE],
        "boundaryProcessesDescription": wording.boundary(row, say),
        "allocationRulesDescription": wording.allocation(row, say),
        "exemptedEmissionsDescription": row["omissions"] or say("No omission is declared.", "未申报取舍项。"),
        **({"secondaryEmissionFactorSources": row["sources"]} if row["sources"] else {}),
    }
    record = {
        "specVersion": "3.0.3",
        "created": _moment(row["published_at"]),
        "status": "Active",
        "companyName": issuer.name,
        "companyIds": [issuer.urn],
        "productIds": [product, f"{product}:plant:{quote(row['plant_id'], safe='')}"],
        "productNameCompany": say("Electricity", "电力") if is_power else say(row["name_en"], row["name_zh"]),
        "productDescription": wording.description(row, say),
        "comment": wording.comment(row, say),
        "pcf": pcf,
    }
    # A record is immutable: the same content has the same id, and any change makes a new one.
    return {"id": str(uuid.uuid5(uuid.NAMESPACE_URL, json.dumps(record, sort_keys=True)))} | record
