"""Enthalpies of steam and feed water from IAPWS-IF97."""

from dataclasses import dataclass

import seuif97

ATMOSPHERE_MPA = 0.101325
CRITICAL_PRESSURE_MPA = 22.064
CRITICAL_TEMP_C = 373.946
NAMEPLATE_ROUNDING_K = 2.0


@dataclass(frozen=True)
class SteamState:
    """An enthalpy is None where its temperature is missing or on the wrong side of saturation."""

    saturation_temp_c: float
    steam_kj_kg: float | None
    feedwater_kj_kg: float | None


def steam_state(gauge_pressure_mpa: float, outlet_temp_c: float | None, inlet_temp_c: float | None) -> SteamState:
    pressure_mpa = gauge_pressure_mpa + ATMOSPHERE_MPA
    boils = pressure_mpa < CRITICAL_PRESSURE_MPA
    saturation_c = seuif97.px2t(pressure_mpa, 1.0) if boils else CRITICAL_TEMP_C
    steam = feedwater = None
    if boils and (outlet_temp_c is None or abs(outlet_temp_c - saturation_c) <= NAMEPLATE_ROUNDING_K):
        steam = seuif97.px2h(pressure_mpa, 1.0)
    elif outlet_temp_c is not None and outlet_temp_c > saturation_c:
        steam = seuif97.pt2h(pressure_mpa, outlet_temp_c)
    if inlet_temp_c is not None and inlet_temp_c < saturation_c:
        feedwater = seuif97.pt2h(pressure_mpa, inlet_temp_c)
    return SteamState(saturation_c, steam, feedwater)
