"""What the demo's PACT records need."""

from sources.demo import Demo


def extend(demo: Demo) -> None:
    demo.settings.append("[pact]\nfossil_carbon_percent = 0.3  # invented | 虚构\n")
