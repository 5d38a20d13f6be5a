"""Footprints of boilers: formulas (1) to (15)."""
