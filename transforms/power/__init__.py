"""The footprint of coal-fired electricity (T/CIECCPA)."""
