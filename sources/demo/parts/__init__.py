"""The parts of the example workspace, applied in alphabetical order."""
