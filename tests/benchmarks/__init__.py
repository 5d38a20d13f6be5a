"""Benchmarks: `python -m tests.benchmarks`. They are not timed tests, and pytest does not collect them."""
